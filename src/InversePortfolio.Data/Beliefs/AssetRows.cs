namespace InversePortfolio.Data;

/// <summary>A table with a row per asset, or per date and asset, in which each column of numbers is a table of its own.</summary>
internal sealed class AssetRows
{
    /// <summary>How vendors write that there is no score.</summary>
    private static readonly Headings Unrated = new("nr notrated unrated norating nodata notavailable notcovered");

    private readonly FileTable table;
    private readonly RatedAssets assets;

    private AssetRows(FileTable table, int assetColumn)
    {
        this.table = table;
        assets = new(table, assetColumn);
        Columns = [.. table.Columns.Except(assets.Columns)];
        Measures = Array.FindAll(Columns, column => table.HasNumbers(column) && !IsLabel(table, column));
        table.RequireCalculated(Columns.Where(column => !table.HasNumbers(column)));
    }

    /// <summary>The columns beside the dates and assets.</summary>
    public int[] Columns { get; }

    /// <summary>The columns of numbers that measure something, as dates, years and identifiers do not.</summary>
    public int[] Measures { get; }

    /// <summary>Null if the table has a column per asset instead.</summary>
    public static AssetRows? Find(FileTable table) =>
        (table.IsDated ? AssetPanel.AssetColumn(table, hasValueHeading: true) : table.Key) is { } column ? new(table, column) : null;

    /// <summary>
    /// A vendor's list covers many assets that nobody holds, so two values for one are an error only once it is asked for.
    /// </summary>
    public AssetTable Read(int column)
    {
        int[] rows = assets.Rows;
        if (table.Rows.FirstOrDefault(row => row[column].IsWords && !Unrated.Has(row[column].Text)) is { } worded)
        {
            throw table.Fault(worded, column, "is not a number. Correct it.");
        }

        var numbers = NumberBlock.Read(table, [column], allowText: true);
        var panel = AssetPanel.Empty(table.Log, rows.Select(row => assets.Names[row]), rows.Select(table.DayOf), Limits.RatedAssets);
        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        Dictionary<(DateOnly, int), int> firstRow = [];
        Dictionary<string, string> faults = new(AssetNames.Comparer);
        foreach (int row in rows.Where(row => !double.IsNaN(numbers.Values[row][0])))
        {
            string name = assets.Names[row];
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

        return new(panel with { Signs = numbers.SignsOf(rows), Aliases = assets.Aliases }, faults);
    }

    private static bool IsLabel(FileTable table, int column)
    {
        string heading = table.Heading(column);
        Cell[] cells = [.. table.Rows.Select(row => row[column]).Where(cell => !cell.IsMissing)];
        bool whole = Array.TrueForAll(cells, cell => cell.Text.All(char.IsAsciiDigit));
        bool years = whole && Array.TrueForAll(cells, cell => cell.Text.Length == 4 && cell.Text[..2] is "19" or "20");
        bool days = whole && Array.TrueForAll(cells, cell => cell.Text.Length == 8 && cell.IsDate);
        bool mostlyText = 2 * cells.Count(cell => cell.IsWords && !Unrated.Has(cell.Text)) > cells.Length;
        bool named = Array.Exists([Headings.Label, Headings.Date, Headings.Asset], kind => kind.Has(heading))
            || whole && Headings.Words(heading) is [.., "id" or "code" or "year" or "date" or "key"];
        return named || years || days || mostlyText;
    }

    private string Conflict(int row, int earlier, int column)
    {
        string asset = Phrase.Quote(assets.Names[row]);
        return table.IsDated
            ? table.Repetition(table.Rows[row], table.Rows[earlier], assets.Names[row], table.DayOf(row)).Message
            : table.Fault(
                table.Rows[row],
                $"{asset} has another {Phrase.Quote(table.Heading(column))} in row {table.Rows[earlier].Number}. " +
                "Keep one, or add a 'date' column.").Message;
    }
}
