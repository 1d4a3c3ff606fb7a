namespace InversePortfolio;

/// <summary>
/// Whether holdings obey their bounds and limits, but for noise. Noise and drift take real weights a little past a cap now and then.
/// Further out, or all the time, the cap itself is wrong.
/// </summary>
internal static class Compliance
{
    // Among fewer decisions, noise alone can keep a weight on one side.
    private const int FewestForMean = 8;

    public static void Require(History history, Objective objective, Period[] periods)
    {
        if ((OfBounds(history) ?? OfLimits(history, objective, periods)) is { } breach)
        {
            throw new InputException(breach);
        }
    }

    /// <summary>What is wrong with the weight bounds, or null.</summary>
    public static string? OfBounds(History history)
    {
        var totals = new double[history.Assets.Count];
        var counts = new int[history.Assets.Count];
        foreach ((int t, Decision decision) in history.Decisions.Index())
        {
            for (int position = 0; position < decision.WeightValues.Length; position++)
            {
                int asset = decision.Members?.Members[position] ?? position;
                totals[asset] += decision.WeightValues[position];
                counts[asset]++;
                if (IsOutside(history, asset, decision.WeightValues[position], share: 1))
                {
                    return Outside(history, asset, decision.WeightValues[position], $"in {history.Decisions[t].Name}");
                }
            }
        }

        return Enumerable.Range(0, totals.Length)
            .Where(asset => counts[asset] >= FewestForMean && IsOutside(history, asset, totals[asset] / counts[asset], share: 0.25))
            .Select(asset => Outside(history, asset, totals[asset] / counts[asset], "on average"))
            .FirstOrDefault();
    }

    private static double Slack(double bound) => Math.Clamp(Math.Abs(bound), 0.03, 0.1);

    private static bool IsOutside(History history, int asset, double weight, double share)
    {
        double lower = history.Bounds.Lower(asset);
        double upper = history.Bounds.Upper(asset);
        double rounding = Tolerance.Input + history.Resolution;
        return weight > upper
            ? weight > upper + rounding + share * Slack(upper)
            : weight < lower - rounding - (weight < 0 && lower >= 0 ? 0 : share * Slack(lower));
    }

    private static string Outside(History history, int asset, double weight, string when) =>
        $"The weight of {history.Assets[asset]} {when} is {Guard.Show(weight)}, outside the bounds " +
        $"{Guard.Show(history.Bounds.Lower(asset))} to {Guard.Show(history.Bounds.Upper(asset))}. " +
        $"Widen the {(weight < history.Bounds.Lower(asset) ? "minimum" : "maximum")} weight.";

    private static string? OfLimits(History history, Objective objective, Period[] periods)
    {
        int[] open = [.. Enumerable.Range(0, periods.Length).Where(t => objective.LimitsIn(periods[t]).Length > 0)];
        for (int side = 0; open.Length > 0 && side < objective.LimitsIn(periods[open[0]]).Length; side++)
        {
            double[] shares = Array.ConvertAll(open, t => ShareOfSlack(t, objective.LimitsIn(periods[t])[side]));
            int worst = open[Array.IndexOf(shares, shares.Max())];
            LimitRow limit = objective.LimitsIn(periods[worst])[side];
            if (shares.Max() > 1 || (shares.Length >= FewestForMean && shares.Average() > 0.25))
            {
                NearestAllowed.RequireAny(periods[worst], objective.LimitsIn(periods[worst]));
                double held = limit.Limit.Term.Value(periods[worst], history.Decisions[worst].WeightValues);
                return $"The holdings are {(shares.Max() > 1 ? "far" : "usually")} outside the limit {limit}: it is {Guard.Show(held)} " +
                    $"in {history.Decisions[worst].Name}. Loosen the limit, or leave out the dates on which it did not apply.";
            }
        }

        return null;

        double ShareOfSlack(int t, LimitRow limit)
        {
            double rounding = history.Resolution * (limit.Limit.Term is AbsoluteTerm ? periods[t].Size / 2.0 : Math.Sqrt(periods[t].Size));
            return (limit.Excess(history.Decisions[t].WeightValues) - rounding) / Slack(limit.Bound);
        }
    }
}
