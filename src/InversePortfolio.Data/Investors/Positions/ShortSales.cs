namespace InversePortfolio.Data;

/// <summary>Gives a minus sign to positions that only a column of Long and Short marks as short sales.</summary>
internal static class ShortSales
{
    public static void Sign(PositionList list)
    {
        Column[] sides = [.. list.Table.Free.Where(SaysLongOrShort)];
        list.Table.Use(sides);
        List<Position> shorts = list.Positions.FindAll(position => sides.Length > 0 && IsShort(sides[0], position[sides[0]].Text));
        if (shorts.Find(position => position.Amount > 0) is not { } unsigned)
        {
            return;
        }

        Column side = sides[0];
        if (!side.Is(Words.Side) || unsigned[side].IsNumber || shorts.Exists(position => position.Amount < 0))
        {
            throw list.Log.Fault(
                unsigned.Row,
                side,
                "stands beside an amount above 0. If it is a short sale, give the amount a minus sign. " +
                $"If not, give {ColumnFlag.Choices("ignore", [side])}.");
        }

        shorts.ForEach(position => position.Amount = -position.Amount);
        list.Log.Note(NoteKind.Adjustment, $"counted {Phrase.Count(shorts.Count, "row")} marked short under {side} as negative.");
    }

    private static bool SaysLongOrShort(Column column)
    {
        string[] words = column.IsWorded ? Array.ConvertAll(column.Texts, WordList.Fold) : [];
        return column.Is(Words.ShortFlag) && column.Texts.Any(text => IsShort(column, text)) || (column.Is(Words.Side)
            ? words.Contains("short") || words.Contains("s") && words.Contains("l")
            : words.Contains("short") && !column.Mentions(Words.OpinionWord) && words.All(word => word is "long" or "short"));
    }

    private static bool IsShort(Column column, string text) => WordList.Fold(text) is "short" or "s" || text == "-1"
        || new Cell(text).IsTrue && !column.Is(Words.Side) && column.HeadingWords.Contains("short");
}
