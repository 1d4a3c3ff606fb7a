using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>A table as a cell shows it. A long one scrolls, and a very long or wide one shows its ends.</summary>
internal sealed class TableView
{
    private const int RowsBeforeScrolling = 24, MostRows = 400, MostColumns = 60, LongestUnbroken = 14;
    private const string Gap = "…";
    private readonly Table table;
    private readonly string? name;
    private readonly (string Name, bool IsNumeric, bool IsNote, string[] Texts)[] columns;

    /// <param name="table">The table.</param>
    /// <param name="name">What it is saved under, if it is.</param>
    public TableView(Table table, string? name = null)
    {
        (this.table, this.name) = (table, name);
        var gap = new Column(Gap, [.. Enumerable.Repeat(Gap, table.RowCount)]);
        columns = [.. Ends(table.Columns, MostColumns, gap).Select(column =>
            ($"{column.Heading}", column.IsNumeric, column.IsNote, (column with { Values = Ends(column.Values, MostRows, Gap) }).Texts()))];
    }

    public bool IsWhole => table.RowCount <= MostRows && table.Columns.Count <= MostColumns;

    private int ShownRows => columns.Length == 0 ? 0 : columns[0].Texts.Length;

    /// <summary>The id of a saved table on its page.</summary>
    public static string AnchorOf(string name) => $"table-{name}";

    public Output ToOutput() => new() { [Output.Html] = ToHtml(), [Output.Plain] = ToText() };

    public string ToText()
    {
        var padded = columns.Where(column => !column.IsNote).Select(column =>
        {
            string[] texts = [column.Name, .. column.Texts.Select(text => text.ReplaceLineEndings(" "))];
            int width = texts.Max(text => text.Length);
            return Array.ConvertAll(texts, text => column.IsNumeric ? text.PadLeft(width) : text.PadRight(width));
        }).ToArray();
        var notes =
            from column in columns.Where(column => column.IsNote)
            from alike in column.Texts.Zip(columns[0].Texts).GroupBy(row => row.First, row => row.Second)
            select $"{Data.Phrase.List(alike)}: {alike.Key}";
        var lines = table.Fits is { } fits
            ? [JournalForms.ToText(fits)]
            : Enumerable.Range(0, ShownRows + 1).Select(row => "  " + string.Join("   ", padded.Select(texts => texts[row])).TrimEnd());
        return string.Join('\n', (table.Caption is "" ? lines : lines.Prepend(table.Caption)).Concat(notes));
    }

    private static IReadOnlyList<T> Ends<T>(IReadOnlyList<T> items, int most, T gap) =>
        items.Count <= most ? items : [.. items.Take(most / 2), gap, .. items.TakeLast(most / 2)];

    private static string Cell(string tag, bool isNumeric, string text) => isNumeric
        ? $"<{tag} class=\"number\" style=\"text-align:right\">{Html.Text(text)}</{tag}>"
        : $"<{tag} style=\"text-align:left{(text.Length <= LongestUnbroken ? ";white-space:nowrap" : "")}\">{Html.Text(text)}</{tag}>";

    // A long name may break after an underscore, which keeps a table of many columns on the page.
    private static string Heading(bool isNumeric, string name) => Cell("th", isNumeric, name).Replace("_", "_<wbr>");

    private string ToHtml()
    {
        var rows = new StringBuilder();
        for (int row = 0; row < ShownRows; row++)
        {
            rows.Append("<tr>").AppendJoin("", columns.Select(column => Cell("td", column.IsNumeric, column.Texts[row]))).Append("</tr>\n");
        }

        bool isLong = table.RowCount > RowsBeforeScrolling;
        string size = isLong || table.RowCount == 0 || table.Columns.Count > MostColumns
            ? $"<small>{table.RowCount} rows, {table.Columns.Count} columns</small>"
            : "";
        string body = table.Fits is { } fits ? JournalForms.ToHtml(fits) : $"""
            <div class="rows" style="overflow:auto{(isLong ? ";max-height:32em" : "")}"><table>
            <thead><tr>{string.Concat(columns.Select(column => Heading(column.IsNumeric, column.Name)))}</tr></thead>
            <tbody>
            {rows}</tbody></table></div>{size}
            """;
        string caption = table.Caption is "" ? "" : $"<div class=\"caption\"><b>{Html.Text(table.Caption)}</b></div>";

        // A link to something inside a fold opens the fold.
        string anchored = name is null ? body : $"<div id=\"{AnchorOf(name)}\">{body}</div>";
        return table.IsFolded
            ? $"<details class=\"data-table {Html.NoMath}\"><summary>{Html.Text(table.Caption is "" ? $"{name}" : table.Caption)}</summary>" +
                $"{anchored}</details>"
            : $"<div class=\"data-table {Html.NoMath}\">{caption}{anchored}</div>";
    }
}
