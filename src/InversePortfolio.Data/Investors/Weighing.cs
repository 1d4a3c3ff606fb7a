namespace InversePortfolio.Data;

/// <summary>Turns one investor's amounts, in whatever unit they were written, into weights.</summary>
internal static class Weighing
{
    public const double LargestPercentSum = 250;

    public static Holdings Weigh(Statement statement)
    {
        AssetPanel panel = WithoutEmptyStart(statement.Panel.WithoutTotals());
        ReadLog log = panel.Log;
        if (panel.Signs.Currencies.Count > 1)
        {
            throw log.Fault($"the values are in several currencies: {Phrase.Names(panel.Signs.Currencies)}. Convert them to one.");
        }

        double[][] amounts = Array.ConvertAll(panel.Values, row => Array.ConvertAll(row, value => double.IsNaN(value) ? 0 : value));
        RefuseNeutral(amounts, log);
        double[] sums = Array.ConvertAll(amounts, row => row.Sum());
        double[] withOptions = [.. sums.Zip(panel.Dates, (sum, date) => sum + statement.Options[date].Sum())];
        bool signed = panel.Signs.Percent;
        HoldingUnit unit = signed ? HoldingUnit.Percents : statement.Unit ?? log.Options.HoldingsAs ?? Unit(panel, Median.Of(withOptions));
        if (unit == HoldingUnit.Values && statement.MayCountShares && log.Options.HoldingsAs is null && panel.Signs.Currencies.Count == 0)
        {
            RefuseShareCounts(amounts, sums, log);
        }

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

        if (statement.Options.Count > 0)
        {
            NoteOptions(statement, panel, amounts);
            weights = [.. weights.Select((row, date) => unit == HoldingUnit.Values || sums[date] <= 0
                ? row
                : Array.ConvertAll(row, weight => weight * withOptions[date] / sums[date]))];
        }

        double[][] rescaled = RowTotals.Normalise(panel with { Values = weights }, resolution, whole);
        return new(statement.Investor, log.Source, panel.Assets, new(panel.Dates, statement.DatesArePeriods), rescaled, weights, resolution);
    }

    /// <summary>A backtest holds nothing until its first window is full.</summary>
    private static AssetPanel WithoutEmptyStart(AssetPanel panel)
    {
        int first = Array.FindIndex(panel.Values, row => Array.Exists(row, amount => Math.Abs(amount) > 0));
        if (first <= 0)
        {
            return panel;
        }

        panel.Log.Note($"skipped {Phrase.Count(first, "date")} before {panel.Dates[first]:O}, on which nothing is held yet.");
        return panel with { Dates = panel.Dates[first..], Values = panel.Values[first..] };
    }

    private static void RefuseNeutral(double[][] amounts, ReadLog log)
    {
        if (Median.Of(amounts.Select(row => Math.Abs(row.Sum()) / row.Sum(Math.Abs)).Where(double.IsFinite)) < 0.01)
        {
            throw log.Fault(
                "the long and short positions sum to 0, but weights must sum to 1. Add a cash column of 1 (for amounts of money, the " +
                "capital), give cash a price, and allow short sales with a negative --min-weight (ReadOptions.Bounds).");
        }
    }

    /// <summary>A market value moves with its price, but a number of shares stays the same until it is traded.</summary>
    private static void RefuseShareCounts(double[][] amounts, double[] sums, ReadLog log)
    {
        const int FewestSteps = 6;
        if (!Array.TrueForAll(amounts, row => Array.TrueForAll(row, double.IsInteger)) || sums.Max() < 1.001 * sums.Min() && sums[0] % 1000 == 0)
        {
            return;
        }

        bool[] unchanged = [.. amounts.Zip(amounts.Skip(1), (before, after) => before.Zip(after))
            .SelectMany(steps => steps)
            .Where(step => step.First != 0)
            .Select(step => step.First == step.Second)];
        if (unchanged.Length >= FewestSteps && 2 * unchanged.Count(same => same) > unchanged.Length)
        {
            throw log.Fault(
                "these look like numbers of shares, since they are whole and mostly the same from one date to the next. Give weights, " +
                "values, or rows of date, asset, shares and price. If they are money, give --holdings-as values (ReadOptions.HoldingsAs).");
        }
    }

    private static void NoteOptions(Statement statement, AssetPanel panel, double[][] amounts)
    {
        double[] inOptions = Array.ConvertAll(panel.Dates, date => statement.Options[date].Sum(Math.Abs));
        double[] shares = [.. inOptions.Zip(amounts, (options, row) => options == 0 ? 0 : options / (options + row.Sum(Math.Abs)))];
        panel.Log.Note(
            $"left out {Phrase.Count(statement.Options.Sum(rows => rows.Count()), "row")} of options, which are not holdings of the asset " +
            $"that they name. Their share of the portfolio is {Percent(shares.Average())} on average, and at most {Percent(shares.Max())}.");

        static string Percent(double share) => $"{Guard.Show(Math.Round(100 * share, 1))}%";
    }

    // The bands are wide so that weights which lack an asset are refused for their sum, not rescaled as if they were money.
    private static HoldingUnit Unit(AssetPanel panel, double usualSum) => usualSum switch
    {
        _ when panel.Signs.Currencies.Count > 0 => HoldingUnit.Values,
        < 10 => HoldingUnit.Fractions,
        <= LargestPercentSum => HoldingUnit.Percents,
        _ => HoldingUnit.Values,
    };
}
