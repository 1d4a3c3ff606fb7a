namespace InversePortfolio.Data;

/// <summary>The one table in a file: its headings and rows. Holdings, prices, scores and moments are all read through it.</summary>
internal sealed class FileTable
{
    private readonly Grid grid;

    private FileTable(Grid grid, TableStart start, bool dated)
    {
        this.grid = grid;
        Key = start.Key;

        // pandas writes the index's name on a row of its own, below one or two rows of column names.
        bool bare = grid.Rows[start.Header].Filled == 1 && start.Header > 0 && Headings.Date.Has(grid.Rows[start.Header][Key].Text);
        int header = bare ? start.Header - 1 : start.Header;
        Header = grid.Rows[header];
        SecondHeader = bare && header > 0 && grid.Rows[header - 1].Cells.Length == Header.Cells.Length ? grid.Rows[header - 1] : null;
        RequireHeadings(dated);

        Rows = TableBody.Collect(grid, start, Header, dated);
        if (Rows.Count == 0)
        {
            throw Fault("there are headings, but no numbers below them. Export the file again.");
        }

        Above = [.. grid.Rows.TakeWhile(row => row.Number < Rows[0].Number)];
        Columns = UsableColumns();
        if (dated)
        {
            DateChoice.RequireNoRival(this, Key);
            Dates = DateColumn.Read(Log, Rows, Key);
        }
    }

    /// <summary>Rows that are already told from the text around them. No column is the key.</summary>
    public FileTable(Grid grid, Row header, IReadOnlyList<Row> rows)
    {
        this.grid = grid;
        Key = -1;
        Header = header;
        Rows = rows;
        Columns = UsableColumns();
    }

    public Grid Grid => grid;

    public ReadLog Log => grid.Log;

    public string Source => grid.Source;

    public ReadOptions Options => grid.Options;

    public bool IsCommaSeparated => grid.IsCommaSeparated;

    /// <summary>Every row above the first of <see cref="Rows"/>: titles, headings and units.</summary>
    public IReadOnlyList<Row> Above { get; } = [];

    /// <summary>The text above the headings.</summary>
    public IEnumerable<string> Titles =>
        Above.Where(row => row.Number < Header.Number).SelectMany(row => row.Cells).Select(cell => cell.Text);

    public Row Header { get; }

    /// <summary>The other level of a two-level header.</summary>
    public Row? SecondHeader { get; }

    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The column of dates or, in a table without them, of assets.</summary>
    public int Key { get; }

    /// <summary>The columns with a heading, other than <see cref="Key"/> and those to be ignored.</summary>
    public IReadOnlyList<int> Columns { get; }

    /// <summary>Empty in a table without dates.</summary>
    public DateColumn Dates { get; } = new([], false);

    public bool IsDated => Dates.Days.Length > 0;

    /// <summary>Whether dates recur as they do with a row per date and asset, and not just by a row copied twice.</summary>
    public bool DatesRepeat => Dates.Days.Distinct().Count() <= 0.75 * Rows.Count;

    /// <summary>The table with dates, down a column or across a row.</summary>
    public static FileTable Dated(Grid grid, string role) => FindDated(grid) ?? throw NoDates(grid, role);

    public static InputException NoDates(Grid grid, string role) => grid.Fault(
        $"found no table of {role} with a column of dates. It needs a row of headings, then rows with a date such as 2024-01-31 and " +
        $"numbers. If the dates are there, name their column with {ColumnFlag.Choices("date", [])}.");

    /// <summary>The table with dates, or else with a row per asset.</summary>
    public static FileTable DatedOrByAsset(Grid grid, string role)
    {
        TableStart? byAsset = TableStart.ByAsset(grid.Rows, grid.Options.Columns);
        if ((byAsset is not null && IsUndated(grid, byAsset) ? null : FindDated(grid)) is { } dated)
        {
            return dated;
        }

        var table = new FileTable(
            grid,
            byAsset ?? throw grid.Fault($"found no table of {role}. It needs a row of headings, then rows with an asset and a number."),
            dated: false);

        // Dates that cannot be read must not pass for none, or every value would be known from the start.
        Row first = table.Rows[0];
        return Headings.Date.Best(table.Header, table.Columns) is { } column && Typography.HasDigit(first[column].Text)
            && first[column].IsWords
            ? throw table.Fault(first, $"{Phrase.Quote(first[column].Text)} is not a date. Write it like 2024-01-31.")
            : table;
    }

    /// <summary>The date of a row. In a table without dates it is <see cref="Calendar.Always"/>.</summary>
    public DateOnly DayOf(int row) => IsDated ? Dates.Days[row] : Calendar.Always;

    public string Heading(int column) => Header[column].Text;

    /// <summary>The column that a name given with <c>--column</c> stands for, if this table has it.</summary>
    public int? Named(string? name) => Columns.Where(column => ColumnNames.Matches(name, Heading(column))).ToArray() switch
    {
        [] => null,
        [int only] => only,
        _ => throw Fault($"two columns are named {Phrase.Quote(name ?? "")}. Rename or delete one."),
    };

    public bool HasNumbers(int column) => Rows.Any(row => row[column].IsNumber);

    /// <summary>The asset that a row is about.</summary>
    public string Asset(Row row, int column) =>
        row[column].Text is { Length: > 0 } name
            ? name
            : throw grid.Fault(row, "the asset's name is missing. Fill it in, or delete the row.");

    /// <summary>A column of formulas that were never calculated is not an empty one.</summary>
    public void RequireCalculated(IEnumerable<int> columns)
    {
        foreach (int column in columns)
        {
            if (Rows.FirstOrDefault(row => row[column] == Cell.Uncalculated) is { } row)
            {
                throw Fault(row, column, "");
            }
        }
    }

    public void RequireDistinct(IEnumerable<string> assets)
    {
        if (AssetNames.FirstRepeated(assets) is { } repeated)
        {
            throw Fault($"two columns are for {Phrase.Quote(repeated)}. Rename or delete one.");
        }
    }

    public InputException Repetition(Row row, Row earlier, string asset, DateOnly date) =>
        Fault(row, $"{Phrase.Quote(asset)} on {date:O} is also in {earlier.Place}. Keep one row per date and asset.");

    public void Note(string sentence) => grid.Note(sentence);

    /// <summary>Accounts for columns that are not needed.</summary>
    public void NoteUnused(IEnumerable<int> columns)
    {
        if (columns.Select(Heading).ToArray() is [_, ..] unused)
        {
            Note($"did not use {Phrase.Count(unused.Length, "column")}: {Phrase.Names(unused)}.");
        }
    }

    public InputException Fault(string sentence, Exception? cause = null) => grid.Fault(sentence, cause);

    public InputException Fault(Row row, string sentence) => grid.Fault(row, sentence);

    /// <summary>An error that quotes a cell and goes on with <paramref name="predicate"/>.</summary>
    public InputException Fault(Row row, int column, string predicate) =>
        grid.Fault(row, row[column] == Cell.Uncalculated
            ? $"the formula under {Phrase.Quote(Heading(column))} has no stored value. Open the workbook in Excel, and save it again."
            : $"{Phrase.Quote(row[column].Text)} under {Phrase.Quote(Heading(column))} {predicate}");

    public static FileTable? FindDated(Grid grid)
    {
        TableStart? start = TableStart.Dated(grid.Rows, grid.Options.Columns);
        if (start is null && TableStart.DatesAcross(grid.Rows) is int across and >= 0)
        {
            grid = grid.Transposed(across);
            start = TableStart.Dated(grid.Rows, grid.Options.Columns);
        }

        return start is null ? null : new FileTable(grid, start, dated: true);
    }

    /// <summary>The table with a row per asset, whether or not it has dates.</summary>
    public static FileTable? FindByAsset(Grid grid) =>
        TableStart.ByAsset(grid.Rows, grid.Options.Columns) is { } start ? new(grid, start, dated: false) : null;

    /// <summary>A table that needs no numbers, such as one of groups or links. Null if there are no rows under headings.</summary>
    public static FileTable? OfNames(Grid grid)
    {
        // A title may name a column too, but it is narrower than the rows below it.
        IReadOnlyList<Row> rows = grid.Rows;
        int[] wide = [.. Enumerable.Range(0, Math.Min(rows.Count - 1, TableStart.SearchedRows))
            .Where(at => rows[at].Filled >= 2 && rows[at].Cells.Length >= rows[at + 1].Cells.Length)];
        int header = wide.Where(at => rows[at].Cells.Any(NamesAssets)).Concat(wide).FirstOrDefault(-1);
        if (header < 0 || rows[header].Cells.Any(cell => cell.IsNumber || cell.IsDate))
        {
            return null;
        }

        Row[] body = [.. rows.Skip(header + 1).Where(row => row.Filled > 1 && !row.Repeats(rows[header]))];
        return body.Length == 0 ? null : new(grid, rows[header], body);

        bool NamesAssets(Cell heading) => Headings.NamesAssets(heading.Text) || ColumnNames.Matches(grid.Options.Columns.Asset, heading.Text);
    }

    /// <summary>An asset's code, such as 10107, can pass for a date, and so can the day on which its one row was last updated.</summary>
    private static bool IsUndated(Grid grid, TableStart byAsset)
    {
        ColumnNames names = grid.Options.Columns;
        Row header = grid.Rows[byAsset.Header], first = grid.Rows[byAsset.Body];
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => !names.Ignores(header[column].Text))];
        string key = header[byAsset.Key].Text;
        if (!Headings.NamesAssets(key) && !ColumnNames.Matches(names.Asset, key)
            || Array.Exists(columns, column => NamesDates(header[column])))
        {
            return false;
        }

        IEnumerable<string> assets = grid.Rows.Skip(byAsset.Body).Select(row => row[byAsset.Key].Text);
        return columns.Where(column => first[column] is { IsDate: true, IsNumber: false })
            .All(column => DateChoice.IsOfAnotherEvent(header[column].Text) && AssetNames.FirstRepeated(assets) is null);

        bool NamesDates(Cell heading) => Headings.Date.Has(heading.Text) || heading.IsDate || ColumnNames.Matches(names.Date, heading.Text);
    }

    private int[] UsableColumns()
    {
        RequireHeadingOverEveryCell();
        ColumnFlag.Account(Header, Log);
        int[] headed = [.. Enumerable.Range(0, Header.Cells.Length).Where(column => column != Key && Heading(column).Length > 0)];
        int[] ignored = Array.FindAll(headed, column => Options.Columns.Ignores(Heading(column)));
        if (ignored.Length > 0)
        {
            Note($"ignored {Phrase.Names(ignored.Select(Heading))}, as asked.");
        }

        return [.. headed.Except(ignored)];
    }

    private void RequireHeadings(bool dated)
    {
        // Whole numbers can name assets, as PERMNOs and Tokyo's tickers do, but only beside a heading for the key.
        string key = Heading(Key);
        bool keyIsNamed = key is "" or "Index" || Headings.Date.Has(key) && dated || Headings.NamesAssets(key)
            || Headings.RowOfNames.Has(key)
            || ColumnNames.Matches(dated ? Options.Columns.Date : Options.Columns.Asset, key);
        if (!keyIsNamed && Header.HasNumberBeside(Key))
        {
            throw Fault(Header, "this should be the row of headings, but it holds numbers. Put a row of column names above it.");
        }
    }

    private void RequireHeadingOverEveryCell()
    {
        // Left of all headings, a column without one is a row counter.
        int firstHeading = Array.FindIndex(Header.Cells, cell => cell.Text.Length > 0);
        firstHeading = Key < 0 ? firstHeading : Math.Min(Key, firstHeading);
        foreach (Row row in Rows)
        {
            for (int column = firstHeading; column < row.Cells.Length; column++)
            {
                if (column != Key && Header[column].Text.Length == 0 && !row[column].IsMissing)
                {
                    throw Fault(
                        row,
                        $"{Phrase.Quote(row[column].Text)} is in column {column + 1}, which has no heading in row {Header.Number}. " +
                        "Name the column or, if a number or name in this row contains the separator, put it in quotes.");
                }
            }
        }
    }
}
