using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>
/// A table as a booktabs <c>tabular</c>, to be <c>\input</c> inside the author's own <c>table</c>. To fit an 11 pt page with one-inch
/// margins it wraps its text, then takes smaller type, and last becomes several that repeat its headings and its first column.
/// </summary>
internal static class LatexTable
{
    // In points. A table outside a float is indented as a paragraph is.
    private const double LineWidth = 469.75, Indent = 17;
    private const int MostLines = 42;

    // Each size with its em and the space at each side of a column. Smaller type is drawn a little wider.
    private static readonly (string Command, double Em, double Padding)[] Sizes =
        [("", 10.95, 6), (@"\small", 10, 4), (@"\footnotesize", 9.25, 3)];

    public static string Format(Table table)
    {
        static LatexColumn Of(Column column)
        {
            string Escaped(object? value, string text) =>
                value is TableLabel label ? label.ToLatex() : column.IsNumeric ? Latex.Number(text) : Latex.Text(text);
            var body = column.Values.Zip(column.Texts(), (value, text) => (text, Escaped(value, text)));
            return new(column.IsNumeric ? 'r' : 'l', [($"{column.Heading}", column.Heading.ToLatex()), .. body]);
        }

        return Format([.. table.Columns.Select(Of).DefaultIfEmpty(new('l', [("", "")]))], table.Caption);
    }

    /// <summary>With a rule above the row <paramref name="ruledRow"/>, if it is given. The headings are row 0.</summary>
    public static string Format(LatexColumn[] columns, string caption, int? ruledRow = null)
    {
        (string size, double em, double padding) = Sizes.FirstOrDefault(one => Slack(columns, one.Em, one.Padding) >= 0, Sizes[^1]);
        List<LatexColumn[]> blocks = [[.. columns.Take(2)]];
        foreach (LatexColumn column in columns.Skip(2))
        {
            if (Slack([.. blocks[^1], column], em, padding) < 0)
            {
                blocks.Add([columns[0]]);
            }

            blocks[^1] = [.. blocks[^1], column];
        }

        string tabulars = string.Join("\\par\\bigskip\n", blocks.SelectMany(block => Tabulars(block, em, padding, ruledRow)));
        return "% Needs \\usepackage{booktabs}.\n" + (caption is "" ? "" : $"% {Latex.Text(caption)}\n") +
            (size is "" ? tabulars : $"{{{size}\\setlength{{\\tabcolsep}}{{{padding}pt}}%\n{tabulars.TrimEnd()}}}\n");
    }

    /// <summary>The ems that are left of the line when every column is as narrow as it can be.</summary>
    private static double Slack(LatexColumn[] columns, double em, double padding) =>
        ((LineWidth - Indent - (2 * padding * columns.Length)) / em) - columns.Sum(column => column.Narrowest);

    /// <summary>One for each page, since a <c>tabular</c> cannot break.</summary>
    private static IEnumerable<string> Tabulars(LatexColumn[] columns, double em, double padding, int? ruledRow)
    {
        double wanted = columns.Sum(column => column.Widest - column.Narrowest), slack = Math.Max(0, Slack(columns, em, padding));
        double[] widths = Array.ConvertAll(columns, column =>
            slack >= wanted ? column.Widest : double.Lerp(column.Narrowest, column.Widest, slack / wanted));
        int Lines(int row) => columns.Zip(widths, (column, width) => column.Lines(row, width)).Max();
        string Row(int row) =>
            string.Join(" & ", columns.Zip(widths, (column, width) => column.Set(row, width, width * em / LineWidth))) + " \\\\\n";

        int next = 1, rows = columns[0].Cells.Length;
        do
        {
            var latex = new StringBuilder($"\\begin{{tabular}}{{{string.Concat(columns.Select(column => column.Alignment))}}}\n");
            latex.Append("\\toprule\n").Append(Row(0)).Append("\\midrule\n");
            for (int first = next, lines = Lines(0); next < rows && ((lines += Lines(next)) <= MostLines || next == first); next++)
            {
                latex.Append(next == ruledRow ? "\\midrule\n" : "").Append(Row(next));
            }

            yield return latex.Append("\\bottomrule\n\\end{tabular}\n").ToString();
        }
        while (next < rows);
    }
}
