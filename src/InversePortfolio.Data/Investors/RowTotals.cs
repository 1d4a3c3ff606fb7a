namespace InversePortfolio.Data;

/// <summary>Makes each row of weights sum to 1 within the investor's bounds, where no more than rounding keeps it from that.</summary>
internal static class RowTotals
{
    // Published weights miss their total by a little even when their digits do not explain it. Beyond the cap, an asset is missing.
    private const double LeastSlack = 0.005;
    private const double MostSlack = 0.1;

    /// <summary>Changes the weights in place. <paramref name="whole"/> is the total in the file's own unit: 1 or 100.</summary>
    public static void Normalise(AssetPanel weights, double resolution, double whole)
    {
        WeightBounds bounds = weights.Table.Options.Bounds;
        bounds.RequireFeasible(weights.Assets.Length);
        double slack = Math.Clamp(weights.Assets.Length * resolution / 2, LeastSlack, MostSlack);
        double[] misses = Array.ConvertAll(weights.Values, row => Math.Abs(row.Sum() - 1));
        if (Array.FindIndex(misses, miss => miss > slack + 1e-9) is int far and >= 0)
        {
            throw weights.Table.Fault(
                $"the holdings on {weights.Dates[far]:O} sum to {Guard.Show(whole * weights.Values[far].Sum())}, not {whole}, which rounding " +
                "does not explain. Correct them, or add the missing asset, such as cash. If they are amounts of money, " +
                "give --holdings-as values (ReadOptions.HoldingsAs).");
        }

        if (misses.Count(miss => miss > 1e-9) is int rescaled and > 0)
        {
            weights.Table.Note($"rescaled {Phrase.Count(rescaled, "row")} whose sum is off by up to {Guard.Show(100 * misses.Max())}%.");
        }

        // The starting position was not chosen, so it may lie outside the bounds.
        Rescale(weights.Values[0], new WeightBounds(double.MinValue, double.MaxValue));
        for (int date = 1; date < weights.Dates.Length; date++)
        {
            Clamp(weights, date, bounds, tolerance: Math.Max(resolution / 2, 1e-6) + 1e-9);
            Rescale(weights.Values[date], bounds);
        }
    }

    private static void Clamp(AssetPanel weights, int date, WeightBounds bounds, double tolerance)
    {
        double[] row = weights.Values[date];
        foreach ((int asset, double weight) in row.Index().OrderBy(holding => holding.Item).ToArray())
        {
            double bounded = row[asset] = Math.Clamp(weight, bounds.Lower(asset), bounds.Upper(asset));
            if (Math.Abs(bounded - weight) > tolerance)
            {
                throw weights.Fault(date, asset, $"has the weight {Guard.Show(weight)}, " + (weight < bounded
                    ? $"below the minimum of {Guard.Show(bounded)}. Lower --min-weight (ReadOptions.Bounds): a negative one allows short sales."
                    : $"above the maximum of {Guard.Show(bounded)}. Raise --max-weight (ReadOptions.Bounds)."));
            }
        }
    }

    /// <summary>Weights on a bound stay there if they can, since sitting on a bound is evidence.</summary>
    private static void Rescale(double[] weights, WeightBounds bounds)
    {
        // Each pass either closes the gap or puts one more weight on a bound.
        for (int pass = 0; pass <= weights.Length && 1 - weights.Sum() is var gap && Math.Abs(gap) > 1e-12; pass++)
        {
            int[] movable = [.. Enumerable.Range(0, weights.Length).Where(asset => weights[asset] != (gap > 0 ? bounds.Upper(asset) : bounds.Lower(asset)))];
            int[] inside = Array.FindAll(movable, asset => weights[asset] > bounds.Lower(asset) && weights[asset] < bounds.Upper(asset));
            int[] moved = inside.Length > 0 ? inside : movable;
            double size = moved.Sum(asset => Math.Abs(weights[asset]));
            foreach (int asset in moved)
            {
                double share = size > 0 ? Math.Abs(weights[asset]) / size : 1.0 / moved.Length;
                weights[asset] = Math.Clamp(weights[asset] + gap * share, bounds.Lower(asset), bounds.Upper(asset));
            }
        }
    }
}
