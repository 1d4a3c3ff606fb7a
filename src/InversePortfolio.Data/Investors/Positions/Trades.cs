namespace InversePortfolio.Data;

/// <summary>Refuses lists of purchases and sales, which have the columns of a list of positions.</summary>
internal static class Trades
{
    /// <summary>By the words in any column, or by headings that only trades have. Whole weights are always positions.</summary>
    public static void RefuseByColumns(PositionList list)
    {
        Column[] numeric = Array.FindAll(list.Table.Columns, column => column.HasNumbers);
        if (numeric.Any(column => Measures.IsAmount(column.Heading, list.Names) && list.IsWhole(column)))
        {
            return;
        }

        foreach (Column column in list.Table.Columns.Where(column => column.IsWorded && !column.Mentions(Words.OpinionWord)))
        {
            if (WordOfATrade(column) is { } word)
            {
                throw Refusal($"{Phrase.Quote(word)} stands under", column, "ignore");
            }
        }

        // Beside a market value, a fee or the day of the last trade only describes the position.
        Measure[] measures = [.. numeric.Where(column => !column.Mentions(Words.TradeHeadingWord)).Select(column => column.Measure)];
        bool hasValue = list.Names.Value is not null || measures.Intersect([Measure.Value, Measure.Weight, Measure.Share]).Any();
        bool IsOfTrades(Column column) => column.Is(Words.TradeHeading) || !hasValue && column.Mentions(Words.TradeHeadingWord);
        if (list.Table.Free.FirstOrDefault(IsOfTrades) is { } sign)
        {
            bool isAmount = Roles.Only(numeric) == sign || sign.Measure == Measure.Value;
            throw Refusal("there is a column", sign, isAmount ? "value" : sign.Measure == Measure.Shares ? "shares" : "ignore");
        }

        if (list is { Dates: { } dates, Names.Date: null } && !hasValue && measures.Contains(Measure.Shares)
            && dates.Mentions(Words.TradeHeadingWord))
        {
            throw Refusal("they have no market value and are dated by", dates, "date");
        }

        InputException Refusal(string evidence, Column column, string role) => list.Log.Fault(
            $"these are trades, not positions, since {evidence} {column}. Give what was held on each date. If each row is the whole " +
            $"position after a trade, give {ColumnFlag.Choices(role, [column])}.");
    }

    /// <summary>Amounts of money, one on each date, are no portfolios.</summary>
    public static void RefuseLoneRows(PositionList list)
    {
        int[] counts = [.. list.Positions.CountBy(position => position.Date).Select(date => date.Value)];
        if (counts.Length > 2 && 2 * counts.Count(count => count == 1) > counts.Length && list is { Dates: { } dates, Names.Date: null }
            && list.Positions.DistinctBy(position => position.Asset).Skip(1).Any()
            && !Position.AreWhole(list.Positions, position => position.Date))
        {
            throw list.Log.Fault(
                "most dates have a single row, so these look like trades or purchases, not positions. Give all that was held on each " +
                $"date. If that is what the rows are, confirm it with {ColumnFlag.Choices("date", [dates])}.");
        }
    }

    private static string? WordOfATrade(Column column)
    {
        // A name may start with Buy, but "Bought 10 ALDR" is none.
        string[] texts = column.Texts;
        bool lettered = texts.Length > 1 && texts.All(text => text is "B" or "S" or "b" or "s");
        bool areActions = column.Is(Words.Action)
            && !texts.All(text => WordList.Fold(text) is "long" or "short" or "l" or "s" or "hold" or "open" or "active");
        return column.IsUsed
            ? Array.Find(texts, text => WordList.Split(text) is [_, [>= '0' and <= '9', ..], ..] && SaysBuyOrSell(text))
            : Array.Find(texts, SaysBuyOrSell) ?? (lettered || areActions ? texts[^1] : null);
    }

    private static bool SaysBuyOrSell(string text) =>
        WordList.Split(text).SkipWhile(word => word is "you" or "market" or "limit" or "short").Take(1).Any(Words.TradeWord.Has);
}
