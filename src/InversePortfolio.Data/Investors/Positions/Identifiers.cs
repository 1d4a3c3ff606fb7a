using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>The columns that name a list's assets. The first is the one by which the prices know most of them.</summary>
internal sealed record Identifiers(int[] Columns, bool IsChosenByUser)
{
    public int Main => Columns[0];

    public static Identifiers Of(PositionList list, DateOnly[] days, IReadOnlySet<string> priced)
    {
        int? named = list.Table.Named(list.Names.Asset);
        List<int> columns = [.. list.Free.Where(column => IsIdentifier(list, column))];
        columns = [.. columns
            .Where(column => !IsOneNumberForAll(list, days, column, columns))
            .OrderBy(column => (uint)AnyName.Rank(list.Heading(column)))];

        // A fund of funds lists what it holds under 'fund'.
        int? plainest = named ?? (columns.Count > 0 ? columns[0] : null);
        int[] funds = [.. list.Free.Where(column => NamesWhatIsHeld(list, days, column, plainest))];
        columns.InsertRange(columns.Count(column => !Vague.Has(list.Heading(column))), funds);

        int[] others = [.. list.Worded.Intersect(list.Free).Except(columns).Where(column => !Investor.Has(list.Heading(column)))];
        int main = named ?? BestPriced(list, columns, priced, fewest: 1) ?? BestPriced(list, others, priced, fewest: 2)
            ?? (columns.Count > 0 ? columns[0] : OnlyOne(list, others));
        IEnumerable<int> further = columns.Where(column => column != main && !AssetClass.Has(list.Heading(column)));
        int[] all = [main, .. further.Where(column => !Groups(list, column, main))];
        RequireOneBlock(list, main);
        list.Use(all);
        return new(all, named is not null);
    }

    /// <summary>A 'Name' or 'ID' each of whose values covers several assets is their owner's, or their group's.</summary>
    private static bool Groups(PositionList list, int column, int main)
    {
        ILookup<string, string> assetsOf = list.Rows
            .Where(row => !row[column].IsMissing && !row[main].IsMissing)
            .ToLookup(row => row[column].Text, row => row[main].Text);
        return !Code.Has(list.Heading(column)) && assetsOf.Count > 1 && assetsOf.All(assets => assets.Distinct().Skip(1).Any());
    }

    /// <summary>A number that most of a date's securities share, as the fund's size under 'assets', names none of them.</summary>
    private static bool IsOneNumberForAll(PositionList list, DateOnly[] days, int column, List<int> candidates) =>
        !list.Worded.Contains(column)
        && Scheme.Of(list.Heading(column)) is null
        && candidates.Exists(other =>
            Scheme.Of(list.Heading(other)) is { Kind: <= SchemeKind.Ticker } && 2 * RowsSharing(list, days, column, other) > days.Length);

    private static int RowsSharing(PositionList list, DateOnly[] days, int column, int identifier) => list.Rows
        .Select((row, index) => (Key: (days[index], row[column].Text), Asset: row[identifier].Text))
        .GroupBy(row => row.Key, row => row.Asset)
        .Where(assets => assets.Distinct().Skip(1).Any())
        .Sum(assets => assets.Count());

    private static void RequireOneBlock(PositionList list, int main)
    {
        string heading = list.Heading(main);
        IEnumerable<int> twins = list.Table.Columns.Where(column => AssetNames.Comparer.Equals(list.Heading(column), heading));
        if (twins.Any(twin => list.Rows.Any(row => row[twin] != row[main])))
        {
            throw list.Table.Fault($"two columns are named {Phrase.Quote(heading)}. If lists stand side by side, put one below the other.");
        }
    }

    private static int OnlyOne(PositionList list, int[] columns) =>
        columns is [int only] ? only
        : Array.FindAll(columns, column => list.Texts(column).Length > 1) is [int varying] ? varying
        : throw list.Table.Fault(
            $"cannot tell which column names the assets. Say which with {ColumnFlag.Choices("asset", columns.Select(list.Heading))}.");

    public static bool IsIdentifier(PositionList list, int column)
    {
        string heading = list.Heading(column);
        string[] texts = NamesAssets(heading) ? list.Texts(column) : [];
        bool hasDecimals = Array.Exists(texts, text => text.Contains('.', StringComparison.Ordinal) && new Cell(text).IsNumber);
        bool numbered = Measures.Of(heading) == Measure.Unknown && (!hasDecimals || Scheme.Of(heading)?.Kind == SchemeKind.Code);
        bool countsRows = Vague.Has(heading) && list.Worded.Length > 0 && texts.Length == list.Rows.Count;
        return texts.Length > 0 && (list.Worded.Contains(column) || numbered && !countsRows);
    }

    private static bool NamesWhatIsHeld(PositionList list, DateOnly[] days, int column, int? identifier)
    {
        string heading = list.Heading(column);
        if (!Investor.Has(heading) || Headings.Words(heading).Contains("investor") || list.Texts(column).Length < 2)
        {
            return false;
        }

        return identifier is { } asset
            ? list.Rows.GroupBy(row => row[column].Text).All(rows => rows.DistinctBy(row => row[asset].Text).Count() == 1)
            : list.Worded.Intersect(list.Free).Count() == 1
                || list.Rows.Zip(days, (row, day) => (row[column].Text, day)).Distinct().Count() == list.Rows.Count;
    }

    private static int? BestPriced(PositionList list, IEnumerable<int> columns, IReadOnlySet<string> priced, int fewest) => columns
        .Select(column => (Column: (int?)column, Matches: priced.Count == 0 ? 0 : list.Texts(column).Count(priced.Contains)))
        .Where(candidate => candidate.Matches >= fewest)
        .OrderByDescending(candidate => candidate.Matches)
        .FirstOrDefault().Column;
}
