namespace InversePortfolio.Data;

/// <summary>Finds whose each position is, so that two portfolios are never read as one.</summary>
internal sealed class Owners(PositionList list)
{
    private readonly List<Position> positions = list.Positions;

    /// <summary>Only this heading makes a panel even of a single investor.</summary>
    public static bool IsDeclared(string heading) => Words.Investor.Rank(heading) == 0;

    /// <summary>Whether a heading names investors. One manager after another is still one portfolio.</summary>
    public static bool MayName(Column column, IEnumerable<(DateOnly Date, Row Row)> rows) => column.Is(Words.Investor)
        && (column.HeadingWords is not (["manager"] or ["manager", "name"])
            || rows.GroupBy(row => row.Date, row => row.Row).Any(column.VariesIn));

    /// <summary>Of these columns, the one that names investors. Several must part the rows alike.</summary>
    public static Column? Among(Column[] candidates, IEnumerable<Row> rows, ReadLog log)
    {
        Column[] varying = Array.FindAll(candidates, column => Groups(column, column) > 1);
        Column? declared = Array.Find(candidates, column => IsDeclared(column.Heading));
        if (declared is not null || Words.Investor.Best(varying) is not { } best)
        {
            return declared ?? Words.Investor.Best(candidates.Where(column => rows.First()[column].Text.Length > 0));
        }

        int count = Groups(best, best);
        if (Array.Exists(varying, column => Groups(column, column) != count || Groups(best, column) != count))
        {
            throw log.Fault(
                $"{Phrase.List(varying)} could each name the investors, and part the rows differently. " +
                $"Say which with {ColumnFlag.Choices("investor", varying)}.");
        }

        string flags = string.Join(' ', varying.Select(column => ColumnFlag.For("ignore", column.Heading)));
        log.Note(NoteKind.Investors, $"{best} names {count} investors. To add them into one portfolio, give {flags}.");
        return best;

        int Groups(Column one, Column other) => rows.Select(row => (row[one].Text, row[other].Text)).Distinct()
            .DistinctBy(texts => $"{texts.Item1}\n{texts.Item2}", AssetNames.Comparer).Count();
    }

    public static string NameIn(Row row, Column column, ReadLog log) => row[column].Text is [_, ..] name ? name : throw log.Fault(
        row,
        $"the investor's name is missing under {column}. Fill it in or, if the column names no investors, give " +
        $"{ColumnFlag.Choices("ignore", [column])}.");

    public void Assign()
    {
        Column? column = list.Names.Investor is { } given ? list.Table.Named(given) : Find();
        list.Table.Use(column is null ? [] : list.Table.Free.Where(other => other.Is(Words.Investor)).Append(column));
        positions.ForEach(position => position.Investor = list.Names.Investor switch
        {
            _ when column is not null => NameIn(position.Row, column, list.Log),
            "file" => FileSeries.LabelOf(position.File),
            "title" => position.Section.Caption.Title is [_, ..] title
                ? title
                : throw position.Fault("there is no title above this row to name its investor. Add one."),
            _ => null,
        });
    }

    private Column? Find()
    {
        Column[] candidates = [.. list.Table.Free.Where(column => IsDeclared(column.Heading)
            || MayName(column, positions.Select(position => (position.Date, position.Row))) && (column.IsWorded || column.IsDigits))];
        bool whole = candidates.Length > 0 && Position.AreWhole(positions, position => position.Date);
        Column[] parts = Array.FindAll(candidates, column => whole && !IsDeclared(column.Heading) && !AreWholeBy(column));
        list.Table.Use(parts);
        list.Log.Note(NoteKind.Investors, parts, names => $"the weights add up only across {names}, so they are one portfolio's.");
        Column? found = Among([.. candidates.Except(parts)], positions.Select(position => position.Row), list.Log);
        if (!IsDeclared(found?.Heading ?? ""))
        {
            RefuseHiddenPortfolios(position => (position.Date, found is null ? "" : position[found].Text));
        }

        return found;
    }

    private bool AreWholeBy(Column column) =>
        Position.AreWhole(positions, position => (position.Date, position[column].Text.ToUpperInvariant()));

    /// <summary>A column within each of whose values the weights are whole parts portfolios. With money, only words can tell.</summary>
    private void RefuseHiddenPortfolios(Func<Position, (DateOnly, string)> portfolioOf)
    {
        ILookup<(DateOnly, string), Row> portfolios = positions.ToLookup(portfolioOf, position => position.Row);
        Column[] parting = Position.AreWhole(positions, portfolioOf)
            ? []
            : [.. list.Table.Free
                .Where(column => (column.IsWorded || column.Measure == Measure.Unknown) && portfolios.Any(column.VariesIn))];
        if (Array.FindAll(parting, AreWholeBy) is [Column first, ..] whole)
        {
            throw list.Log.Fault(
                $"the weights add up within each {first}, so there are several portfolios. Give {ColumnFlag.Choices("investor", whole)}.");
        }

        if (!positions[0].IsWeight && Array.Find(parting, SoundsLikePortfolios) is { } suspect)
        {
            throw list.Log.Fault(
                $"{suspect} parts the rows into {Phrase.Names(suspect.Texts)}. If those are parts of one portfolio, give " +
                $"{ColumnFlag.For("ignore", suspect.Heading)}. " +
                $"If each is one of its own, give {ColumnFlag.Choices("investor", [suspect])}.");
        }
    }

    private bool SoundsLikePortfolios(Column column)
    {
        bool isNamedSo = column.Mentions(Words.MaybeInvestorWord) || column.Is(Words.OwnerOrAsset);
        return !column.Is(Words.LotWord) && (column.IsWorded
            ? isNamedSo || column.Texts.All(text => WordList.Split(text).Take(1).Any(Words.PortfolioWord.Has))
            : isNamedSo && column.IsDigits && 2 * column.Texts.Length <= list.Table.Rows.Count);
    }
}
