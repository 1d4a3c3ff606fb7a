using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Refuses lists of purchases and sales, which have the columns of a list of positions.</summary>
internal static class Trades
{
    /// <summary>By the words in any column, or by headings that only trades have. Whole weights are always positions.</summary>
    public static void RefuseByColumns(PositionList list, int? dateColumn)
    {
        if (list.Numeric.Any(column => Measures.IsAmount(list.Heading(column), list.Names) && list.IsWhole(column)))
        {
            return;
        }

        foreach (int column in list.Free.Where(column => !OpinionWord.IsMentionedIn(list.Heading(column))))
        {
            string heading = list.Heading(column);
            string[] texts = list.Worded.Contains(column) ? list.Texts(column) : [];
            bool lettered = texts.Contains("B") && Array.TrueForAll(texts, text => text is "B" or "S");
            string? word = Array.Find(texts, SaysBuyOrSell);
            if (word is not null || lettered || TradeColumn.Has(heading))
            {
                throw Refusal(list, word is null ? "there is a column" : $"{Phrase.Quote(word)} stands under", heading, "ignore");
            }
        }

        Measure[] measures = Array.ConvertAll(list.Numeric, column => Measures.Of(list.Heading(column)));
        bool hasOnlyShares = measures.Contains(Measure.Shares) && !measures.Intersect([Measure.Value, Measure.Weight, Measure.Share]).Any();
        if (dateColumn is { } date && list.Names.Date is null && hasOnlyShares && TradeDate.Has(list.Heading(date)))
        {
            throw Refusal(list, "they have no market value and are dated by", list.Heading(date), "date");
        }
    }

    /// <summary>Amounts of money, one on each date, are no portfolios.</summary>
    public static void RefuseLoneRows(IReadOnlyList<Position> positions, int? dateColumn)
    {
        PositionList list = positions[0].List;
        int[] counts = [.. positions.CountBy(position => position.Date).Select(date => date.Value)];
        bool scattered = counts.Length > 2 && 2 * counts.Count(count => count == 1) > counts.Length
            && positions.DistinctBy(position => position.Asset).Skip(1).Any();
        if (scattered && dateColumn is { } column && list.Names.Date is null && !Position.AreWhole(positions, position => position.Date))
        {
            throw list.Table.Fault(
                "most dates have a single row, so these look like trades or purchases, not positions. Give all that was held on each " +
                $"date. If that is what the rows are, confirm it with {ColumnFlag.Choices("date", [list.Heading(column)])}.");
        }
    }

    private static bool SaysBuyOrSell(string text) =>
        Headings.Words(text).SkipWhile(word => word is "you" or "market" or "limit" or "short").Take(1).Any(TradeWord.Has);

    private static InputException Refusal(PositionList list, string evidence, string heading, string role) => list.Table.Fault(
        $"these are trades, not positions, since {evidence} {Phrase.Quote(heading)}. Give what was held on each date. " +
        $"If each row is the whole position after a trade, give {ColumnFlag.Choices(role, [heading])}.");
}
