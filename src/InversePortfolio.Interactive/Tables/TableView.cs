namespace InversePortfolio.Interactive;

/// <summary>A table as a cell shows it. A long one scrolls, and a very long or wide one shows its ends.</summary>
internal sealed class TableView
{
    private const int RowsBeforeScrolling = 24, MostRows = 400, MostColumns = 60, LongestUnbroken = 14;
    private const string Gap = "…";
    private readonly Table table;
    private readonly string? name;
    private readonly Part[] columns;

    /// <param name="table">The table.</param>
    /// <param name="name">What it is saved under, if it is.</param>
    public TableView(Table table, string? name = null)
    {
        (this.table, this.name) = (table, name);
        var gap = new Column(Gap, [.. Enumerable.Repeat(Gap, table.RowCount)]);
        columns =
        [
            .. from whole in Ends(table.Shown, MostColumns, gap)
               let cut = whole with { Values = Ends(whole.Values, MostRows, Gap) }
               select new Part(cut, whole.Alignment, cut.Texts()),
        ];
    }

    public bool IsWhole => table.RowCount <= MostRows && table.Columns.Count <= MostColumns;

    private int ShownRows => columns.Length == 0 ? 0 : columns[0].Texts.Length;

    /// <summary>The id of a saved table on its page.</summary>
    public static string AnchorOf(string name) => $"table-{name}";

    public Output ToOutput() => new() { [Output.Html] = ToHtml(), [Output.Plain] = ToText() };

    public string ToText()
    {
        string[][] padded = [.. columns.Where(part => !part.Column.IsNote).Select(Padded)];
        var lines = Enumerable.Range(0, ShownRows + 1).Select(row => "  " + string.Join("   ", padded.Select(texts => texts[row])));
        var notes =
            from part in columns.Where(part => part.Column.IsNote)
            from alike in part.Texts.Zip(columns[0].Texts).GroupBy(row => row.First, row => row.Second)
            select $"{Data.Phrase.List(alike)}: {alike.Key}";
        string[] all = [table.Caption, .. lines, .. notes, table.Fits?.Note ?? ""];
        return string.Join('\n', all.Where(line => line is not "").Select(line => line.TrimEnd()));
    }

    private static IReadOnlyList<T> Ends<T>(IReadOnlyList<T> items, int most, T gap) =>
        items.Count <= most ? items : [.. items.Take(most / 2), gap, .. items.TakeLast(most / 2)];

    private static string[] Padded(Part part)
    {
        string[] texts = [$"{part.Column.Heading}", .. part.Texts.Select(text => text.ReplaceLineEndings(" "))];
        int width = texts.Max(text => text.Length);
        return Array.ConvertAll(texts, text => part.Alignment switch
        {
            "right" => text.PadLeft(width),
            "center" => text.PadLeft((width + text.Length) / 2).PadRight(width),
            _ => text.PadRight(width),
        });
    }

    private static string Cell(string tag, Part part, object? value, string text)
    {
        string html = value switch
        {
            JournalCell cell => cell.ToHtml(),
            TableLabel label => label.ToHtml(),
            ParameterEstimate => Html.Text(text).Replace(" to ", "&nbsp;to&nbsp;", StringComparison.Ordinal),
            _ => Html.Text(text),
        };
        return part.Alignment is "left"
            ? $"<{tag} style=\"text-align:left{(text.Length <= LongestUnbroken ? ";white-space:nowrap" : "")}\">{html}</{tag}>"
            : $"<{tag} class=\"number\" style=\"text-align:{part.Alignment}\">{html}</{tag}>";
    }

    // A table of fits has one rule, under its estimates.
    private string Row(int row)
    {
        string rule = row == table.Fits?.EstimateLines ? ";border-top:1px solid #888" : "";
        string cells = string.Concat(columns.Select(part => Cell("td", part, part.Column.Values[row], part.Texts[row])));
        return $"<tr{(table.Fits is null ? "" : $" style=\"line-height:1.1;background:none;border:0{rule}\"")}>{cells}</tr>\n";
    }

    private string ToHtml()
    {
        bool isLong = table.Fits is null && table.RowCount > RowsBeforeScrolling;
        bool statesSize = isLong || table.RowCount == 0 || !IsWhole;
        string note = table.Fits?.Key ?? (statesSize ? $"{table.RowCount} rows, {table.Columns.Count} columns" : "");
        string methods = string.Concat(table.Fits?.Methods().Select(method => $"<p><small>{Html.Text(method)}</small></p>") ?? []);
        var headings = columns.Select(part => Cell("th", part, part.Column.Heading, $"{part.Column.Heading}"));

        // The id is inside any fold, so that a link to it opens the fold.
        string id = name is null ? "" : $" id=\"{AnchorOf(name)}\"";
        string body = $"""
            <div class="rows"{id} style="overflow:auto{(isLong ? ";max-height:32em" : "")}"><table>
            <thead><tr>{string.Concat(headings)}</tr></thead>
            <tbody>
            {string.Concat(Enumerable.Range(0, ShownRows).Select(Row))}</tbody></table></div>
            {(note is "" ? "" : $"<small>{Html.Text(note)}</small>")}
            {(methods is "" ? "" : $"<details class=\"methods\"><summary><small>Methods</small></summary>{methods}</details>")}
            """;
        string caption = Html.Text(table.Caption);
        return table.IsFolded
            ? $"<details class=\"data-table {Html.NoMath}\"><summary>{(caption is "" ? name : caption)}</summary>{body}</details>"
            : $"<div class=\"data-table {Html.NoMath}\"><div class=\"caption\"><b>{caption}</b></div>{body}</div>";
    }

    /// <summary>What shows of a column.</summary>
    private sealed record Part(Column Column, string Alignment, string[] Texts);
}
