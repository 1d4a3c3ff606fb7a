using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>A table's two files, as they travel from a cell to the runner. Without a name, only its page offers them.</summary>
internal sealed partial record SavedTable(string Name, string Csv, string Latex)
{
    /// <summary>With a column <c>quick</c> in the CSV and a footnote in the LaTeX, because the files travel without their page.</summary>
    public SavedTable MarkedQuick() => this with
    {
        Csv = CsvRow().Replace(Csv, row => $"{row.Value[..^1]},{(row.Index == 0 ? "quick" : "true")}\n"),
        Latex = Latex.Replace("\\end{tabular}", "\\multicolumn{1}{l}{\\rlap{\\footnotesize Quick run: do not cite.}}\n\\end{tabular}"),
    };

    [GeneratedRegex("(?:\"[^\"]*\"|[^\"\n])*\n")]
    private static partial Regex CsvRow();
}
