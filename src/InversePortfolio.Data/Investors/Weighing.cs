namespace InversePortfolio.Data;

/// <summary>Turns one investor's amounts, in whatever unit they were written, into weights.</summary>
internal static class Weighing
{
    public const double LargestPercentSum = 250;

    /// <summary>An investor of a panel has only the assets that they name.</summary>
    public static Holdings Weigh(string? investor, Statement statement)
    {
        AssetPanel panel = statement.Panel;
        panel = panel.OnlyAssets(
            [.. Enumerable.Range(0, panel.Assets.Length).Where(asset => investor is null || panel.Series(asset).Length > 0)]);
        panel = WithoutEmptyStart(panel.WithoutTotals()).Select(value => double.IsNaN(value) ? 0 : value);
        ReadLog log = panel.Log;
        if (panel.Signs.Currencies.Count > 1)
        {
            throw log.Fault($"the values are in several currencies: {Phrase.Names(panel.Signs.Currencies)}. Convert them to one.");
        }

        RefuseNeutral(panel.Values, log);
        double usualSum = Median.Of(panel.Dates.Zip(panel.Values, (date, row) => row.Sum() + statement.Options[date].Sum()));
        HoldingUnit unit = Unit(statement, panel.Values, usualSum);
        log.Note(
            NoteKind.Unit, unit == HoldingUnit.Values ? "read as market values, not numbers of shares." : $"read as {Spelling.Of(unit)}.");
        panel = unit == HoldingUnit.Values ? WithoutStaleReports(panel) : panel;
        double[][] amounts = panel.Values;
        double[] sums = Array.ConvertAll(amounts, row => row.Sum());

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
            log.Note(NoteKind.Rounding, $"weights are taken as rounded to {Guard.Show(100 * resolution)}%.");
        }

        if (statement.Options.Count > 0)
        {
            // Weights grow to fill the options' place, and no more, so that a missing asset is still noticed.
            NoteOptions(statement, panel, amounts);
            double Growth(int row) =>
                unit != HoldingUnit.Values && sums[row] > 0 ? 1 + statement.Options[panel.Dates[row]].Sum() / sums[row] : 1;
            weights = [.. weights.Select((row, date) => Array.ConvertAll(row, weight => weight * Growth(date)))];
        }

        double[][] rescaled = RowTotals.Normalise(panel with { Values = weights }, resolution, whole);
        return new(investor, log.Source, panel.Assets, new(panel.Dates, statement.DatesArePeriods), rescaled, weights, resolution);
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
        bool areScaledWeights = amounts[0].Sum() % 1000 == 0 && HaveOneTotal(amounts);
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

        panel.Log.Note(
            NoteKind.Skipped, $"skipped {Phrase.Count(first, "date")} before {panel.Dates[first]:O}, on which nothing is held yet.");
        return panel with { Dates = panel.Dates[first..], Values = panel.Values[first..] };
    }

    /// <summary>
    /// Market values move with prices. Those that stay the same to the last digit come from an old report, and would read as a trade
    /// back to its weights. Amounts with one total throughout are weights on another scale.
    /// </summary>
    private static AssetPanel WithoutStaleReports(AssetPanel panel)
    {
        const int FewestAssets = 3;
        double[][] rows = panel.Values;
        AssetPanel fresh = HaveOneTotal(rows) ? panel : panel.OnlyDates(row =>
            row == 0 || rows[row].Count(amount => amount != 0) < FewestAssets || !rows[row].SequenceEqual(rows[row - 1]));
        panel.Log.Note(NoteKind.StaleReport, panel.Dates.Except(fresh.Dates).Select(day => $"{day:O}"), days =>
            $"left out {days}, since every value is the same as on the date before, as in a stale report that was carried forward.");
        return fresh;
    }

    private static bool HaveOneTotal(double[][] amounts) =>
        amounts[0].Sum() is var first && amounts.All(row => Math.Abs(row.Sum() / first - 1) < 0.001);

    private static void RefuseNeutral(double[][] amounts, ReadLog log)
    {
        if (Median.Of(amounts.Select(row => Math.Abs(row.Sum()) / row.Sum(Math.Abs)).Where(double.IsFinite)) < 0.01)
        {
            throw log.Fault(
                "the long and short positions sum to 0, but weights must sum to 1. Add a cash column of 1 (for amounts of money, the " +
                "capital), give cash a price, and allow short sales with a negative --min-weight (ReadOptions.Bounds).");
        }
    }

    private static void NoteOptions(Statement statement, AssetPanel panel, double[][] amounts)
    {
        double[] inOptions = Array.ConvertAll(panel.Dates, date => statement.Options[date].Sum(Math.Abs));
        double[] shares = [.. inOptions.Zip(amounts, (options, row) => options == 0 ? 0 : options / (options + row.Sum(Math.Abs)))];
        string rows = Phrase.Count(statement.Options.Sum(date => date.Count()), "row");
        panel.Log.Note(
            NoteKind.Derivatives,
            $"left out {rows} of options or other derivatives, which are not holdings of the asset that they name. Their share is " +
            $"{Phrase.Percent(shares.Average())} on average, and at most {Phrase.Percent(shares.Max())}.");
    }
}
