namespace InversePortfolio.Data;

/// <summary>A table with a row per asset, or per date and asset, in which each column of numbers is a table of its own.</summary>
internal sealed class AssetRows(FileTable table, int assetColumn)
{
    /// <summary>The columns of numbers that measure something, as dates, years and identifiers do not.</summary>
    public int[] Measures { get; } =
        [.. table.Columns.Where(column => column != assetColumn && table.HasNumbers(column) && !IsLabel(table, column))];

    /// <summary>The columns beside the dates and assets.</summary>
    public IEnumerable<int> Columns => table.Columns.Where(column => column != assetColumn);

    /// <summary>Null if the table has a column per asset instead.</summary>
    public static AssetRows? Find(FileTable table) =>
        (table.IsDated ? AssetPanel.AssetColumn(table, hasValueHeading: true) : table.Key) is { } column ? new(table, column) : null;

    /// <summary>
    /// A vendor's list covers many assets that nobody holds, so two values for one are an error only once it is asked for.
    /// </summary>
    public AssetTable Read(int column)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows.Count)];
        var numbers = NumberBlock.Read(table, [column]);
        var panel = AssetPanel.Empty(table.Log, table.Rows.Select(row => table.Asset(row, assetColumn)), rows.Select(table.DayOf));
        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        Dictionary<(DateOnly, int), int> firstRow = [];
        Dictionary<string, string> faults = new(AssetNames.Comparer);
        foreach (int row in rows.Where(row => !double.IsNaN(numbers.Values[row][0])))
        {
            string name = table.Rows[row][assetColumn].Text;
            DateOnly date = table.DayOf(row);
            int asset = columnOf[name];
            int first = firstRow.TryAdd((date, asset), row) ? row : firstRow[(date, asset)];
            ref double value = ref panel.Values[Array.BinarySearch(panel.Dates, date)][asset];
            if (first == row)
            {
                value = numbers.Values[row][0];
            }
            else if (value != numbers.Values[row][0])
            {
                value = double.NaN;
                faults.TryAdd(name, Conflict(row, first, column));
            }
        }

        return new(panel with { Signs = numbers.SignsOf(rows) }, faults);
    }

    private static bool IsLabel(FileTable table, int column)
    {
        string heading = table.Heading(column);
        Cell[] cells = [.. table.Rows.Select(row => row[column]).Where(cell => !cell.IsMissing)];
        bool whole = Array.TrueForAll(cells, cell => cell.Text.All(char.IsAsciiDigit));
        bool years = whole && Array.TrueForAll(cells, cell => cell.Text.Length == 4 && cell.Text[..2] is "19" or "20");
        bool days = whole && Array.TrueForAll(cells, cell => cell.Text.Length == 8 && cell.IsDate);
        bool mostlyText = 2 * cells.Count(cell => cell.IsWords) > cells.Length;
        bool named = Array.Exists([Headings.Label, Headings.Date, Headings.Asset], kind => kind.Has(heading))
            || whole && Headings.Words(heading) is [.., "id" or "code" or "year" or "date" or "key"];
        return named || years || days || mostlyText;
    }

    private string Conflict(int row, int earlier, int column)
    {
        string asset = Phrase.Quote(table.Rows[row][assetColumn].Text);
        return table.IsDated
            ? table.Repetition(table.Rows[row], table.Rows[earlier], table.Rows[row][assetColumn].Text, table.DayOf(row)).Message
            : table.Fault(
                table.Rows[row],
                $"{asset} has another {Phrase.Quote(table.Heading(column))} in row {table.Rows[earlier].Number}. " +
                "Keep one, or add a 'date' column.").Message;
    }
}
