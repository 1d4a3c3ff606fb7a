using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>A table of fits as HTML, LaTeX and text. Each fit takes two columns, which meet at the decimal point.</summary>
internal static class JournalForms
{
    private const string Rule = "border-top:1px solid #888";

    public static string ToHtml(FitTable table)
    {
        static string Cell(JournalCell cell)
        {
            string Shown(string text) => Html.Text(cell.IsFigure ? text.Replace('-', '−') : text);
            const string Style = "white-space:nowrap;padding-block:.1em;text-align:";
            return cell.Point is null
                ? $"<td colspan=\"2\" style=\"{Style}center\">{Shown(cell.Text)}</td>"
                : $"<td style=\"{Style}right;padding-right:0\">{Shown(cell.Whole)}</td>" +
                    $"<td style=\"{Style}left;padding-left:0\">{Shown(cell.Fraction)}</td>";
        }

        static string Body(JournalRow[] rows) => $"<tbody style=\"{Rule}\">\n" + string.Concat(rows.Select(row =>
            $"<tr style=\"border:0;background:none\"><td style=\"padding-block:.1em;text-align:left\">{row.Label.ToHtml()}</td>" +
            $"{string.Concat(row.Cells.Select(Cell))}</tr>\n")) + "</tbody>";
        var headings = table.Headings.Select(label => $"<th colspan=\"2\" style=\"text-align:center\">{label.ToHtml()}</th>");
        return $"""
            <div class="rows" style="overflow:auto"><table style="border-collapse:collapse;{Rule};border-bottom:1px solid #888">
            <thead><tr><th></th>{string.Concat(headings)}</tr></thead>
            {Body(table.Estimates)}{Body(table.Facts)}</table></div><small>{Html.Text(table.Note)}</small>
            """;
    }

    /// <summary>A booktabs <c>tabular</c>, and its note as a paragraph after it.</summary>
    public static string ToLatex(FitTable table, string caption)
    {
        static string Centred(string latex) => $"\\multicolumn{{2}}{{c}}{{{latex}}}";
        static string Cell(JournalCell cell)
        {
            string Shown(string text) => Latex.Text(cell.IsFigure ? text.Replace('-', '−') : text);
            return cell.Point is null ? Centred(Shown(cell.Text)) : $"{Shown(cell.Whole)} & {Shown(cell.Fraction)}";
        }

        static string Lines(JournalRow[] rows) =>
            string.Concat(rows.Select(row => $"{string.Join(" & ", row.Cells.Select(Cell).Prepend(row.Label.ToLatex()))} \\\\\n"));
        var latex = new StringBuilder(LatexTable.Preamble(caption));
        latex.Append("\\begin{tabular}{l").AppendJoin("", table.Headings.Select(_ => "r@{}l")).Append("}\n\\toprule\n");
        latex.AppendJoin(" & ", table.Headings.Select(label => Centred(label.ToLatex())).Prepend("")).Append(" \\\\\n\\midrule\n");
        latex.Append(Lines(table.Estimates)).Append("\\midrule\n").Append(Lines(table.Facts)).Append("\\bottomrule\n\\end{tabular}\n");
        return latex.Append("\\par\\smallskip{\\footnotesize ").Append(Latex.Text(table.Note)).Append("\\par}\n").ToString();
    }

    public static string ToText(FitTable table)
    {
        JournalRow[] rows = [new("", [.. table.Headings.Select(label => JournalCell.Words($"{label}"))]), .. table.Estimates, .. table.Facts];
        string[] Column(int fit)
        {
            JournalCell[] cells = Array.ConvertAll(rows, row => row.Cells[fit]);
            int whole = cells.Max(cell => cell.Whole.Length);
            int fraction = cells.Max(cell => cell.Point is null ? 0 : cell.Fraction.Length);
            string[] texts =
                Array.ConvertAll(cells, cell => cell.Point is null ? cell.Text : cell.Whole.PadLeft(whole) + cell.Fraction.PadRight(fraction));
            int width = texts.Max(text => text.Length);
            return Array.ConvertAll(texts, text => text.PadLeft((width + text.Length) / 2).PadRight(width));
        }

        string[][] columns = [.. table.Headings.Select((_, fit) => Column(fit))];
        int labels = rows.Max(row => $"{row.Label}".Length);
        var lines = rows.Select((row, line) =>
            string.Join("   ", columns.Select(column => column[line]).Prepend($"{row.Label}".PadRight(labels))).TrimEnd());
        return string.Join('\n', lines.Append(table.Note));
    }
}
