namespace InversePortfolio;

/// <summary>
/// A fund that holds much the same active weights at every date gives one observation of them, however many dates there are. The
/// evidence on a lasting characteristic of the assets, such as a score, then lies across assets. So its error is clustered by asset.
/// </summary>
internal static class LastingResiduals
{
    // A z statistic. Residuals of one decision are not independent, which can stretch it by nearly half.
    private const double Clear = 3.5;

    // Fewer dates cannot show that residuals are fresh each time.
    private const int FewestDates = 5;

    /// <summary>The terms whose coefficients last, if the residuals do too.</summary>
    public static int[] TermsOf(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        int[] lasting = [.. problem.Estimated
            .Where(parameter => parameter.Parameter.Term is LinearTerm { IsRisk: false } term && IsLasting(problem, term))
            .Select(parameter => parameter.Numerator)];
        return lasting.Length > 0 && problem.HasSlopes && (problem.History.Clusters.Count < FewestDates || Persists(result)) ? lasting : [];
    }

    /// <summary>Whether the assets' own means make up most of the differences between them.</summary>
    private static bool IsLasting(InverseProblem problem, LinearTerm term)
    {
        var sums = new double[problem.History.Assets.Count];
        var counts = new int[sums.Length];
        double total = 0;
        foreach (Period period in problem.Periods)
        {
            double[] values = term.Coefficients(period).ToArray();
            double mean = values.Sum() / period.Size;
            for (int position = 0; position < values.Length; position++)
            {
                int asset = period.Universe?.Members[position] ?? position;
                sums[asset] += values[position] - mean;
                counts[asset]++;
                total += Math.Pow(values[position] - mean, 2);
            }
        }

        return sums.Zip(counts, (sum, count) => sum * sum / Math.Max(1, count)).Sum() > total / 2;
    }

    /// <summary>Whether a residual leans the way of the same investor's earlier ones in that asset.</summary>
    private static bool Persists(SearchResult result)
    {
        History history = result.Problem.History;
        var earlierSums = new double[history.Decisions.Count][];
        double sum = 0;
        double squares = 0;
        foreach ((int t, Decision decision) in history.Decisions.Index())
        {
            double[] residual = AmongHeld(result, t);
            earlierSums[t] = history.Clusters.Predecessor(t) is int earlier
                ? [.. decision.Carry(history.Decisions[earlier], earlierSums[earlier])]
                : new double[residual.Length];
            double[] products = [.. residual.Zip(earlierSums[t], (now, before) => now * before)];
            sum += products.Sum();
            squares += Simd.Dot(products, products);
            Simd.AddScaled(1, residual, earlierSums[t]);
        }

        return sum > Clear * Math.Sqrt(squares);
    }

    /// <summary>
    /// Noise can only fill a weight that is fitted at its floor, at the others' expense. That recurs too, but moves no slope, so it is
    /// left out.
    /// </summary>
    private static double[] AmongHeld(SearchResult result, int t)
    {
        double[] residual = result.Residual(t);
        double[] fitted = result.Predicted[t];
        bool[] isHeld = [.. fitted.Select((weight, asset) => result.Problem.Periods[t].CanSell(asset, weight, Tolerance.Solved))];
        double held = fitted.Where((_, asset) => isHeld[asset]).Sum();
        double lost = held > 0 ? residual.Where((_, asset) => isHeld[asset]).Sum() / held : 0;
        return [.. residual.Select((error, asset) => isHeld[asset] ? error - lost * fitted[asset] : 0)];
    }
}
