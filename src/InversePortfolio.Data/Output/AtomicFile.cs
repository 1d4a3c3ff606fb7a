using System.Text;

namespace InversePortfolio.Data;

/// <summary>Writes a file whole or not at all, so an interrupted run never leaves half of one behind.</summary>
internal static class AtomicFile
{
    /// <summary>Writes UTF-8 without a byte-order mark, creating the folder if need be.</summary>
    public static void WriteAllText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        string target = Path.GetFullPath(path), draft = $"{target}.{Guid.NewGuid():N}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target);
            using (var stream = File.Create(draft))
            {
                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string reason = failure.Message.Replace(draft, target, StringComparison.Ordinal);
            string advice = File.Exists(target)
                ? "If another program, such as Excel, has it open, close it there. Otherwise choose a folder that you may write to."
                : "Choose a folder that you may write to.";
            throw new InputException($"Cannot write {path}: {reason} {advice}", failure);
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
