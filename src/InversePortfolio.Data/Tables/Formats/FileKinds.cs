using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Tells files that hold a table from those that do not, by their names or their first characters.</summary>
internal static partial class FileKinds
{
    private static readonly string[] TableEndings = [".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".parquet", ".pq"];

    /// <summary>Statistical packages' own files, by their endings and first bytes, and how each package exports a table.</summary>
    private static readonly (string Name, string[] Endings, string[] Starts, string Export)[] Packages =
    [
        ("Stata", [".dta"], ["<stata_dta>"], "In Stata, run 'export delimited using file.csv'."),
        ("SAS", [".sas7bdat", ".xpt"], ["HEADER RECORD*******LIB", new string('\0', 12) + "\u00C2\u00EA\u0081\u0060"],
            "In SAS, run 'proc export data=name outfile=\"file.csv\" dbms=csv; run;'."),
        ("SPSS", [".sav"], ["$FL2", "$FL3"], "In SPSS, export it as CSV."),
        ("R", [".rds", ".rdata", ".rda"], ["RDX2\n", "RDX3\n"], "In R, load it and call write.csv."),
        ("Feather", [".feather", ".arrow"], ["ARROW1"], "In pandas, load it and call to_parquet or to_csv."),
        ("pickle", [".pkl", ".pickle"], [], "In pandas, load it and call to_parquet or to_csv."),
    ];

    [GeneratedRegex(@"\A\s*(\{\s*[""}]|\[\s*[\[{\]])")]
    private static partial Regex Json { get; }

    // Stooq's headings look like <TICKER>, but are never closed.
    [GeneratedRegex(@"\A\s*<(\?xml|!doctype|html|(?<tag>[\w:]+)[^>]*>\s*<[\w:]+[^>]*>[\s\S]*</)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup { get; }

    [GeneratedRegex(@"<(SEC-DOCUMENT|SEC-HEADER|SUBMISSION)>|<(\w+:)?(informationTable|edgarSubmission)[\s>/]", RegexOptions.IgnoreCase)]
    private static partial Regex Edgar { get; }

    public static bool IsTable(string name) => TableEndings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Other XML may lie in a folder, so a filing is known by its first lines.</summary>
    public static bool IsFiling(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".XML" or ".NC" && StartsAFiling(InputFile.Open(path, StartOf));

    public static bool StartsAFiling(string start) => start.TrimStart() is ['<' or '-', ..] && Edgar.IsMatch(start);

    public static string StartOf(Stream stream)
    {
        var start = new char[4096];
        return new(start, 0, new StreamReader(stream).ReadBlock(start));
    }

    public static bool IsOfAPackage(string name) =>
        Array.Exists(Packages, package => package.Endings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase));

    /// <summary>An ending counts only if the file is not text after all.</summary>
    public static void RefusePackages(string name, byte[] bytes, ReadLog log)
    {
        string start = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 4096));
        foreach ((string package, string[] endings, string[] starts, string export) in Packages)
        {
            bool isNamedSo = endings.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase) && start.Contains('\0');
            if (isNamedSo || Array.Exists(starts, mark => start.StartsWith(mark, StringComparison.Ordinal)))
            {
                throw log.Fault($"{package} files are not read. {export}");
            }
        }
    }

    /// <summary>Hidden files, Excel's lock files, and the read-me that comes with a download.</summary>
    public static bool IsClutter(string name) => name[0] is '.' or '~' || WordList.Fold(Path.GetFileNameWithoutExtension(name)) == "readme";

    /// <summary>Refuses text that starts like a format other than a table's.</summary>
    public static void RefuseOtherFormats(string start, ReadLog log)
    {
        if (start.Contains('\0') || start.StartsWith("%PDF", StringComparison.Ordinal))
        {
            throw log.Fault("this is neither text nor an Excel workbook. Save it as CSV or .xlsx.");
        }

        string? format = Json.IsMatch(start) ? "JSON" : Markup.IsMatch(start) || StartsAFiling(start) ? "XML or HTML" : null;
        if (format is not null)
        {
            string edgar = format == "JSON" ? "" : " For a 13F or an N-PORT, download the raw XML, not EDGAR's page.";
            throw log.Fault($"this is {format}, which is not read. Save it as CSV, with a row of headings, or as .xlsx.{edgar}");
        }
    }
}
