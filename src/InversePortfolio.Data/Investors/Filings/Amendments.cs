namespace InversePortfolio.Data;

/// <summary>Settles the dates for which an investor has several filings: amendments, restatements and reports carried forward.</summary>
internal sealed class Amendments(ReadLog log)
{
    private const string Choices = "--amendments replace if it restates the earlier one, add if it has further holdings, or ignore if it " +
        "only carries that forward (ReadOptions.Amendments)";

    private readonly SortedSet<(AmendmentPolicy Policy, DateOnly Day)> settled = [];

    public List<Position> Settle(List<Position> positions)
    {
        List<Position> kept = [.. positions.Where(position => position.Filing is not null)
            .GroupBy(position => (position.Investor?.ToUpperInvariant(), position.Date))
            .SelectMany(SettleDate)];
        foreach (IGrouping<AmendmentPolicy, string> days in settled.GroupBy(entry => entry.Policy, entry => $"{entry.Day:O}"))
        {
            log.Note(NoteKind.Amendment, days, dates => days.Key switch
            {
                AmendmentPolicy.Replace => $"a restatement replaces the earlier filing for {dates}.",
                AmendmentPolicy.Add => $"a later filing's holdings are added to the earlier one's for {dates}.",
                _ => $"a report that is carried forward, or filed again, counts once, as first filed, for {dates}.",
            });
        }

        return settled.Count == 0 ? positions : kept;
    }

    /// <summary>The share of one filing's assets that another has too.</summary>
    private static double Overlap(IEnumerable<Position> filing, IEnumerable<Position> other)
    {
        HashSet<string> assets = new(other.Select(position => position.Asset), AssetNames.Comparer);
        return filing.Where(position => !position.IsOption)
            .Select(position => assets.Contains(position.Asset) ? 1.0 : 0).DefaultIfEmpty().Average();
    }

    private IEnumerable<Position> SettleDate(IEnumerable<Position> day)
    {
        (Filing Filing, Position[] Rows)[] filings = [.. day.GroupBy(position => position.Filing!.Key)
            .Select(rows => (Filing: rows.First().Filing!, Rows: rows.ToArray()))
            .OrderBy(one => one.Filing.Order)];
        Position first = filings[0].Rows[0];
        if (Array.TrueForAll(filings, one => one.Filing.Says == AmendmentPolicy.Add))
        {
            throw first.Fault(
                $"this amendment only adds holdings to a filing for {first.Date:O} that is not here. Add that filing, or remove this one.");
        }

        // A second date that differs from row to row, with no asset under two, is no sign of filings.
        bool assetsRecur = filings.Length > 1
            && day.GroupBy(row => row.Asset).Any(rows => rows.DistinctBy(row => row.Filing).Skip(1).Any());
        if (filings.Length == 1 || Array.TrueForAll(filings, one => one.Filing.IsBareDate) && !assetsRecur)
        {
            return day;
        }

        List<Position> held = [];
        foreach ((int number, (Filing filing, Position[] written)) in filings.Index())
        {
            Position[] rows = Position.OfOneFile(written);
            AmendmentPolicy policy = number == 0 ? AmendmentPolicy.Replace : PolicyOf(filing, rows, held, filings[number - 1].Rows[0]);
            double scale = policy == AmendmentPolicy.Add && rows[0].Measure == Measure.Value ? filing.Unit / held[0].Filing!.Unit : 1;
            Array.ForEach(rows, position => (position.Part, position.Amount) = (number, position.Amount * scale));
            held = policy == AmendmentPolicy.Replace ? [.. rows] : policy == AmendmentPolicy.Add ? [.. held, .. rows] : held;
            if (number > 0)
            {
                settled.Add((policy, first.Date));
            }
        }

        return held;
    }

    /// <summary>Filers tick the wrong box now and then, so what a filing says must agree with what it lists.</summary>
    private AmendmentPolicy PolicyOf(Filing filing, Position[] rows, List<Position> earlier, Position before)
    {
        Position row = rows[0];
        string heading = filing.Difference(before.Filing!);
        bool isNew = Overlap(rows, earlier) == 0;
        string? contradiction = filing.Says switch
        {
            AmendmentPolicy.Add when Overlap(earlier, rows) == 1 && earlier.Count > 2 => "adds holdings, but it lists all the earlier ones",
            AmendmentPolicy.Replace when isNew && 2 * rows.Length < earlier.Count => "restates, but it lists only a few new ones",
            _ => null,
        };

        // Two accession numbers, with nothing else to go by, are as likely two managers'.
        bool isOneManagers = row.Investor is not null || filing.IsAmendment
            || !filing.Accession.Contains('-') && filing.Accession.Length < 18;
        AmendmentPolicy policy = (contradiction is null ? filing.Says : null) ?? log.Options.Amendments ?? contradiction switch
        {
            _ when Position.AreAlike(rows, earlier) || filing.IsVintage && !isNew => AmendmentPolicy.Ignore,
            not null => throw row.Fault($"this amendment for {row.Date:O} says that it {contradiction}. Give {Choices}."),
            _ when isNew && isOneManagers => AmendmentPolicy.Add,
            _ => throw row.Fault(
                $"{row.Date:O} is also in {before.Row.Place}, with another {Phrase.Quote(heading)}. For a later filing of the same " +
                $"investor, give {Choices}. For another portfolio, give {ColumnFlag.For("investor", heading)}."),
        };
        if (policy == AmendmentPolicy.Add && row.IsWeight && Measures.IsWhole(rows.Sum(position => position.Amount)))
        {
            throw row.Fault(
                $"{row.Date:O} has several filings, each with weights of its own, which cannot be added. Name a column of values with " +
                $"{ColumnFlag.For("value", "NAME")} or, if they are different portfolios, give {ColumnFlag.For("investor", heading)}.");
        }

        // A restatement replaces only what came before it.
        bool oneRestates = filing.Says == AmendmentPolicy.Replace || before.Filing!.Says == AmendmentPolicy.Replace;
        return !oneRestates || filing.Order != before.Filing!.Order ? policy : throw row.Fault(
            $"this row and {before.Row.Place} differ in {Phrase.Quote(heading)}, so they are two amendments for {row.Date:O}, but " +
            "nothing says which came last. Write them alike, or add a column 'filed' or 'accession'.");
    }
}
