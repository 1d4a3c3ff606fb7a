namespace InversePortfolio.Data;

/// <summary>Makes each row of weights sum to 1, where no more than rounding keeps it from that.</summary>
internal static class RowTotals
{
    // Published weights miss their total by a little even when their digits do not explain it. Beyond the cap, an asset is missing.
    private const double LeastSlack = 0.005;
    private const double MostSlack = 0.1;

    // What another program's solver leaves of a zero.
    private const double SolverDust = 1e-6;

    /// <summary>The rescaled rows. <paramref name="whole"/> is the total in the file's own unit: 1 or 100.</summary>
    public static double[][] Normalise(AssetPanel weights, double resolution, double whole)
    {
        WeightBounds bounds = weights.Log.Options.Bounds;
        RequireFeasible(bounds, weights);
        double slack = Math.Clamp(weights.Assets.Length * resolution / 2, LeastSlack, MostSlack);
        double[] misses = Array.ConvertAll(weights.Values, row => Math.Abs(row.Sum() - 1));
        if (Array.FindIndex(misses, miss => miss > slack + 1e-9) is int far and >= 0)
        {
            throw weights.Log.Fault(
                $"the holdings on {weights.Dates[far]:O} sum to {Guard.Show(whole * weights.Values[far].Sum())}, not {whole}, " +
                "which rounding does not explain. Correct them, or add the missing asset, such as cash. If they are amounts of money, " +
                "give --holdings-as values (ReadOptions.HoldingsAs). If another column has the holdings, give --column value=NAME.");
        }

        if (misses.Count(miss => miss > 1e-9) is int rescaled and > 0)
        {
            weights.Log.Note(
                NoteKind.Rescaling,
                $"rescaled {Phrase.Count(rescaled, "row")} whose sum is off by up to {Guard.Show(100 * misses.Max())}%.");
        }

        return [.. Enumerable.Range(0, weights.Dates.Length).Select(date => Rescale(WithoutShortSales(weights, date, bounds), bounds))];
    }

    private static void RequireFeasible(WeightBounds bounds, AssetPanel weights)
    {
        try
        {
            bounds.RequireFeasible(weights.Assets.Length);
        }
        catch (InputException fault)
        {
            throw weights.Log.Fault(fault.Message, fault);
        }
    }

    private static double[] WithoutShortSales(AssetPanel weights, int date, WeightBounds bounds)
    {
        double[] row = [.. weights.Values[date]];
        foreach (int asset in Enumerable.Range(0, row.Length).Where(asset => row[asset] < 0 && bounds.Lower(asset) >= 0))
        {
            row[asset] = row[asset] >= -SolverDust ? 0 : throw weights.Fault(
                date, asset, $"has the weight {Guard.Show(row[asset])}, but the model is long only. " +
                "Allow short sales with a negative --min-weight (ReadOptions.Bounds). If it is a sale, give positions, not trades.");
        }

        return row;
    }

    /// <summary>Weights on a bound stay there if the others can take up the difference, since sitting on a bound is evidence.</summary>
    private static double[] Rescale(double[] weights, WeightBounds bounds)
    {
        double gap = 1 - weights.Sum();
        if (Math.Abs(gap) <= 1e-12)
        {
            return weights;
        }

        int[] all = [.. Enumerable.Range(0, weights.Length)];
        int[] inside = Array.FindAll(all, asset => weights[asset] > bounds.Lower(asset) && weights[asset] < bounds.Upper(asset));
        int[] moved = Size(inside) > 10 * Math.Abs(gap) ? inside : all;
        double share = gap / Size(moved);
        Array.ForEach(moved, asset => weights[asset] += share * Math.Abs(weights[asset]));
        return weights;

        double Size(int[] assets) => assets.Sum(asset => Math.Abs(weights[asset]));
    }
}
