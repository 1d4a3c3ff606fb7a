namespace InversePortfolio.Data;

/// <summary>A table that has been told from the text around it: its headings, its rows, and a profile of each column.</summary>
internal sealed class FileTable
{
    /// <summary>The column at <paramref name="key"/> needs no heading.</summary>
    public FileTable(Grid grid, Row header, IReadOnlyList<Row> rows, int key = -1)
    {
        Grid = grid;
        Header = header;
        Rows = rows;
        All = [.. Enumerable.Range(0, Math.Max(header.Cells.Length, key + 1)).Select(at => new Column(at, header[at].Text, rows))];
        Key = key < 0 ? null : All[key];
        Columns = Array.FindAll(All, column => column != Key && column.Heading.Length > 0 && !Names.Ignores(column.Heading));
    }

    public Grid Grid { get; }

    public ReadLog Log => Grid.Log;

    public ReadOptions Options => Log.Options;

    public ColumnNames Names => Grid.Names;

    public Row Header { get; }

    /// <summary>The other level of a two-level header.</summary>
    public Row? SecondHeader { get; init; }

    /// <summary>Every row above the first of <see cref="Rows"/>: titles, headings and units.</summary>
    public IReadOnlyList<Row> Above { get; init; } = [];

    public IEnumerable<Row> Titles => Above.Where(row => row.Number < Header.Number);

    public IReadOnlyList<Row> Rows { get; }

    public Column[] All { get; }

    /// <summary>The column by which the table was found: of dates or, in a table without them, of assets.</summary>
    public Column? Key { get; }

    /// <summary>The columns with a heading, other than <see cref="Key"/> and those to be ignored.</summary>
    public Column[] Columns { get; }

    /// <summary>Those that have no role so far.</summary>
    public IEnumerable<Column> Free => Columns.Where(column => !column.IsUsed);

    /// <summary>Empty in a table without dates.</summary>
    public DateColumn Dates { get; set; } = new([], false);

    public bool IsDated => Dates.Days.Length > 0;

    /// <summary>Whether dates recur as they do with a row per date and asset, and not just by a row copied twice.</summary>
    public bool DatesRepeat => Dates.Days.Distinct().Count() <= 0.75 * Rows.Count;

    /// <summary>The date of a row. In a table without dates it is <see cref="Calendar.Always"/>.</summary>
    public DateOnly DayOf(int row) => IsDated ? Dates.Days[row] : Calendar.Always;

    /// <summary>The column that a name given with <c>--column</c> stands for, if this table has it.</summary>
    public Column? Named(string? name) => Array.FindAll(Columns, column => column.IsNamed(name)) switch
    {
        [] => null,
        [Column only] => only,
        [Column first, ..] => throw Log.Fault($"two columns are named {first}. Rename or delete one."),
    };

    public Column? Best(WordList words) => words.Best(Columns);

    /// <summary>Gives these columns a role.</summary>
    public void Use(params IEnumerable<Column?> columns)
    {
        foreach (Column column in columns.OfType<Column>().Intersect(All))
        {
            column.IsUsed = true;
        }
    }

    /// <summary>Accounts for the columns that were given no role.</summary>
    public void NoteUnused() => Log.Note(NoteKind.Unused, Free, unused => $"did not use {Phrase.Count(Free.Count(), "column")}: {unused}.");

    /// <summary>The asset that a row is about.</summary>
    public string Asset(Row row, Column column) =>
        row[column].Text is [_, ..] name ? name : throw Log.Fault(row, "the asset's name is missing. Fill it in, or delete the row.");

    /// <summary>Refuses a cell without a heading, which is most often half of one that the separator has cut.</summary>
    public FileTable Checked()
    {
        // Left of all headings, a column without one is a row counter.
        int first = Array.FindIndex(All, column => column == Key || column.Heading.Length > 0);
        foreach (Row row in Rows)
        {
            for (int at = first; at < row.Cells.Length; at++)
            {
                if (Header[at].Text.Length == 0 && at != Key?.Index && !row[at].IsMissing)
                {
                    throw Log.Fault(
                        row,
                        $"{Phrase.Quote(row[at].Text)} is in column {at + 1}, which has no heading in row {Header.Number}. " +
                        "Name the column or, if a number or name in this row contains the separator, put it in quotes.");
                }
            }
        }

        ColumnFlag.Account(Header.Cells.Select(cell => cell.Text), Log);
        return this;
    }

    /// <summary>A column of formulas that were never calculated is not an empty one.</summary>
    public void RequireCalculated(IEnumerable<Column> columns)
    {
        if (columns.FirstOrDefault(column => !column.HasNumbers && column.Texts.Contains(Cell.Uncalculated.Text)) is { } formulas)
        {
            throw Log.Fault(Rows.First(row => row[formulas] == Cell.Uncalculated), formulas, "");
        }
    }
}
