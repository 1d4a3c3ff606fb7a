using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace InversePortfolio.Cli;

/// <summary>
/// Lets an executed notebook run again from the output folder. What it imports is copied there, and the relative paths in its code
/// are made to start there. An output folder gets shared, so no data are copied but those that come with the tool.
/// </summary>
internal sealed partial class Relocation(NotebookFile notebook, string outputFolder)
{
    private static readonly string ShippedData = Path.Combine(AppContext.BaseDirectory, "template", "data");
    private readonly string destination = Path.GetFullPath(outputFolder);
    private readonly string project = Path.GetDirectoryName(notebook.Folder) ?? notebook.Folder;
    private readonly Dictionary<string, string> copies = [];

    /// <summary>Rewrites the notebook's paths, and returns the files to put beside it, by their path in the output folder.</summary>
    public IEnumerable<(string Path, byte[] Content)> Apply()
    {
        if (Path.GetRelativePath(notebook.Folder, destination) is ".")
        {
            return [];
        }

        foreach (Cell cell in notebook.Cells.Where(cell => cell.IsCode))
        {
            string moved = Import().Replace(MovePaths(cell), import => MoveImport(import.Value));
            if (moved != cell.Source)
            {
                cell.Json["source"] = moved;
            }
        }

        return [.. copies.Select(copy => (copy.Key, File.ReadAllBytes(copy.Value)))];
    }

    /// <summary>Whether an executed notebook imports a file or names shipped data, as it does those that were copied beside it.</summary>
    public static bool Refers(NotebookFile executed, string relative) => executed.Cells.Any(cell =>
        Import().Matches(cell.Source).Any(import => import.Value.Trim('"') == relative)
        || relative.StartsWith("data/", StringComparison.Ordinal) && cell.Source.Contains($"\"{relative}\"", StringComparison.Ordinal));

    private static bool IsInside(string path, string folder)
    {
        string relative = Path.GetRelativePath(folder, path);
        return relative.Split(Path.DirectorySeparatorChar)[0] is not ".." && !Path.IsPathRooted(relative);
    }

    private static string Portable(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    [GeneratedRegex(@"(?<=^#!import[ \t]+)\S[^\r\n]*?(?=[ \t]*\r?$)", RegexOptions.Multiline)]
    private static partial Regex Import();

    private string MoveImport(string written)
    {
        string source = Path.GetFullPath(written.Trim('"'), notebook.Folder);
        if (!File.Exists(source))
        {
            return written;
        }

        // A notebook beside the executed ones would be taken for one of them.
        string name = Path.GetFileName(source);
        string copy = name.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase) ? $"imports/{name}" : name;
        copies[copy] = source;
        return copy.Contains(' ') ? $"\"{copy}\"" : copy;
    }

    private string MovePaths(Cell cell)
    {
        var edits =
            from token in cell.Parse().DescendantTokens()
            where token.IsKind(SyntaxKind.StringLiteralToken) && NamesFile(token.ValueText)
            let moved = MovePath(token.ValueText)
            where moved != token.ValueText
            select new TextChange(token.Span, SymbolDisplay.FormatLiteral(moved, quote: true));
        return SourceText.From(cell.Source).WithChanges(edits).ToString();
    }

    // A bare word is not taken for a folder merely because one has that name, nor is punctuation.
    private bool NamesFile(string text)
    {
        string path = Path.Combine(notebook.Folder, text);
        return text.Any(char.IsLetterOrDigit) && !Path.IsPathRooted(text)
            && (File.Exists(path) || (text.Contains('/') && Directory.Exists(path)));
    }

    private string MovePath(string written)
    {
        string source = Path.GetFullPath(written, notebook.Folder);
        if (source == Path.GetFullPath(written, destination))
        {
            return written;
        }

        if (IsInside(destination, project) && IsInside(source, project))
        {
            return Portable(Path.GetRelativePath(destination, source));
        }

        // From outside the project, a relative path would spell out the user's folders.
        if (ShippedName(source) is not { } shipped)
        {
            return written;
        }

        copies[shipped] = source;
        return shipped;
    }

    /// <summary>Where the tool's own data/ has this very file, or null if it is the user's.</summary>
    private static string? ShippedName(string source)
    {
        string? twin = File.Exists(source)
            ? Directory.GetFiles(ShippedData, Path.GetFileName(source), SearchOption.AllDirectories)
                .FirstOrDefault(file => File.ReadAllBytes(file).SequenceEqual(File.ReadAllBytes(source)))
            : null;
        return twin is null ? null : $"data/{Portable(Path.GetRelativePath(ShippedData, twin))}";
    }
}
