namespace InversePortfolio.Data;

/// <summary>Whose holdings a title or a file's name says they are, where no column does.</summary>
internal static class Labels
{
    /// <summary>A file's name less its date, or the whole name if that leaves nothing.</summary>
    public static string OfFile(Grid grid) => DateInText.Without(grid.Name).Trim(' ', '_', '-', '.') is [_, ..] rest ? rest : grid.Name;

    /// <summary>For <c>--column investor=title</c> and <c>--column investor=file</c>.</summary>
    public static Position AsInvestor(Position position)
    {
        string name = position.List.Names.Investor == "file" ? OfFile(position.Section.Grid) : position.Section.Caption.Title;
        return name.Length > 0
            ? position with { Investor = name }
            : throw position.Fault("there is no title above this row to name its investor. Add one.");
    }

    public static void RequireOneTitle(IReadOnlyList<Position> positions, ReadLog log)
    {
        IEnumerable<string> titles = positions.Select(position => position.Section.Caption.Title).Distinct();
        if (titles.Where(title => title.Length > 0).DistinctBy(Headings.Fold).ToArray() is [_, _, ..] several
            && !log.Options.Columns.Ignores("title"))
        {
            throw log.Fault($"the tables have different titles, {Phrase.Names(several)}. {Advice("title")}");
        }
    }

    public static string Advice(string label) =>
        $"If they are of different portfolios, give {ColumnFlag.For("investor", label)}; if not, " +
        $"give {ColumnFlag.Choices("ignore", [label])}.";
}
