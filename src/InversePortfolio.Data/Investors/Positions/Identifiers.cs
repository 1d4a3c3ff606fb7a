using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>The columns that name a list's assets. The first is the one by which the prices know most of them.</summary>
internal sealed record Identifiers(int[] Columns, bool IsChosenByUser)
{
    public int Main => Columns[0];

    public static Identifiers Of(Listing list, IReadOnlySet<string> priced)
    {
        FileTable table = list.Table;
        int? named = table.Named(list.Names.Asset);
        List<int> columns = [.. list.Free.Where(column => IsIdentifier(list, column)).OrderBy(column => Identifier.Rank(list.Heading(column)))];

        // A fund of funds lists what it holds under 'fund'.
        int[] funds = [.. list.Free.Where(column => NamesWhatIsHeld(list, column, named ?? columns.Cast<int?>().FirstOrDefault()))];
        columns.InsertRange(columns.Count(column => !Vague.Has(list.Heading(column))), funds);

        int[] others = [.. list.Worded.Intersect(list.Free).Except(columns).Where(column => !Investor.Has(list.Heading(column)))];
        int main = named ?? BestPriced(list, columns, priced, fewest: 1) ?? BestPriced(list, others, priced, fewest: 2)
            ?? (columns.Count > 0 ? columns[0] : others is [int only] ? only : throw table.Fault(
                $"cannot tell which column names the assets. Say which with {ColumnFlag.Choices("asset", others.Select(list.Heading))}."));

        int[] all = [main, .. columns.Where(column => column != main && !AssetClass.Has(list.Heading(column)))];
        list.Use(all);
        return new(all, named is not null);
    }

    private static bool IsIdentifier(Listing list, int column)
    {
        string heading = list.Heading(column);
        string[] texts = Identifier.Has(heading) ? list.Texts(column) : [];
        bool numbered = Measures.Of(heading) == Measure.Unknown && Array.TrueForAll(texts, text => !text.Contains('.') || !new Cell(text).IsNumber);
        return texts.Length > 0 && (list.Worded.Contains(column) || numbered);
    }

    private static bool NamesWhatIsHeld(Listing list, int column, int? identifier)
    {
        string heading = list.Heading(column);
        if (!Investor.Has(heading) || Headings.Fold(heading).StartsWith("investor", StringComparison.Ordinal) || list.Texts(column).Length < 2)
        {
            return false;
        }

        return identifier is { } asset
            ? list.Rows.GroupBy(row => row[column].Text).All(rows => rows.DistinctBy(row => row[asset].Text).Count() == 1)
            : Headings.Words(heading).Contains("fund") || list.Worded.Intersect(list.Free).Count() == 1;
    }

    private static int? BestPriced(Listing list, IEnumerable<int> columns, IReadOnlySet<string> priced, int fewest) => columns
        .Select(column => (Column: (int?)column, Matches: priced.Count == 0 ? 0 : list.Texts(column).Count(priced.Contains)))
        .Where(candidate => candidate.Matches >= fewest)
        .OrderByDescending(candidate => candidate.Matches)
        .FirstOrDefault().Column;
}
