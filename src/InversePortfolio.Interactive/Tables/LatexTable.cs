using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>A table as a booktabs <c>tabular</c>, to be <c>\input</c> inside the author's own <c>table</c>.</summary>
internal static class LatexTable
{
    // Longer text wraps, in columns that share most of the line.
    private const int LongestUnwrapped = 32;
    private const double WrappedShare = 0.7;

    public static string Preamble(string caption) =>
        "% Needs \\usepackage{booktabs}.\n" + (caption is "" ? "" : $"% {Latex.Text(caption)}\n");

    public static string Format(Table table)
    {
        string[][] texts = [.. table.Columns.Select(column => column.Texts())];
        bool[] wraps = Array.ConvertAll(texts, column => column.Any(text => text.Length > LongestUnwrapped));
        double width = Math.Min(0.45, WrappedShare / Math.Max(1, wraps.Count(wrapped => wrapped)));
        var layout = table.Columns.Select((column, index) =>
            wraps[index] ? $"p{{{width.ToString("F2", Numbers.Culture)}\\linewidth}}" : column.IsNumeric ? "r" : "l");
        Func<string, string>[] escape = [.. table.Columns.Select(column => column.IsNumeric ? Latex.Number : (Func<string, string>)Latex.Text)];

        string Cell(int column, int row) =>
            table.Columns[column].Values[row] is TableLabel label ? label.ToLatex() : escape[column](texts[column][row]);

        var latex = new StringBuilder(Preamble(table.Caption));
        latex.Append("\\begin{tabular}{").AppendJoin("", layout.DefaultIfEmpty("l")).Append("}\n\\toprule\n");
        latex.AppendJoin(" & ", table.Columns.Select(column => column.Heading.ToLatex())).Append(" \\\\\n\\midrule\n");
        for (int row = 0; row < table.RowCount; row++)
        {
            latex.AppendJoin(" & ", texts.Select((_, column) => Cell(column, row))).Append(" \\\\\n");
        }

        return latex.Append("\\bottomrule\n\\end{tabular}\n").ToString();
    }
}
