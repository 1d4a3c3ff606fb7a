using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Gives a minus sign to positions that only a column of Long and Short marks as short sales.</summary>
internal static class ShortSales
{
    public static List<Position> Sign(List<Position> positions)
    {
        PositionList list = positions[0].List;
        int[] sides = [.. list.Free.Where(column => SaysLongOrShort(list, column))];
        list.Use(sides);
        return sides.Take(1).Aggregate(positions, Sign);
    }

    private static bool SaysLongOrShort(PositionList list, int column)
    {
        string heading = list.Heading(column);
        if (ShortFlag.Has(heading) && list.Rows.Any(row => IsShort(heading, row[column])))
        {
            return true;
        }

        string[] words = list.Worded.Contains(column) ? [.. list.Texts(column).Select(Headings.Fold)] : [];
        return SideColumn.Has(heading)
            ? words.Contains("short") || words.Contains("s") && words.Contains("l")
            : words.Contains("short") && !OpinionWord.IsMentionedIn(heading) && Array.TrueForAll(words, word => word is "long" or "short");
    }

    private static bool IsShort(string heading, Cell cell) => Headings.Fold(cell.Text) is "short" or "s" || cell.Text == "-1"
        || cell.IsTrue && !SideColumn.Has(heading) && Headings.Words(heading).Contains("short");

    private static List<Position> Sign(List<Position> positions, int column)
    {
        PositionList list = positions[0].List;
        string heading = list.Heading(column);
        List<Position> shorts = positions.FindAll(IsMarked);
        if (shorts.Find(position => position.Amount > 0) is not { } unsigned)
        {
            return positions;
        }

        if (!SideColumn.Has(heading) || unsigned.Row[column].IsNumber || shorts.Exists(position => position.Amount < 0))
        {
            throw unsigned.Fault(
                column,
                "stands beside an amount above 0. If it is a short sale, give the amount a minus sign. If not, give " +
                $"{ColumnFlag.Choices("ignore", [heading])}.");
        }

        list.Table.Note($"counted {Phrase.Count(shorts.Count, "row")} marked short under {Phrase.Quote(heading)} as negative.");
        return positions.ConvertAll(position => IsMarked(position) ? position with { Amount = -position.Amount } : position);

        bool IsMarked(Position position) => IsShort(heading, position.Row[column]);
    }
}
