namespace InversePortfolio.Interactive;

/// <summary>A table of fits as HTML, LaTeX and text.</summary>
internal static class JournalForms
{
    private const string Rule = "border-top:1px solid #888";

    public static string ToHtml(FitTable table)
    {
        static string Unseen(string text) => text is "" ? "" : $"<span style=\"visibility:hidden\">{Html.Text(text)}</span>";
        static string Cell(JournalCell cell) =>
            "<td style=\"white-space:nowrap;padding-block:.1em;text-align:center;font-variant-numeric:tabular-nums\">" +
            $"{Unseen(cell.Before)}{Html.Text(cell.Text)}{Unseen(cell.After)}</td>";
        static string Body(JournalRow[] rows) => $"<tbody style=\"{Rule}\">\n" + string.Concat(rows.Select(row =>
            $"<tr style=\"border:0;background:none\"><td style=\"padding-block:.1em;text-align:left\">{row.Label.ToHtml()}</td>" +
            $"{string.Concat(row.Cells.Select(Cell))}</tr>\n")) + "</tbody>";
        var headings = table.Headings.Select(label => $"<th style=\"text-align:center\">{label.ToHtml()}</th>");
        return $"""
            <div class="rows" style="overflow:auto"><table style="border-collapse:collapse;{Rule};border-bottom:1px solid #888">
            <thead><tr><th></th>{string.Concat(headings)}</tr></thead>
            {Body(table.Estimates)}{Body(table.Facts)}</table></div><small>{Html.Text(table.Note)}</small>
            """;
    }

    /// <summary>A booktabs <c>tabular</c>, and its note as a paragraph after it.</summary>
    public static string ToLatex(FitTable table, string caption)
    {
        static string Unseen(string text) => text is "" ? "" : $"\\phantom{{{Latex.Text(text)}}}";
        static (string, string) Cell(JournalCell cell) =>
            (cell.Before + cell.Text + cell.After, Unseen(cell.Before) + Latex.Text(cell.Text) + Unseen(cell.After));
        static (string, string) Label(TableLabel label) => ($"{label}", label.ToLatex());
        JournalRow[] rows = [.. table.Estimates, .. table.Facts];
        LatexColumn[] columns =
        [
            new('l', [("", ""), .. rows.Select(row => Label(row.Label))]),
            .. table.Headings.Select((heading, fit) => new LatexColumn('c', [Label(heading), .. rows.Select(row => Cell(row.Cells[fit]))])),
        ];
        return LatexTable.Format(columns, caption, ruledRow: table.Estimates.Length + 1) +
            $"\\par\\smallskip{{\\footnotesize {Latex.Text(table.Note)}\\par}}\n";
    }

    public static string ToText(FitTable table)
    {
        JournalRow[] rows = [new("", [.. table.Headings.Select(label => new JournalCell($"{label}"))]), .. table.Estimates, .. table.Facts];
        string[] Column(int fit)
        {
            string[] texts = [.. rows.Select(row => row.Cells[fit])
                .Select(cell => new string(' ', cell.Before.Length) + cell.Text + new string(' ', cell.After.Length))];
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
