namespace InversePortfolio.Data;

/// <summary>
/// All the sections that have the same headings, as one table. So a date order or a decimal mark that one file proves holds for the rest.
/// Every column is given a role, shown not to matter, or stops the reading.
/// </summary>
internal sealed class PositionList
{
    private PositionList(Section[] sections, ReadLog log, IReadOnlySet<string> priced, bool severalFiles)
    {
        Sections = sections;
        Priced = priced;
        Positions = [.. sections.SelectMany(section => section.Rows.Select(row =>
            new Position(section, severalFiles ? row with { Origin = section.Grid.Log.Source } : row) { List = this }))];
        var grid = new Grid(sections.All(section => section.Grid == sections[0].Grid) ? sections[0].Grid.Log : log)
        {
            IsCommaSeparated = sections.All(section => section.Grid.IsCommaSeparated),
        };
        Table = new FileTable(grid, sections[0].Header, [.. Positions.Select(position => position.Row)]).Checked();
        Table.Use(Table.Columns.Where(column => Names.All.Any(given => column.IsNamed(given.Name))));
    }

    public FileTable Table { get; }

    public ReadLog Log => Table.Log;

    public ColumnNames Names => Table.Names;

    public Section[] Sections { get; }

    /// <summary>The names by which the prices know their assets.</summary>
    public IReadOnlySet<string> Priced { get; }

    /// <summary>At first one for each row. Totals and the like are removed as they are found.</summary>
    public List<Position> Positions { get; private set; }

    /// <summary>The columns that name the assets. The first is the one by which the prices know most of them.</summary>
    public Column[] Identifiers { get; private set; } = [];

    public Column Main => Identifiers[0];

    /// <summary>Whether the user, a ticker or a code tells the assets apart, as a company's name does not.</summary>
    public bool HasSureNames => Main.IsNamed(Names.Asset) || Main.Is(Words.AssetClass) || Array.Exists(
        Identifiers, column => column.Scheme is { } scheme ? scheme.Kind <= SchemeKind.Ticker : column.Is(Words.TickerOrCode));

    public Column? Dates { get; private set; }

    /// <summary>The rows of each file, date and apparent investor. They serve as evidence only.</summary>
    public Position[][] Portfolios { get; private set; } = [];

    /// <summary>With <paramref name="mayBeUndated"/>, a list without any date holds on every day.</summary>
    public static List<Position> Read(IReadOnlyList<Section> sections, ReadLog log, IReadOnlySet<string> priced, bool mayBeUndated)
    {
        bool severalFiles = sections.Any(section => section.Grid.Log.Source != log.Source);
        return [.. sections.GroupBy(section => string.Join('\n', section.Header.Cells.Select(cell => WordList.Fold(cell.Text))))
            .SelectMany(alike => new PositionList([.. alike], log, priced, severalFiles).Read(mayBeUndated))];
    }

    /// <summary>The columns of numbers that have no role so far, by what they measure.</summary>
    public Column[] Measuring(params Measure[] measures) =>
        [.. Table.Free.Where(column => measures.Contains(column.Measure) && column.HasNumbers)];

    /// <summary>Whether a column adds up as weights do in most portfolios.</summary>
    public bool IsWhole(Column column) =>
        2 * Portfolios.Count(rows => Measures.IsWhole(rows.Sum(row => row[column].Roughly))) > Portfolios.Length;

    private List<Position> Read(bool mayBeUndated)
    {
        Dates = new PositionDates(this).Read(mayBeUndated);
        Identifiers = AssetColumns.Of(this);
        Column? owner = Table.Named(Names.Investor) ?? Words.Investor.Best(Table.Free);
        Portfolios = [.. Positions.GroupBy(row => (row.File, row.Date, owner is null ? "" : row[owner].Text)).Select(Enumerable.ToArray)];
        Trades.RefuseByColumns(this);
        Filing.Mark(this);
        Column amounts = Amounts.Read(this);
        new Subtotals(this).Remove();
        Derivatives.Mark(this);
        ShortSales.Sign(this);
        new Owners(this).Assign();
        new AssetNaming(this).Name();
        Positions = new Amendments(Log).Settle(Positions);
        Coverage.Require(this, amounts);
        Trades.RefuseLoneRows(this);
        Table.NoteUnused();
        return Positions;
    }
}
