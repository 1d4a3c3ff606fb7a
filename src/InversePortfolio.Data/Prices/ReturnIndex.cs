namespace InversePortfolio.Data;

/// <summary>Turns simple returns into prices that start at 100, one period before the first return.</summary>
internal static class ReturnIndex
{
    private const double Start = 100;

    // A typical return, scaled to a year, is about 0.1 for shares, 0.5 for bitcoin, and 3 for bonds written in percent.
    private const double LargestFraction = 0.7;
    private const double SmallestPercent = 2;

    public static AssetPanel Compound(AssetPanel panel, ReturnUnit? stated = null)
    {
        // Kenneth French's two codes need not stand out, and a loss of 9% may.
        double[] codes = [-99.99, -999, .. MissingCodes.Among(panel.Values.SelectMany(row => row)).Except([-9])];
        double[][] returns = panel.Select(value => codes.Contains(value) ? double.NaN : value).Values;
        double[] moves = [.. returns.SelectMany(row => row).Where(value => Math.Abs(value) > 0)];
        RefusePrices(panel.Log, moves, isStated: stated is not null || panel.Signs.Percent);
        PriceChecks.RefuseLevelsAmongReturns(panel with { Values = returns });
        ReturnUnit unit = panel.Signs.Percent ? ReturnUnit.Fractions : panel.Log.Options.ReturnsAs ?? stated ?? Unit(panel, moves);
        double divisor = unit == ReturnUnit.Percents ? 100 : 1;
        DateOnly[] dates = [Calendar.Preceding(panel.Dates), .. panel.Dates];
        double[][] index = Array.ConvertAll(dates, _ => Enumerable.Repeat(double.NaN, panel.Assets.Length).ToArray());
        List<string> cut = [];
        for (int asset = 0; asset < panel.Assets.Length; asset++)
        {
            (int first, int length) = LongestRun(returns, asset);
            index[first][asset] = length > 0 ? Start : double.NaN;
            for (int row = first; row < first + length; row++)
            {
                index[row + 1][asset] = index[row][asset] * (1 + returns[row][asset] / divisor);
                if (index[row + 1][asset] is not (> 1e-100 and < 1e100))
                {
                    throw panel.Fault(
                        row, asset, $"has a return of {Guard.Show(100 * returns[row][asset] / divisor)}%, which leaves no usable price. " +
                        "Correct it, or say the unit with --returns-as (ReadOptions.ReturnsAs).");
                }
            }

            if (length < returns.Count(row => !double.IsNaN(row[asset])))
            {
                cut.Add($"{Phrase.Quote(panel.Assets[asset])} from {dates[first + 1]:O} to {dates[first + length]:O}");
            }
        }

        string written = unit == ReturnUnit.Percents || panel.Signs.Percent ? "percents" : "fractions";
        panel.Log.Note(NoteKind.Unit, $"read as simple returns in {written}, and compounded from {Start} on {dates[0]:O}.");
        panel.Log.Note(NoteKind.MissingValues, cut, runs =>
            $"returns cannot be compounded across a missing one, so only the longest unbroken run is kept: {runs}.");

        return panel with { Dates = dates, Values = index };
    }

    /// <summary>Both flags together confirm returns that are never negative. A unit alone may have been meant for another file.</summary>
    private static void RefusePrices(ReadLog log, double[] values, bool isStated)
    {
        bool isConfirmed = log.Options is { Returns: true, ReturnsAs: not null } || isStated;
        int fewest = log.Options is { Returns: false, ReturnsAs: not null } ? 1 : 12;
        if (!isConfirmed && values.Length >= fewest && values.Min() > 0 && Median.Of(values) > 0.9)
        {
            throw log.Fault(
                "these look like prices or gross returns, since none is negative. Leave out --returns and --returns-as for prices, " +
                "subtract 1 from gross returns, or confirm that they are returns with --returns --returns-as percents " +
                "(ReadOptions.ReturnsAs).");
        }
    }

    private static ReturnUnit Unit(AssetPanel panel, double[] moves)
    {
        double typical = Median.Of(moves.Select(Math.Abs));
        double yearly = typical * Math.Sqrt(Calendar.DaysPerYear / Calendar.UsualGap(panel.Dates));
        return yearly >= SmallestPercent ? ReturnUnit.Percents
            : !(yearly > LargestFraction) ? ReturnUnit.Fractions
            : throw panel.Log.Fault(
                $"a typical return is {Guard.Show(typical)}, which could be a fraction or a percent. " +
                "Say which with --returns-as fractions or --returns-as percents (ReadOptions.ReturnsAs).");
    }

    private static (int First, int Length) LongestRun(double[][] returns, int asset)
    {
        (int First, int Length) longest = (0, 0);
        for (int row = 0, first = 0; row < returns.Length; row++)
        {
            if (double.IsNaN(returns[row][asset]))
            {
                first = row + 1;
            }
            else if (row + 1 - first >= longest.Length)
            {
                longest = (first, row + 1 - first);
            }
        }

        return longest;
    }
}
