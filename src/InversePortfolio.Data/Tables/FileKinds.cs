using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Tells files that hold a table from those that do not, by their names or their first characters.</summary>
internal static partial class FileKinds
{
    private static readonly string[] TableEndings = [".csv", ".tsv", ".txt", ".xlsx", ".xls"];

    [GeneratedRegex(@"\A\s*(\{\s*[""}]|\[\s*[\[{\]])")]
    private static partial Regex Json { get; }

    // Stooq's headings look like <TICKER>, but are never closed.
    [GeneratedRegex(@"\A\s*<(\?xml|!doctype|html|(?<tag>[\w:]+)[^>]*>\s*<[\w:]+[^>]*>[\s\S]*</)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup { get; }

    public static bool IsTable(string name) => TableEndings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Hidden files, Excel's lock files, and the read-me that comes with a download.</summary>
    public static bool IsClutter(string name) => name[0] is '.' or '~' || Headings.Fold(Path.GetFileNameWithoutExtension(name)) == "readme";

    /// <summary>Refuses text that starts like a format other than a table's.</summary>
    public static void RefuseOtherFormats(string start, ReadLog log)
    {
        string text = start[..Math.Min(start.Length, 4096)].TrimStart('\uFEFF');
        string? format = Json.IsMatch(text) ? "JSON" : Markup.IsMatch(text) ? "XML or HTML" : null;
        if (format is not null)
        {
            throw log.Fault($"this is {format}, which is not read. Save it as CSV, with a row of headings, or as .xlsx.");
        }
    }
}
