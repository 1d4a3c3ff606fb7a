using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Refuses lists of purchases and sales, which have the columns of a list of positions.</summary>
internal static class Trades
{
    /// <summary>By the words in any column, or by headings that only trades have. Whole weights are always positions.</summary>
    public static void RefuseByColumns(PositionList list, int? dateColumn)
    {
        // A filing may describe a currency contract as "Sold 100 EUR".
        if (list.SectionOf[0].Grid.IsFiling
            || list.Numeric.Any(column => Measures.IsAmount(list.Heading(column), list.Names) && list.IsWhole(column)))
        {
            return;
        }

        foreach (int column in list.Worded.Where(column => !OpinionWord.IsMentionedIn(list.Heading(column))))
        {
            if (WordOfATrade(list, column) is { } word)
            {
                throw Refusal(list, $"{Phrase.Quote(word)} stands under", column, "ignore");
            }
        }

        // Beside a market value, a fee or the day of the last trade only describes the position.
        Measure[] measures = [.. list.Numeric.Where(column => !IsOfATrade(list, column)).Select(list.Heading).Select(Measures.Of)];
        bool hasValue = list.Names.Value is not null || measures.Intersect([Measure.Value, Measure.Weight, Measure.Share]).Any();
        foreach (int column in list.Free.Where(column => TradeColumn.Has(list.Heading(column)) || !hasValue && IsOfATrade(list, column)))
        {
            bool isAmount = list.Numeric is [int only] && only == column || Measures.Of(list.Heading(column)) == Measure.Value;
            string role = isAmount ? "value" : Measures.Of(list.Heading(column)) == Measure.Shares ? "shares" : "ignore";
            throw Refusal(list, "there is a column", column, role);
        }

        if (dateColumn is { } date && list.Names.Date is null && !hasValue && measures.Contains(Measure.Shares) && IsOfATrade(list, date))
        {
            throw Refusal(list, "they have no market value and are dated by", date, "date");
        }
    }

    /// <summary>Amounts of money, one on each date, are no portfolios.</summary>
    public static void RefuseLoneRows(IReadOnlyList<Position> positions, int? dateColumn)
    {
        PositionList list = positions[0].List;
        int[] counts = [.. positions.CountBy(position => position.Date).Select(date => date.Value)];
        bool scattered = counts.Length > 2 && !list.SectionOf[0].Grid.IsFiling
            && 2 * counts.Count(count => count == 1) > counts.Length
            && positions.DistinctBy(position => position.Asset).Skip(1).Any();
        if (scattered && dateColumn is { } column && list.Names.Date is null && !Position.AreWhole(positions, position => position.Date))
        {
            throw list.Table.Fault(
                "most dates have a single row, so these look like trades or purchases, not positions. Give all that was held on each " +
                $"date. If that is what the rows are, confirm it with {ColumnFlag.Choices("date", [list.Heading(column)])}.");
        }
    }

    private static bool IsOfATrade(PositionList list, int column) => TradeColumnWord.IsMentionedIn(list.Heading(column));

    private static string? WordOfATrade(PositionList list, int column)
    {
        string[] texts = list.Texts(column);
        if (!list.Free.Contains(column))
        {
            // A name may start with Buy, but "Bought 10 ALDR" is none.
            return Array.Find(texts, text => Headings.Words(text) is [_, [>= '0' and <= '9', ..], ..] && SaysBuyOrSell(text));
        }

        bool lettered = texts.Length > 1 && Array.TrueForAll(texts, text => text is "B" or "S" or "b" or "s");
        bool areActions = ActionColumn.Has(list.Heading(column))
            && !Array.TrueForAll(texts, text => Headings.Fold(text) is "long" or "short" or "l" or "s" or "hold" or "open" or "active");
        return Array.Find(texts, SaysBuyOrSell) ?? (lettered || areActions ? texts[^1] : null);
    }

    private static bool SaysBuyOrSell(string text) =>
        Headings.Words(text).SkipWhile(word => word is "you" or "market" or "limit" or "short").Take(1).Any(TradeWord.Has);

    private static InputException Refusal(PositionList list, string evidence, int column, string role) => list.Table.Fault(
        $"these are trades, not positions, since {evidence} {Phrase.Quote(list.Heading(column))}. Give what was held on each date. " +
        $"If each row is the whole position after a trade, give {ColumnFlag.Choices(role, [list.Heading(column)])}.");
}
