namespace InversePortfolio.Data;

/// <summary>Every cell of a text file or worksheet, before any is given a meaning.</summary>
/// <param name="log">Its file.</param>
/// <param name="name">That of its sheet, or else of its file without the ending. It may name an asset or a date.</param>
internal sealed class Grid(ReadLog log, string name = "")
{
    /// <summary>How far down a table's start is looked for, and its columns are sampled.</summary>
    public const int SearchedRows = 200;

    private readonly string unpacked = $"{log.Source}, unpacked,";
    private long characters;

    public ReadLog Log => log;

    public string Name => name;

    public ColumnNames Names => log.Options.Columns;

    public List<Row> Rows { get; private init; } = [];

    public long CellCount { get; private set; }

    public bool IsCommaSeparated { get; set; }

    public void Add(int number, Cell[] cells)
    {
        Limits.Require(log.Source, cells.Length, Limits.Columns, "column");
        Limits.Require(log.Source, number, Limits.Rows, "row");
        Limits.Require(log.Source, CellCount += cells.Length, Limits.Cells, "cell");

        // A format may store one long text once for all its rows.
        Limits.Require(unpacked, characters += cells.Sum(cell => (long)cell.Text.Length), Limits.UnpackedBytes, "byte");
        int length = Array.FindLastIndex(cells, cell => cell.Text.Length > 0) + 1;
        if (length > 0)
        {
            Rows.Add(new Row(number, length == cells.Length ? cells : cells[..length]));
        }
    }

    /// <summary>A grid with only its first rows, to which a table in another layout can be added.</summary>
    public Grid Top(int count, ReadLog? other = null) =>
        new(other ?? log, name) { IsCommaSeparated = IsCommaSeparated, Rows = [.. Rows.Take(count)] };

    /// <summary>The first rows under a row that may hold headings, by which to judge its columns.</summary>
    public FileTable SampleUnder(int header) => new(this, Rows[header], [.. Rows.Skip(header + 1).Take(SearchedRows)]);
}
