namespace InversePortfolio.Data;

/// <summary>Settles the dates for which an investor has several filings: amendments, restatements and reports carried forward.</summary>
internal sealed class Filings
{
    private const string Choices = "--amendments replace if it restates the earlier one, add if it has further holdings, or ignore if it " +
        "only carries that forward (ReadOptions.Amendments)";

    private readonly PositionList list;
    private readonly FilingColumns columns;
    private readonly Dictionary<AmendmentPolicy, SortedSet<DateOnly>> settled = [];

    public Filings(PositionList list, DateOnly[] days)
    {
        this.list = list;
        columns = new(list);
        if (columns.All.Length > 0 && list.Rows.Zip(days).GroupBy(row => row.Second, row => row.First).Any(HasSeveral))
        {
            list.Use(columns.All);
        }
    }

    /// <summary>Whether a column's weights are shares of each filing, which cannot be added as its values can.</summary>
    public bool WeighEachApart(int column) => columns.All.Length > 0
        && list.Portfolios.Any(rows => HasSeveral(rows) && !Measures.IsWhole(rows.Sum(row => Measures.Roughly(row[column]))));

    public List<Position> Settle(List<Position> positions)
    {
        if (columns.All.Length == 0)
        {
            return positions;
        }

        List<Position> kept =
            [.. positions.GroupBy(position => (position.Investor?.ToUpperInvariant(), position.Date)).SelectMany(SettleDate)];
        foreach ((AmendmentPolicy policy, SortedSet<DateOnly> days) in settled)
        {
            string dates = Phrase.List(days.Select(day => $"{day:O}"));
            list.Table.Note(policy switch
            {
                AmendmentPolicy.Replace => $"a restatement replaces the earlier filing for {dates}.",
                AmendmentPolicy.Add => $"a later filing's holdings are added to the earlier one's for {dates}.",
                _ => $"a report that is carried forward, or filed again, counts once, as first filed, for {dates}.",
            });
        }

        return settled.Count == 0 ? positions : kept;
    }

    /// <summary>The share of one filing's assets that another has too.</summary>
    private static double Overlap(IReadOnlyList<Position> filing, IEnumerable<Position> other)
    {
        HashSet<string> assets = new(other.Select(position => position.Asset), AssetNames.Comparer);
        return filing.Where(position => !position.IsOption)
            .Select(position => assets.Contains(position.Asset) ? 1.0 : 0).DefaultIfEmpty().Average();
    }

    private static bool AreAlike(IEnumerable<Position> one, IEnumerable<Position> other) =>
        one.Select(position => (position.Asset, position.Amount)).Order()
            .SequenceEqual(other.Select(position => (position.Asset, position.Amount)).Order());

    private bool HasSeveral(IEnumerable<Row> rows) => rows.DistinctBy(columns.KeyOf).Skip(1).Any();

    private IEnumerable<Position> SettleDate(IEnumerable<Position> day)
    {
        bool several = HasSeveral(day.Select(position => position.Row));
        Position[][] filings = several
            ? [.. day.GroupBy(position => columns.KeyOf(position.Row)).Select(OfOneFile).OrderBy(filing => columns.Order(filing[0].Row))]
            : [[.. day]];
        Position first = filings[0][0];
        if (Array.TrueForAll(filings, filing => columns.Says(filing[0].Row) == AmendmentPolicy.Add))
        {
            throw first.Fault(
                $"this amendment only adds holdings to a filing for {first.Date:O} that is not here. Add that filing, or remove this one.");
        }

        // A second date that differs from row to row, with no asset under two, is no sign of filings.
        if (!several || !columns.NameFilings && !day.GroupBy(position => position.Asset).Any(rows => HasSeveral(rows.Select(row => row.Row))))
        {
            return day;
        }

        List<Position> held = [.. filings[0].Select(position => position with { Filing = 0 })];
        foreach ((int number, Position[] filing) in filings.Index().Skip(1))
        {
            AmendmentPolicy policy = PolicyOf(filing, held);
            RequireOrder(filings[number - 1][0], filing[0]);
            settled.TryAdd(policy, []);
            settled[policy].Add(first.Date);
            double scale = policy == AmendmentPolicy.Add ? columns.Unit(filing[0].Row) / columns.Unit(held[0].Row) : 1;
            IEnumerable<Position> further = filing.Select(position =>
                position with { Filing = number, Amount = position.Amount * (position.Measure == Measure.Value ? scale : 1) });
            held = policy switch
            {
                AmendmentPolicy.Replace => [.. further],
                AmendmentPolicy.Add => [.. held, .. further],
                _ => held,
            };
        }

        return held;
    }

    /// <summary>One filing may have been downloaded twice.</summary>
    private static Position[] OfOneFile(IEnumerable<Position> filing)
    {
        Position[][] files = [.. filing.GroupBy(position => position.Section.Grid).Select(Enumerable.ToArray)];
        return Array.Find(files, other => files.Length > 1 && !AreAlike(other, files[0])) is [Position clash, ..]
            ? throw clash.Fault(Statement.Clash(clash.Date, files[0][0].Section.Grid.Source))
            : files[0];
    }

    /// <summary>Filers tick the wrong box now and then, so what a filing says must agree with what it lists.</summary>
    private AmendmentPolicy PolicyOf(Position[] filing, List<Position> earlier)
    {
        Position row = filing[0];
        AmendmentPolicy? says = columns.Says(row.Row);
        bool isNew = Overlap(filing, earlier) == 0;
        bool isContradicted = says == AmendmentPolicy.Add && Overlap(earlier, filing) == 1 && earlier.Count > 2
            || says == AmendmentPolicy.Replace && isNew && 2 * filing.Length < earlier.Count;
        AmendmentPolicy policy = (isContradicted ? null : says)
            ?? list.Table.Options.Amendments
            ?? (AreAlike(filing, earlier) || columns.AreVintages && !isNew ? AmendmentPolicy.Ignore
                : isNew && !isContradicted ? AmendmentPolicy.Add
                : throw Doubt(filing, earlier, isContradicted ? says : null));
        if (policy == AmendmentPolicy.Add && row.IsWeight && Measures.IsWhole(filing.Sum(position => position.Amount)))
        {
            throw row.Fault(
                $"{row.Date:O} has several filings, each with weights of its own, which cannot be added. Name a column of values with " +
                $"{ColumnFlag.For("value", "NAME")} or, if they are different portfolios, " +
                $"give {ColumnFlag.Choices("investor", [Differing(row, earlier[0])])}.");
        }

        return policy;
    }

    /// <summary>A restatement replaces only what came before it.</summary>
    private void RequireOrder(Position earlier, Position later)
    {
        bool oneRestates = columns.Says(earlier.Row) == AmendmentPolicy.Replace || columns.Says(later.Row) == AmendmentPolicy.Replace;
        if (oneRestates && columns.Order(earlier.Row) == columns.Order(later.Row))
        {
            throw later.Fault(
                $"this row and {earlier.Row.Place} differ in {Phrase.Quote(Differing(earlier, later))}, so they are two amendments for " +
                $"{later.Date:O}, but nothing says which came last. Write them alike, or add a column 'filed' or 'accession'.");
        }
    }

    private string Differing(Position one, Position other) =>
        list.Heading(columns.All.First(column => one.Row[column].Text != other.Row[column].Text));

    private InputException Doubt(Position[] filing, List<Position> earlier, AmendmentPolicy? contradicted)
    {
        if (contradicted is { } says)
        {
            string claim = says == AmendmentPolicy.Add
                ? "adds holdings, but it lists all the earlier ones"
                : "restates, but it lists only a few new ones";
            return filing[0].Fault($"this amendment for {filing[0].Date:O} says that it {claim}. Give {Choices}.");
        }

        ILookup<string, Position> before = earlier.ToLookup(position => position.Asset, AssetNames.Comparer);
        Position again = filing.First(position => !position.IsOption && before.Contains(position.Asset));
        Position first = before[again.Asset].First();
        string heading = Differing(again, first);
        return again.Fault(
            $"{Phrase.Quote(again.Asset)} on {again.Date:O} is also in {first.Row.Place}, with another {Phrase.Quote(heading)}. For a later " +
            $"filing, give {Choices}. For another portfolio, give {ColumnFlag.For("investor", heading)}.");
    }
}
