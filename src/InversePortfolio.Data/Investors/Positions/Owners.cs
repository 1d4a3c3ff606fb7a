using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Finds whose each position is, so that two portfolios are never read as one.</summary>
internal sealed class Owners(PositionList list, List<Position> positions)
{
    /// <summary>Of these columns, the one that names investors. Several must part the rows alike.</summary>
    public static int? Among(FileTable table, IReadOnlyList<Row> rows, int[] candidates)
    {
        if (Array.FindAll(candidates, column => IsDeclared(table.Heading(column))) is [int declared, ..])
        {
            return declared;
        }

        int[] varying = Array.FindAll(candidates, column => Groups(column, column) > 1);
        if (Investor.Best(table.Header, varying) is not { } best)
        {
            return Investor.Best(table.Header, candidates.Where(column => rows[0][column].Text.Length > 0));
        }

        int count = Groups(best, best);
        string[] headings = Array.ConvertAll(varying, table.Heading);
        if (Array.Exists(varying, column => Groups(column, column) != count || Groups(best, column) != count))
        {
            throw table.Fault(
                $"{Phrase.Names(headings)} could each name the investors, and part the rows differently. " +
                $"Say which with {ColumnFlag.Choices("investor", headings)}.");
        }

        table.Note(
            $"{Phrase.Quote(table.Heading(best))} names {Phrase.Count(count, "investor")}. To add them into one portfolio, give " +
            $"{string.Join(' ', headings.Select(heading => ColumnFlag.For("ignore", heading)))}.");
        return best;

        int Groups(int one, int other) => rows.DistinctBy(row => $"{row[one].Text}\n{row[other].Text}", AssetNames.Comparer).Count();
    }

    /// <summary>Only this heading makes a panel even of a single investor.</summary>
    public static bool IsDeclared(string heading) => Investor.Rank(heading) == 0;

    /// <summary>One manager after another is still one portfolio.</summary>
    public static bool IsSuccession(string heading, IEnumerable<(DateOnly Date, string Name)> rows) =>
        Headings.Words(heading) is ["manager"] or ["manager", "name"]
        && rows.Distinct().CountBy(row => row.Date).All(date => date.Value == 1);

    public static string NameIn(FileTable table, Row row, int column) => row[column].Text is { Length: > 0 } name
        ? name
        : throw table.Fault(
            row,
            $"the investor's name is missing under {Phrase.Quote(table.Heading(column))}. Fill it in or, if the column names no " +
            $"investors, give {ColumnFlag.Choices("ignore", [table.Heading(column)])}.");

    public List<Position> Assign()
    {
        if (list.Names.Investor is { } given)
        {
            return list.Table.Named(given) is { } named ? By(named)
                : given is "title" or "file" ? positions.ConvertAll(Labels.AsInvestor)
                : positions;
        }

        int? found = Among(list.Table, [.. positions.Select(position => position.Row)], Candidates());
        if (found is not { } declared || !IsDeclared(list.Heading(declared)))
        {
            RefuseHiddenPortfolios(found);
        }

        return found is { } column ? By(column) : positions;
    }

    private List<Position> By(int column)
    {
        list.Use([column, .. list.Free.Where(other => Investor.Has(list.Heading(other)))]);
        return positions.ConvertAll(position => position with { Investor = NameIn(list.Table, position.Row, column) });
    }

    private int[] Candidates()
    {
        int[] candidates = [.. list.Free.Where(NamesOwners)];
        bool whole = candidates.Length > 0 && Position.AreWhole(positions, position => position.Date);
        int[] parts = Array.FindAll(candidates, column => whole && !IsDeclared(list.Heading(column)) && !AreWholeBy(column));
        if (parts.Length > 0)
        {
            list.Use(parts);
            list.Table.Note($"the weights add up only across {Phrase.Names(parts.Select(list.Heading))}, so they are one portfolio's.");
        }

        return [.. candidates.Except(parts)];
    }

    private bool NamesOwners(int column)
    {
        string heading = list.Heading(column);
        if (IsDeclared(heading) || !Investor.Has(heading))
        {
            return IsDeclared(heading);
        }

        bool areCodes = list.Texts(column) is [_, ..] texts && Array.TrueForAll(texts, text => text.All(char.IsAsciiDigit));
        return (list.Worded.Contains(column) || areCodes)
            && !IsSuccession(heading, positions.Select(position => (position.Date, position.Row[column].Text)));
    }

    private bool AreWholeBy(int column) =>
        Position.AreWhole(positions, position => (position.Date, position.Row[column].Text.ToUpperInvariant()));

    /// <summary>A column within each of whose values the weights are whole parts portfolios. With money, only words can tell.</summary>
    private void RefuseHiddenPortfolios(int? known)
    {
        if (Position.AreWhole(positions, Portfolio))
        {
            return;
        }

        ILookup<(DateOnly, string), Position> portfolios = positions.ToLookup(Portfolio);
        int[] parting = [.. list.Free
            .Where(column => list.Worded.Contains(column) || Measures.Of(list.Heading(column)) == Measure.Unknown)
            .Where(column => portfolios.Any(own => own.DistinctBy(position => position.Row[column]).Skip(1).Any()))];
        if (parting.Where(AreWholeBy).Select(list.Heading).ToArray() is [string first, ..] headings)
        {
            throw list.Table.Fault(
                $"the weights add up within each {Phrase.Quote(first)}, so there are several portfolios. " +
                $"Give {ColumnFlag.Choices("investor", headings)}.");
        }

        if (!positions[0].IsWeight && Array.FindAll(parting, SoundsLikePortfolios) is [int suspect, ..])
        {
            string heading = list.Heading(suspect);
            throw list.Table.Fault(
                $"{Phrase.Quote(heading)} parts the rows into {Phrase.Names(list.Texts(suspect))}. If those are parts of one portfolio, " +
                $"give {ColumnFlag.For("ignore", heading)}. If each is one of its own, give {ColumnFlag.Choices("investor", [heading])}.");
        }

        (DateOnly, string) Portfolio(Position position) => (position.Date, known is { } column ? position.Row[column].Text : "");
    }

    private bool SoundsLikePortfolios(int column)
    {
        string heading = list.Heading(column);
        string[] texts = list.Texts(column);
        if (LotWord.Has(heading))
        {
            return false;
        }

        if (!list.Worded.Contains(column))
        {
            bool areCodes = 2 * texts.Length <= list.Rows.Count && Array.TrueForAll(texts, text => text.All(char.IsAsciiDigit));
            return areCodes && (MaybeInvestorWord.IsMentionedIn(heading) || OwnerOrAsset.Has(heading));
        }

        return MaybeInvestorWord.IsMentionedIn(heading) || OwnerOrAsset.Has(heading)
            || Array.TrueForAll(texts, text => Headings.Words(text).Take(1).Any(PortfolioWord.Has));
    }
}
