namespace InversePortfolio.Data;

/// <summary>Leaves out the positions that no identifier names, if they are too small to matter.</summary>
internal static class UnnamedRows
{
    // Of one date's holdings.
    private const double LargestShare = 0.001;

    /// <summary>A larger one takes its name from <paramref name="standIn"/>, if that has one for each.</summary>
    public static void Settle(List<Position> positions, ReadLog log, Column? standIn = null)
    {
        List<Position> unnamed = positions.FindAll(IsUnnamed);
        if (unnamed.Count == 0 || log.Options.Unpriced == UnpricedPolicy.SetAside)
        {
            unnamed.ForEach(position => position.Asset = "(no name)");
            return;
        }

        (Position first, double share) = positions.GroupBy(position => (position.Investor, position.Date))
            .Where(rows => rows.Any(IsUnnamed))
            .Select(
                rows => (First: rows.First(IsUnnamed), Share: Position.Size(rows.Where(IsUnnamed)) / Math.Max(1e-100, Position.Size(rows))))
            .MaxBy(date => date.Share);
        if (share <= LargestShare)
        {
            positions.RemoveAll(IsUnnamed);
            log.Note(NoteKind.Skipped, unnamed.Select(position => position.Row.Place), places =>
                $"left out what has no name, at most {Phrase.Percent(share)} of a date's holdings: {places}.");
            return;
        }

        unnamed.ForEach(position => position.Asset = standIn is not null && position[standIn].IsWords && !position.Row.NamesATotal
            ? position[standIn].Text
            : throw first.Fault(
                $"the asset's name is missing, for {Phrase.Percent(share)} of that date's holdings. Fill it in, delete the row, name " +
                $"another column with {ColumnFlag.For("asset", "NAME")}, or give recover --unpriced set-aside (ReadOptions.Unpriced)."));
        log.Note(NoteKind.Naming, $"where the identifier is empty, assets are named by {standIn}.");
    }

    private static bool IsUnnamed(Position position) => position is { IsOption: false, Asset: "" };
}
