namespace InversePortfolio.Data;

/// <summary>Turns one investor's amounts, in whatever unit they were written, into weights.</summary>
internal static class Weighing
{
    public static Holdings Weigh(string? investor, AssetPanel written, bool datesArePeriods)
    {
        AssetPanel panel = written.WithoutTotals();
        ReadLog log = panel.Log;
        if (panel.Signs.Currencies.Count > 1)
        {
            throw log.Fault($"the values are in several currencies: {Phrase.Names(panel.Signs.Currencies)}. Convert them to one.");
        }

        double[][] amounts = Array.ConvertAll(panel.Values, row => Array.ConvertAll(row, value => double.IsNaN(value) ? 0 : value));
        double[] sums = Array.ConvertAll(amounts, row => row.Sum());
        bool signed = panel.Signs.Percent;
        HoldingUnit unit = signed ? HoldingUnit.Percents : log.Options.HoldingsAs ?? Unit(panel, Median.Of(sums));
        log.Note(unit switch
        {
            HoldingUnit.Values => "read as market values, not numbers of shares, and divided by each date's total.",
            HoldingUnit.Percents => "read as percents.",
            _ => "read as fractions.",
        });

        double whole = unit == HoldingUnit.Percents ? 100 : 1;
        double[] totals = unit == HoldingUnit.Values ? sums : Array.ConvertAll(sums, _ => signed ? 1 : whole);
        if (Array.FindIndex(totals, total => total < 1e-100) is int worthless and >= 0)
        {
            throw log.Fault(
                $"the holdings on {panel.Dates[worthless]:O} sum to {Guard.Show(sums[worthless])}. Fill in or delete that date.");
        }

        double[][] weights = [.. amounts.Zip(totals, (row, total) => Array.ConvertAll(row, amount => amount / total))];
        double resolution = log.Options.Resolution
            ?? (unit == HoldingUnit.Values ? Rounding.OfValues(amounts, totals.Min()) : Rounding.OfWeights(weights));
        if (resolution >= 1e-4)
        {
            log.Note($"weights are taken as rounded to {Guard.Show(100 * resolution)}%.");
        }

        double[][] rescaled = RowTotals.Normalise(panel with { Values = weights }, resolution, whole);
        return new(investor, log.Source, panel.Assets, new(panel.Dates, datesArePeriods), rescaled, weights, resolution);
    }

    // The bands are wide so that weights which lack an asset are refused for their sum, not rescaled as if they were money.
    private static HoldingUnit Unit(AssetPanel panel, double usualSum) => usualSum switch
    {
        _ when panel.Signs.Currencies.Count > 0 => HoldingUnit.Values,
        < 10 => HoldingUnit.Fractions,
        <= 250 => HoldingUnit.Percents,
        _ => HoldingUnit.Values,
    };
}
