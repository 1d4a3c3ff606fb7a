using System.Security.Cryptography;
using System.Text;

namespace InversePortfolio.Data;

/// <summary>Recent answers on disk. They expire because every dividend rewrites the adjusted closes before it.</summary>
internal sealed class DownloadCache(string folder)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    public string Folder => folder;

    public string? Find(string request)
    {
        var file = new FileInfo(PathOf(request));
        return file.Exists && DateTime.UtcNow - file.LastWriteTimeUtc < Lifetime ? File.ReadAllText(file.FullName) : null;
    }

    public void Keep(string request, string body)
    {
        try
        {
            // Prices may not be redistributed, so the folder hides itself from whichever repository it lands in.
            AtomicFile.WriteAllText(Path.Combine(folder, ".gitignore"), "*\n");
            AtomicFile.WriteAllText(PathOf(request), body);
        }
        catch (InputException)
        {
            // A read-only working directory costs another download next time, not this one's result.
        }
    }

    private string PathOf(string request) =>
        Path.Combine(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(request)), 0, 12) + ".json");
}
