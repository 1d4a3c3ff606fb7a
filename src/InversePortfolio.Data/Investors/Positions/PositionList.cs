namespace InversePortfolio.Data;

/// <summary>
/// All the sections that have the same headings, as one table. So a date order or a decimal mark that one file proves holds for the rest.
/// </summary>
internal sealed class PositionList
{
    private readonly HashSet<int> used = [];
    private readonly string[]?[] texts;

    public PositionList(IReadOnlyList<Section> sections, ReadLog log, bool severalFiles)
    {
        List<Row> rows = [];
        List<Section> sectionOf = [];
        foreach (Section section in sections)
        {
            rows.AddRange(severalFiles ? section.Rows.Select(row => row with { Origin = section.Grid.Source }) : section.Rows);
            sectionOf.AddRange(section.Rows.Select(_ => section));
        }

        var grid = new Grid(log) { IsCommaSeparated = sections.All(section => section.Grid.IsCommaSeparated) };
        Table = new(grid, sections[0].Header, rows);
        texts = new string[Table.Header.Cells.Length][];
        SectionOf = sectionOf;
        Numeric = [.. Table.Columns.Where(Table.HasNumbers)];
        Worded = [.. Table.Columns.Where(IsWorded)];
    }

    public FileTable Table { get; }

    /// <summary>Each row's section.</summary>
    public IReadOnlyList<Section> SectionOf { get; }

    public IReadOnlyList<Row> Rows => Table.Rows;

    public ColumnNames Names => Table.Options.Columns;

    /// <summary>The columns with any number.</summary>
    public int[] Numeric { get; }

    /// <summary>The columns that are mostly text other than dates.</summary>
    public int[] Worded { get; }

    /// <summary>The columns that have been given no role so far.</summary>
    public IEnumerable<int> Free => Table.Columns.Where(column => !used.Contains(column) && !IsNamedByUser(column));

    /// <summary>
    /// The rows of each date and apparent investor, once <see cref="Group"/> has been called. They serve as evidence only.
    /// </summary>
    public IReadOnlyList<Row[]> Portfolios { get; private set; } = [];

    public void Group(DateOnly[] days)
    {
        int? owner = Table.Named(Names.Investor) ?? PositionHeadings.Investor.Best(Table.Header, Free);
        Portfolios = [.. Rows.Index()
            .GroupBy(row => (SectionOf[row.Index].Grid, days[row.Index], owner is { } name ? row.Item[name].Text : ""), row => row.Item)
            .Select(rows => rows.ToArray())];
    }

    /// <summary>Whether a column adds up as weights do in most portfolios.</summary>
    public bool IsWhole(int column) =>
        2 * Portfolios.Count(rows => Measures.IsWhole(rows.Sum(row => Measures.Roughly(row[column])))) > Portfolios.Count;

    public void Use(IEnumerable<int> columns) => used.UnionWith(columns);

    public bool IsUsed(int column) => used.Contains(column);

    public string Heading(int column) => Table.Heading(column);

    /// <summary>The different things that a column says.</summary>
    public string[] Texts(int column) => texts[column] ??=
        [.. Rows.Select(row => row[column].Text).Distinct().Where(text => !new Cell(text).IsMissing).Distinct(AssetNames.Comparer)];

    private bool IsNamedByUser(int column) => Names.All.Any(given => ColumnNames.Matches(given.Name, Heading(column)));

    private bool IsWorded(int column)
    {
        Cell[] cells = [.. Rows.Select(row => row[column]).Where(cell => !cell.IsMissing).Take(TableStart.SearchedRows)];
        return 2 * cells.Count(cell => cell.IsWords && !cell.IsDate) > cells.Length;
    }
}
