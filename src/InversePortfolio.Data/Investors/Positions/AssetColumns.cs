namespace InversePortfolio.Data;

/// <summary>Finds the columns that name a list's assets, and puts first the one by which the prices know most of them.</summary>
internal static class AssetColumns
{
    public static Column[] Of(PositionList list)
    {
        FileTable table = list.Table;
        Column? named = table.Named(list.Names.Asset);
        Column[] candidates = [.. table.Free.Where(column => IsIdentifier(table, column))];
        List<Column> columns = [.. candidates.Where(column => !IsOneNumberForAll(list, column, candidates)).OrderBy(Rank)];

        // A fund of funds lists what it holds under 'fund'.
        Column[] funds = [.. table.Free.Where(column => NamesWhatIsHeld(list, column, named ?? columns.FirstOrDefault()))];
        columns.InsertRange(columns.Count(column => !column.Is(Words.Vague)), funds);
        Column[] others = [.. table.Free.Except(columns).Where(column => column.IsWorded && !column.Is(Words.Investor))];
        Column main = named ?? BestPriced(columns, fewest: 1) ?? BestPriced(others, fewest: 2) ?? columns.FirstOrDefault()
            ?? Roles.Only(others) ?? Roles.Only(others.Where(column => column.Texts.Length > 1))
            ?? throw list.Log.Fault($"cannot tell which column names the assets. Say which with {ColumnFlag.Choices("asset", others)}.");
        if (table.Columns.Any(twin => twin != main && twin.IsNamed(main.Heading) && table.Rows.Any(row => row[twin] != row[main])))
        {
            throw list.Log.Fault($"two columns are named {main}. If lists stand side by side, put one below the other.");
        }

        Column[] all = [main, .. columns.Where(column => column != main && !column.Is(Words.AssetClass) && !Groups(table, column, main))];
        table.Use(all);
        return all;

        Column? BestPriced(IEnumerable<Column> among, int fewest) =>
            among.Where(column => Matches(column) >= fewest).MaxBy(Matches);

        int Matches(Column column) => list.Priced.Count == 0 ? 0 : column.Texts.Count(list.Priced.Contains);
    }

    /// <summary>Whether a heading names assets. A CIK is the filer's.</summary>
    public static bool NamesAssets(Column column) => column.Is(Words.Held) || column.Scheme is { Kind: not SchemeKind.Company };

    public static bool IsIdentifier(FileTable table, Column column)
    {
        string[] texts = NamesAssets(column) ? column.Texts : [];
        bool hasDecimals = Array.Exists(texts, text => text.Contains('.') && new Cell(text).IsNumber);
        bool numbered = column.Measure == Measure.Unknown && (!hasDecimals || column.Scheme?.Kind == SchemeKind.Code);
        bool countsRows = column.Is(Words.Vague) && texts.Length == table.Rows.Count && table.Columns.Any(other => other.IsWorded);
        return texts.Length > 0 && (column.IsWorded || numbered && !countsRows);
    }

    /// <summary>A heading such as 'Holdings Ticker' ranks as its scheme does.</summary>
    private static int Rank(Column column) => Words.Held.Rank(column.Is(Words.Held) ? column.Heading : column.Scheme?.Name ?? "");

    /// <summary>A 'Name' or 'ID' each of whose values covers several assets is their owner's, or their group's.</summary>
    private static bool Groups(FileTable table, Column column, Column main) => !column.Is(Words.Code) && column.Texts.Length > 1
        && table.Rows.Where(row => !row[column].IsMissing && !row[main].IsMissing)
            .GroupBy(row => row[column].Text).ToArray() is [_, _, ..] groups
        && groups.All(main.VariesIn);

    /// <summary>A number that most of a date's securities share, as the fund's size under 'assets', names none of them.</summary>
    private static bool IsOneNumberForAll(PositionList list, Column column, Column[] candidates)
    {
        var alike = list.Positions.GroupBy(row => (row.Date, row[column].Text), row => row.Row);
        return column is { IsWorded: false, Scheme: null } && candidates
            .Where(other => other.Scheme is { Kind: <= SchemeKind.Ticker })
            .Any(other => 2 * alike.Where(other.VariesIn).Sum(rows => rows.Count()) > list.Positions.Count);
    }

    private static bool NamesWhatIsHeld(PositionList list, Column column, Column? identifier)
    {
        if (!column.Is(Words.Investor) || column.HeadingWords.Contains("investor") || column.Texts.Length < 2)
        {
            return false;
        }

        return identifier is not null
            ? column.Settles(identifier)
            : list.Table.Free.Count(other => other.IsWorded) == 1
                || list.Positions.DistinctBy(row => (row[column].Text, row.Date)).Count() == list.Positions.Count;
    }
}
