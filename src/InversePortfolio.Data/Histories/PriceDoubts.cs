namespace InversePortfolio.Data;

/// <summary>Settles what a file of prices left open by the holdings, or else stops.</summary>
internal static class PriceDoubts
{
    public static void Settle(PriceTable prices, IReadOnlyList<Holdings> investors, ReadOptions options, NoteList notes)
    {
        var log = new ReadLog(prices.Source, options, notes);
        notes.Add(prices.Taken.Where(note => note.Kind is not (NoteKind.FirstDays or NoteKind.Currencies)));

        // Holdings that are dated on the same first days name their periods as the prices do, whichever way that is.
        if (options.DatedAt != PeriodEdge.End && prices.Taken.FirstOrDefault(note => note.Kind == NoteKind.FirstDays) is { } doubtful
            && Frequency.OfFirstDays(prices.Days) is { } frequency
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

        Dictionary<string, int> columnOf = AssetNames.Positions(prices.Assets);
        ILookup<string, Holdings> holders = investors.SelectMany(own => own.Assets, (own, asset) => (asset, own))
            .ToLookup(held => held.asset, held => held.own, AssetNames.Comparer);
        foreach (PriceDoubt doubt in prices.Doubts.Where(doubt => doubt.Kind != Doubt.Currencies && !options.Accept.Contains(doubt.Kind)))
        {
            Holdings[] affected = [.. holders[doubt.Asset].Where(own => own.Dates.Days[^1] >= doubt.During.To)];
            if (doubt.Split is { } split && Array.Exists(affected, own => ShowsSplit(own, doubt, split, PriceOf)))
            {
                log.Raise(
                    doubt.Kind, $"{doubt.Finding} looks like a split, and its holding did not follow the price.", "Give adjusted prices.");
            }
            else if (doubt.Split is null && affected.Length > 0)
            {
                log.Raise(
                    doubt.Kind,
                    doubt.Kind == Doubt.StillPrices
                        ? $"{doubt.Finding}, which looks riskless."
                        : $"{doubt.Finding} is undone by the next price.",
                    doubt.Kind == Doubt.StillPrices ? "If the asset was delisted, empty those cells." : "Correct it.");
            }
        }

        double PriceOf(string asset, DateOnly day) =>
            columnOf.TryGetValue(asset, out int column) && Calendar.OnOrBefore(prices.Days, day) is int row and >= 0
                ? prices[row, column]
                : double.NaN;
    }

    /// <summary>Whether the shares that weights and prices imply grow by the split's ratio. A small ratio must fit more closely.</summary>
    private static bool ShowsSplit(Holdings holdings, PriceDoubt doubt, double split, Func<string, DateOnly, double> priceOf)
    {
        DateOnly[] days = holdings.Dates.Days;
        (int before, int after) =
            (Calendar.OnOrBefore(days, doubt.During.To.AddDays(-1)), Array.FindIndex(days, day => day >= doubt.During.To));
        ILookup<bool, double> growth = holdings.Assets.Index().Where(_ => before >= 0).ToLookup(
            asset => AssetNames.Comparer.Equals(asset.Item, doubt.Asset),
            asset => Math.Log(SharesOf(asset, after) / SharesOf(asset, before)));
        double excess = growth[true].FirstOrDefault(double.NaN) - Median.Of(growth[false].Where(double.IsFinite));
        return Math.Abs(excess - split) < Math.Abs(split) * (Math.Abs(split) > 0.6 ? 0.5 : 0.1);

        double SharesOf((int Index, string Name) asset, int row) => holdings.Weights[row][asset.Index] / priceOf(asset.Name, days[row]);
    }
}
