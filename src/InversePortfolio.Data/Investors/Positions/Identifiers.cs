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
        columns.Sort((one, other) => (Identifier.Rank(list.Heading(one)), one).CompareTo((Identifier.Rank(list.Heading(other)), other)));

        // A fund of funds lists what it holds under 'fund'.
        int? plainest = named ?? (columns.Count > 0 ? columns[0] : null);
        int[] funds = [.. list.Free.Where(column => NamesWhatIsHeld(list, days, column, plainest))];
        columns.InsertRange(columns.Count(column => !Vague.Has(list.Heading(column))), funds);

        int[] others = [.. list.Worded.Intersect(list.Free).Except(columns).Where(column => !Investor.Has(list.Heading(column)))];
        int main = named ?? BestPriced(list, columns, priced, fewest: 1) ?? BestPriced(list, others, priced, fewest: 2)
            ?? (columns.Count > 0 ? columns[0] : OnlyOne(list, others));
        int[] all = [main, .. columns.Where(column => column != main && !AssetClass.Has(list.Heading(column)))];
        list.Use(all);
        return new(all, named is not null);
    }

    private static int OnlyOne(PositionList list, int[] columns) =>
        columns is [int only] ? only
        : Array.FindAll(columns, column => list.Texts(column).Length > 1) is [int varying] ? varying
        : throw list.Table.Fault(
            $"cannot tell which column names the assets. Say which with {ColumnFlag.Choices("asset", columns.Select(list.Heading))}.");

    public static bool IsIdentifier(PositionList list, int column)
    {
        string heading = list.Heading(column);
        string[] texts = Identifier.Has(heading) ? list.Texts(column) : [];
        bool hasDecimals = Array.Exists(texts, text => text.Contains('.', StringComparison.Ordinal) && new Cell(text).IsNumber);
        bool numbered = Measures.Of(heading) == Measure.Unknown && !hasDecimals;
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
