using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Finds whose each position is, so that two portfolios are never read as one.</summary>
internal static class Owners
{
    public static List<Position> Assign(List<Position> positions)
    {
        PositionList list = positions[0].List;
        int? found = Column(positions);
        RefuseHiddenPortfolios(positions, found);
        if (found is not { } column)
        {
            return list.Names.Investor is "title" or "file" ? positions.ConvertAll(ByCaption) : positions;
        }

        list.Use(list.Free.Where(other => Investor.Has(list.Heading(other))).Append(column).ToArray());
        return positions.ConvertAll(position => position with { Investor = NameIn(list.Table, position.Row, column) });
    }

    /// <summary>Of these columns, the one that names investors. Several must part the rows alike.</summary>
    public static int? Among(FileTable table, IReadOnlyList<Row> rows, int[] candidates)
    {
        int[] varying = Array.FindAll(candidates, column => rows.DistinctBy(row => row[column].Text, AssetNames.Comparer).Skip(1).Any());
        if (Array.FindIndex(candidates, column => IsDeclared(table.Heading(column))) is int declared and >= 0)
        {
            return candidates[declared];
        }

        if (Investor.Best(table.Header, varying) is not { } best)
        {
            return Investor.Best(table.Header, candidates.Where(column => rows[0][column].Text.Length > 0));
        }

        int groups = Count(best, best);
        if (Array.Exists(varying, column => Count(column, column) != groups || Count(best, column) != groups))
        {
            string[] headings = Array.ConvertAll(varying, table.Heading);
            throw table.Fault(
                $"{Phrase.Names(headings)} could each name the investors, and part the rows differently. " +
                $"Say which with {ColumnFlag.Choices("investor", headings)}.");
        }

        string heading = table.Heading(best);
        table.Note(
            $"{Phrase.Quote(heading)} names {Phrase.Count(groups, "investor")}. To add them into one portfolio, give " +
            $"{string.Join(' ', varying.Select(column => ColumnFlag.For("ignore", table.Heading(column))))}.");
        return best;

        int Count(int one, int other) => rows.DistinctBy(row => $"{row[one].Text}\n{row[other].Text}", AssetNames.Comparer).Count();
    }

    /// <summary>Only this heading makes a panel even of a single investor.</summary>
    public static bool IsDeclared(string heading) => Investor.Rank(heading) == 0;

    /// <summary>One manager after another is still one portfolio.</summary>
    public static bool IsSuccession(string heading, IEnumerable<(DateOnly Date, string Name)> rows) =>
        Headings.Words(heading) is ["manager", ..] && rows.Distinct().CountBy(row => row.Date).All(date => date.Value == 1);

    public static string NameIn(FileTable table, Row row, int column) => row[column].Text is { Length: > 0 } name
        ? name
        : throw table.Fault(
            row,
            $"the investor's name is missing under {Phrase.Quote(table.Heading(column))}. Fill it in or, if the column names no " +
            $"investors, give {ColumnFlag.Choices("ignore", [table.Heading(column)])}.");

    /// <summary>A file's name less its date, or the whole name if that leaves nothing.</summary>
    public static string OfFile(Grid grid) => DateInText.Without(grid.Name).Trim(' ', '_', '-', '.') is [_, ..] rest ? rest : grid.Name;

    /// <summary>Without a column of investors, refuses statements whose titles, or whose files' names and dates, are of different ones.</summary>
    public static void RequireOnePortfolio(IReadOnlyList<Position> positions, ReadLog log)
    {
        ColumnNames names = log.Options.Columns;
        string[] titles = [.. positions.Select(position => position.Section.Caption.Title).Where(title => title.Length > 0).DistinctBy(Headings.Fold)];
        if (titles.Length > 1 && !names.Ignores("title"))
        {
            throw log.Fault(
                $"the tables have different titles, {Phrase.Names(titles)}. If these name different portfolios, give " +
                $"{ColumnFlag.For("investor", "title")}; if not, give {ColumnFlag.Choices("ignore", ["title"])}.");
        }

        var spans = positions.GroupBy(position => position.Section.Grid)
            .GroupBy(file => string.Concat(DateInText.Without(file.Key.Name).Where(char.IsLetter)), AssetNames.Comparer)
            .Select(files => (Name: OfFile(files.First().Key), Dates: files.SelectMany(file => file).Select(position => position.Date).Distinct().ToArray()))
            .OrderBy(series => series.Dates.Min())
            .ToArray();
        foreach (var (earlier, later) in spans.Zip(spans.Skip(1)))
        {
            if (later.Dates.Min() < earlier.Dates.Max() && !names.Ignores("file"))
            {
                throw log.Fault(
                    $"the files named {Phrase.Quote(earlier.Name)} and {Phrase.Quote(later.Name)} cover the same time. If they are different " +
                    $"portfolios, give {ColumnFlag.For("investor", "file")}; if not, give {ColumnFlag.Choices("ignore", ["file"])}.");
            }
        }
    }

    private static Position ByCaption(Position position)
    {
        string name = position.List.Names.Investor == "file" ? OfFile(position.Section.Grid) : position.Section.Caption.Title;
        return name.Length > 0
            ? position with { Investor = name }
            : throw position.Fault("there is no title above this row to name its investor. Add one.");
    }

    private static int? Column(List<Position> positions)
    {
        PositionList list = positions[0].List;
        if (list.Names.Investor is not null)
        {
            return list.Table.Named(list.Names.Investor);
        }

        int[] candidates = [.. list.Free.Where(column => Investor.Has(list.Heading(column)) && (IsDeclared(list.Heading(column)) || NamesOwners(column)))];
        bool whole = candidates.Length > 0 && Position.AreWhole(positions, position => position.Date);
        int[] parts = Array.FindAll(candidates, column => whole && !IsDeclared(list.Heading(column)) && !AreWholeBy(positions, column));
        if (parts.Length > 0)
        {
            list.Use(parts);
            list.Table.Note($"the weights add up only across {Phrase.Names(parts.Select(list.Heading))}, so they are one portfolio's.");
        }

        return Among(list.Table, [.. positions.Select(position => position.Row)], [.. candidates.Except(parts)]);

        bool NamesOwners(int column) => list.Texts(column) is [_, ..] texts
            && (list.Worded.Contains(column) || Array.TrueForAll(texts, text => text.All(char.IsAsciiDigit)))
            && !IsSuccession(list.Heading(column), positions.Select(position => (position.Date, position.Row[column].Text)));
    }

    private static bool AreWholeBy(List<Position> positions, int column) =>
        Position.AreWhole(positions, position => (position.Date, position.Row[column].Text.ToUpperInvariant()));

    /// <summary>Any column within each of whose values the weights are whole tells portfolios apart. With money, only words can tell.</summary>
    private static void RefuseHiddenPortfolios(List<Position> positions, int? known)
    {
        PositionList list = positions[0].List;
        if (list.Names.Investor is not null || known is { } declared && IsDeclared(list.Heading(declared))
            || Position.AreWhole(positions, position => (position.Date, Owner(position))))
        {
            return;
        }

        ILookup<(DateOnly, string), Position> portfolios = positions.ToLookup(position => (position.Date, Owner(position)));
        int[] parting = [.. list.Free
            .Where(column => column != known && Measures.Of(list.Heading(column)) is Measure.Unknown or Measure.Aside)
            .Where(column => portfolios.Any(own => own.DistinctBy(position => position.Row[column]).Skip(1).Any()))];
        if (parting.Where(column => AreWholeBy(positions, column)).Select(list.Heading).ToArray() is [string first, ..] headings)
        {
            throw list.Table.Fault(
                $"the weights add up within each {Phrase.Quote(first)}, so there are several portfolios. " +
                $"Give {ColumnFlag.Choices("investor", headings)}.");
        }

        foreach (int column in parting.Intersect(list.Worded).Where(column => !positions[0].IsWeight && SoundsLikePortfolios(list, column)))
        {
            string heading = list.Heading(column);
            throw list.Table.Fault(
                $"{Phrase.Quote(heading)} parts the rows into {Phrase.Names(list.Texts(column))}. If those are parts of one portfolio, " +
                $"give {ColumnFlag.For("ignore", heading)}. If each is one of its own, give {ColumnFlag.Choices("investor", [heading])}.");
        }

        string Owner(Position position) => known is { } column ? position.Row[column].Text : "";
    }

    private static bool SoundsLikePortfolios(PositionList list, int column) => MaybeInvestorWord.IsMentionedIn(list.Heading(column))
        || Array.TrueForAll(list.Texts(column), text => Headings.Words(text).Take(1).Any(PortfolioWord.Has));
}
