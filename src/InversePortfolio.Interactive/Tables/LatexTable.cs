using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>
/// A table as a booktabs <c>tabular</c>, to be <c>\input</c> inside the author's own <c>table</c>. To fit an 11 pt page with one-inch
/// margins it wraps its text, then takes smaller type, and last becomes several that repeat its headings and its rows' labels.
/// </summary>
internal static class LatexTable
{
    // In points. A table outside a float is indented as a paragraph is, and a page keeps room for a caption and a note.
    private const double LineWidth = 469.75, Indent = 17, PageHeight = 580;

    // Smaller type is drawn a little wider than its size says.
    private static readonly TypeSize Normal = new("", 10.95, 13.6, 6), Small = new(@"\small", 10, 12, 4);
    private static readonly TypeSize Footnote = new(@"\footnotesize", 9.25, 11, 3), Script = new(@"\scriptsize", 8.5, 9.5, 2.5);

    public static string Format(Table table)
    {
        LatexColumn[] columns = [.. table.Shown.Select(LatexColumn.Of).DefaultIfEmpty(new('l', [("", "")]))];
        TypeSize size = new[] { Normal, Small, Footnote, Script }.FirstOrDefault(one => Slack(columns, one) >= 0, Footnote);
        LatexColumn[] keys = Keys(columns);
        List<LatexColumn[]> blocks = [[.. columns.Take(keys.Length + 1)]];
        foreach (LatexColumn column in columns.Skip(keys.Length + 1))
        {
            if (Slack([.. blocks[^1], column], size) < 0)
            {
                blocks.Add(keys);
            }

            blocks[^1] = [.. blocks[^1], column];
        }

        string tabulars = string.Join("\\par\\bigskip\n", blocks.SelectMany(block => Tabulars(block, size, table.Fits?.EstimateLines + 1)));
        string padding = $"\\setlength{{\\tabcolsep}}{{{Numbers.Show(size.Padding)}pt}}";
        return "% Needs \\usepackage{booktabs}.\n" + (table.Caption is "" ? "" : $"% {Latex.Text(table.Caption)}\n") +
            (size == Normal ? tabulars : $"{{{size.Command}{padding}%\n{tabulars.TrimEnd()}}}\n") +
            (table.Fits is { } fits ? $"\\par\\smallskip{{\\footnotesize {Latex.Text(fits.Note)}\\par}}\n" : "");
    }

    /// <summary>
    /// The first column, and as many after it as tell the rows apart and leave room for any other. A centred one is a fit.
    /// </summary>
    private static LatexColumn[] Keys(LatexColumn[] columns)
    {
        var rows = Enumerable.Range(1, columns[0].Cells.Length - 1);
        int Named(int count) =>
            rows.DistinctBy(row => string.Join('\n', columns[..count].Select(column => column.Cells[row].Text))).Count();
        bool LeavesRoom(int count) => columns[count - 1].Alignment is not 'c'
            && columns[count..].All(other => Slack([.. columns[..count], other], Footnote) >= 0);
        int keys = 1;
        while (keys < columns.Length - 1 && Named(keys) < rows.Count() && LeavesRoom(keys + 1))
        {
            keys++;
        }

        return columns[..keys];
    }

    /// <summary>The ems that are left of the line when every column is as narrow as it can be.</summary>
    private static double Slack(LatexColumn[] columns, TypeSize size) =>
        ((LineWidth - Indent - (2 * size.Padding * columns.Length)) / size.Em) - columns.Sum(column => column.Narrowest);

    /// <summary>
    /// One for each page, since a <c>tabular</c> cannot break. They are of about one length, so that no row is left alone.
    /// </summary>
    private static IEnumerable<string> Tabulars(LatexColumn[] columns, TypeSize size, int? ruledRow)
    {
        double wanted = columns.Sum(column => column.Widest - column.Narrowest), slack = Math.Max(0, Slack(columns, size));
        double[] widths = Array.ConvertAll(columns, column =>
            slack >= wanted ? column.Widest : double.Lerp(column.Narrowest, column.Widest, slack / wanted));
        int Lines(int row) => columns.Zip(widths, (column, width) => column.Lines(row, width)).Max();
        string Row(int row) =>
            string.Join(" & ", columns.Zip(widths, (column, width) => column.Set(row, width, width * size.Em / LineWidth))) + " \\\\\n";

        int next = 1, rows = columns[0].Cells.Length;
        double total = Enumerable.Range(1, rows - 1).Sum(Lines), most = Math.Max(1, Math.Floor(PageHeight / size.Leading) - Lines(0));
        double even = Math.Ceiling(total / Math.Ceiling(total / most));
        do
        {
            var latex = new StringBuilder($"\\begin{{tabular}}{{{string.Concat(columns.Select(column => column.Alignment))}}}\n");
            latex.Append("\\toprule\n").Append(Row(0)).Append("\\midrule\n");
            for (int lines = 0; next < rows && (lines == 0 || (lines < even && lines + Lines(next) <= most)); lines += Lines(next++))
            {
                latex.Append(next == ruledRow ? "\\midrule\n" : "").Append(Row(next));
            }

            yield return latex.Append("\\bottomrule\n\\end{tabular}\n").ToString();
        }
        while (next < rows);
    }

    /// <summary>A size of type, with its em, its distance between lines and the space at each side of a column, in points.</summary>
    private sealed record TypeSize(string Command, double Em, double Leading, double Padding);
}
