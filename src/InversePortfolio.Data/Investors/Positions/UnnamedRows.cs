namespace InversePortfolio.Data;

/// <summary>Leaves out the positions that no identifier names, if they are too small to matter.</summary>
internal static class UnnamedRows
{
    // Of one date's holdings.
    private const double LargestShare = 0.001;

    public static List<Position> Settle(List<Position> positions)
    {
        List<Position> unnamed = positions.FindAll(IsUnnamed);
        if (unnamed.Count == 0)
        {
            return positions;
        }

        FileTable table = unnamed[0].List.Table;
        if (table.Options.Unpriced == UnpricedPolicy.SetAside)
        {
            return positions.ConvertAll(position => IsUnnamed(position) ? position with { Asset = "(no name)" } : position);
        }

        (Position first, double share) = positions.GroupBy(position => (position.Investor, position.Date))
            .Where(rows => rows.Any(IsUnnamed))
            .Select(rows => (First: rows.First(IsUnnamed), Share: Position.Size(rows.Where(IsUnnamed)) / Position.Size(rows)))
            .MaxBy(date => date.Share);
        if (!(share <= LargestShare))
        {
            throw first.Fault(
                $"the asset's name is missing, for {Phrase.Percent(share)} of that date's holdings. Fill it in, delete the row, " +
                "or give recover --unpriced set-aside (ReadOptions.Unpriced).");
        }

        string places = Phrase.List(unnamed.Select(position => position.Row.Place));
        table.Note($"left out what has no name, at most {Phrase.Percent(share)} of a date's holdings: {places}.");
        return positions.FindAll(position => !IsUnnamed(position));
    }

    private static bool IsUnnamed(Position position) => position is { IsOption: false, Asset: "" };
}
