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
        HoldingUnit unit = Unit(statement, amounts, Median.Of(withOptions));
        log.Note(unit switch
        {
            HoldingUnit.Values => "read as market values, not numbers of shares, and divided by each date's total.",
            HoldingUnit.Percents => "read as percents.",
            _ => "read as fractions.",
        });

        double whole = unit == HoldingUnit.Percents ? 100 : 1;
        double[] totals = unit == HoldingUnit.Values ? sums : Array.ConvertAll(sums, _ => panel.Signs.Percent ? 1 : whole);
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

        if (unit == HoldingUnit.Values)
        {
            NoteRepeatedValues(panel, amounts);
        }

        if (statement.Options.Count > 0)
        {
            NoteOptions(statement, panel, amounts);
            weights = unit == HoldingUnit.Values ? weights : SpreadOverTheRest(weights, sums, withOptions);
        }

        double[][] rescaled = RowTotals.Normalise(panel with { Values = weights }, resolution, whole);
        return new(statement.Investor, log.Source, panel.Assets, new(panel.Dates, statement.DatesArePeriods), rescaled, weights,
            resolution);
    }

    // The bands are wide so that weights which lack an asset are refused for their sum, not rescaled as if they were money.
    private static HoldingUnit Unit(Statement statement, double[][] amounts, double usualSum)
    {
        (ReadLog log, Signs signs) = (statement.Panel.Log, statement.Panel.Signs);
        if ((signs.Percent ? HoldingUnit.Percents : statement.Unit ?? log.Options.HoldingsAs) is { } stated)
        {
            return stated;
        }

        if (signs.Currencies.Count == 0 && usualSum <= LargestPercentSum)
        {
            return usualSum < 10 ? HoldingUnit.Fractions : HoldingUnit.Percents;
        }

        return signs.Currencies.Count == 0 && statement.MayCountShares && LookLikeShares(amounts)
            ? throw log.Fault(
                "these look like numbers of shares, since they are whole and mostly the same from one date to the next. Give weights, " +
                "values, or rows of date, asset, shares and price. If they are money, give --holdings-as values (ReadOptions.HoldingsAs).")
            : HoldingUnit.Values;
    }

    /// <summary>A market value moves with its price, but a number of shares stays the same until it is traded.</summary>
    private static bool LookLikeShares(double[][] amounts)
    {
        const int FewestSteps = 6;
        double first = amounts[0].Sum();
        bool areScaledWeights = first % 1000 == 0 && Array.TrueForAll(amounts, row => Math.Abs(row.Sum() / first - 1) < 0.001);
        if (areScaledWeights || !Array.TrueForAll(amounts, row => Array.TrueForAll(row, double.IsInteger)))
        {
            return false;
        }

        bool[] unchanged = [.. amounts.Zip(amounts.Skip(1))
            .SelectMany(dates => dates.First.Zip(dates.Second))
            .Where(step => step.First != 0)
            .Select(step => step.First == step.Second)];
        return unchanged.Length >= FewestSteps && 2 * unchanged.Count(same => same) > unchanged.Length;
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

    /// <summary>Market values move with prices. Those that stay the same to the last digit come from an old report.</summary>
    private static void NoteRepeatedValues(AssetPanel panel, double[][] amounts)
    {
        const int FewestAssets = 3;
        DateOnly[] repeated = [.. panel.Dates.Where((_, row) =>
            row > 0 && amounts[row].Count(amount => amount != 0) >= FewestAssets && amounts[row].SequenceEqual(amounts[row - 1]))];
        if (repeated.Length > 0)
        {
            panel.Log.Note(
                $"every value is the same as on the date before, on {Phrase.List(repeated.Select(day => $"{day:O}"))}. That reads as a " +
                "trade back to the old weights. If a stale report was carried forward, delete those dates.");
        }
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

    /// <summary>Weights grow to fill the options' place, and no more, so that a missing asset is still noticed.</summary>
    private static double[][] SpreadOverTheRest(double[][] weights, double[] sums, double[] withOptions) =>
        [.. weights.Select((row, date) => sums[date] > 0 ? Array.ConvertAll(row, weight => weight * withOptions[date] / sums[date]) : row)];

    private static void NoteOptions(Statement statement, AssetPanel panel, double[][] amounts)
    {
        double[] inOptions = Array.ConvertAll(panel.Dates, date => statement.Options[date].Sum(Math.Abs));
        double[] shares = [.. inOptions.Zip(amounts, (options, row) => options == 0 ? 0 : options / (options + row.Sum(Math.Abs)))];
        string rows = Phrase.Count(statement.Options.Sum(date => date.Count()), "row");
        panel.Log.Note(
            $"left out {rows} of options or other derivatives, which are not holdings of the asset that they name. Their share is " +
            $"{Phrase.Percent(shares.Average())} on average, and at most {Phrase.Percent(shares.Max())}.");
    }
}
