namespace InversePortfolio.Data;

/// <summary>Settles what a file of prices left open by the holdings, or else stops.</summary>
internal static class PriceDoubts
{
    public static void Settle(PriceTable prices, IReadOnlyList<Holdings> investors, ReadOptions options, NoteList notes)
    {
        var log = new ReadLog(prices.Source, options, notes);
        Dictionary<string, int> columnOf = AssetNames.Positions(prices.Assets);
        notes.Add(prices.Taken.Where(note => note.Kind is not (NoteKind.FirstDays or NoteKind.Currencies)));

        // Holdings that are dated on the same first days name their periods as the prices do, whichever way that is.
        if (options.DatedAt != PeriodEdge.End && prices.Taken.FirstOrDefault(note => note.Kind == NoteKind.FirstDays) is { } doubtful
            && investors.SelectMany(own => own.Assets).Distinct().Select(FirstDaysOf).OfType<Frequency>().FirstOrDefault() is { } frequency
            && investors.SelectMany(holdings => holdings.Dates.Days).Where(day => !frequency.IsFirstDay(day))
                .ToArray() is [DateOnly other, ..])
        {
            throw new InputException(
                $"{doubtful.Source}: the {frequency.Name} prices are dated on first days, but holdings on others, such as {other:O}, " +
                $"so a decision may see ahead or use old prices. {BarDates.Choices}");
        }

        ILookup<string, PriceDoubt> doubtsOf = prices.Doubts.ToLookup(doubt => doubt.Asset, AssetNames.Comparer);
        IEnumerable<string?> mixes = investors.Select(own => PriceDoubt.SeveralCurrencies(own.Assets.SelectMany(asset => doubtsOf[asset])));
        if (mixes.FirstOrDefault(finding => finding is not null) is { } mix)
        {
            log.Raise(Doubt.Currencies, mix, "Convert them to the investor's currency, unless the investor hedges them.");
        }

        ILookup<string, Holdings> holders = investors.SelectMany(own => own.Assets, (own, asset) => (asset, own))
            .ToLookup(held => held.asset, held => held.own, AssetNames.Comparer);
        PriceDoubt[] open = [.. prices.Doubts.Where(doubt => !options.Accept.Contains(doubt.Kind) && doubt.Kind != Doubt.Currencies
            && holders[doubt.Asset].Any(own => own.Dates.Days[^1] >= doubt.During.To))];
        foreach (PriceDoubt doubt in open.Where(doubt => doubt.Split is null))
        {
            (string finding, string remedy) = doubt.Kind == Doubt.StillPrices
                ? (", which looks riskless.", "If the asset was delisted, empty those cells.")
                : (" is undone by the next price.", "Correct it.");
            log.Raise(doubt.Kind, doubt.Finding + finding, remedy);
        }

        // A move before the first decision's window is in no market.
        int window = options.Window ?? Frequency.Of(prices.Days)?.DefaultWindow ?? 0;
        int firstRow = Calendar.OnOrBefore(prices.Days, investors.Min(own => own.Dates.Days.Take(2).Last())) - window;
        if (LikeliestSplit(Array.FindAll(open, doubt => Calendar.OnOrBefore(prices.Days, doubt.During.From) >= firstRow), UsualGrowth)
            is { } split)
        {
            log.Raise(split.Kind, $"{split.Finding} looks like a split, and no holding followed the price.", "Give adjusted prices.");
        }

        double UsualGrowth(PriceDoubt doubt) =>
            Median.Of(holders[doubt.Asset].Select(own => Growth(own, doubt, PriceOf)).Where(double.IsFinite));

        // Another file's assets may have prices on other days.
        Frequency? FirstDaysOf(string asset) => columnOf.TryGetValue(asset, out int column)
            ? Frequency.OfFirstDays([.. prices.Days.Where((_, row) => !double.IsNaN(prices[row, column]))])
            : null;

        double PriceOf(string asset, DateOnly day) =>
            columnOf.TryGetValue(asset, out int column) && Calendar.OnOrBefore(prices.Days, day) is int row and >= 0
                ? prices[row, column]
                : double.NaN;
    }

    /// <summary>
    /// A move at which the shares held grow by its ratio. Investors also buy after a fall, so among many moves one such proves
    /// nothing, unless its ratio is large and fits exactly. A huge move that no holding can test needs no proof.
    /// </summary>
    private static PriceDoubt? LikeliestSplit(PriceDoubt[] doubts, Func<PriceDoubt, double> growth)
    {
        var tested = (
            from doubt in doubts
            where doubt.Split is not null
            let miss = Math.Abs(growth(doubt) / doubt.Split.GetValueOrDefault() - 1)
            where double.IsFinite(miss)
            orderby miss
            select (Doubt: doubt, Miss: miss, IsLarge: Math.Abs(doubt.Split.GetValueOrDefault()) > 0.6)).ToArray();
        var fitting = Array.FindAll(tested, move => move.Miss < (move.IsLarge ? 0.5 : 0.1));

        // Where holdings show large moves to be real, only a tenfold one is beyond belief.
        double huge = tested.Any(move => move.IsLarge) ? 2.2 : PriceChecks.HugeMove;

        // Ordinary falls are far more often like a small ratio, so the two sizes are counted apart.
        bool AreCommon(bool large) => 3 * fitting.Count(move => move.IsLarge == large) >= tested.Count(move => move.IsLarge == large);
        return Array.Find(fitting, move => move is { IsLarge: true, Miss: < 0.02 } || AreCommon(move.IsLarge)).Doubt
            ?? doubts.Except(tested.Select(move => move.Doubt)).FirstOrDefault(doubt => Math.Abs(doubt.Split ?? 0) > huge);
    }

    /// <summary>By how much more than the others, in logarithms, the shares that weights and prices imply grow across a move.</summary>
    private static double Growth(Holdings holdings, PriceDoubt doubt, Func<string, DateOnly, double> priceOf)
    {
        DateOnly[] days = holdings.Dates.Days;
        (int before, int after) =
            (Calendar.OnOrBefore(days, doubt.During.To.AddDays(-1)), Array.FindIndex(days, day => day >= doubt.During.To));
        ILookup<bool, double> growth = holdings.Assets.Index().Where(_ => before >= 0 && after >= 0).ToLookup(
            asset => AssetNames.Comparer.Equals(asset.Item, doubt.Asset),
            asset => Math.Log(SharesOf(asset, after) / SharesOf(asset, before)));
        return growth[true].FirstOrDefault(double.NaN) - Median.Of(growth[false].Where(double.IsFinite));

        double SharesOf((int Index, string Name) asset, int row) => holdings.Weights[row][asset.Index] / priceOf(asset.Name, days[row]);
    }
}
