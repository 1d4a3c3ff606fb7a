using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// A fund that holds much the same active weights at every date gives one observation of them, however many dates there are. The
/// evidence on a lasting characteristic of the assets, such as a score, then lies across assets. So its error is clustered by asset.
/// </summary>
internal sealed class LastingResiduals
{
    // A z statistic. Residuals of one decision are not independent, which can stretch it by nearly half.
    private const double Clear = 3.5;

    // Fewer dates cannot show that residuals are fresh each time.
    private const int FewestDates = 5;

    private readonly int[] lasting;
    private readonly MomentStep? byAsset;

    /// <param name="result">The minimum of the paper's loss.</param>
    public LastingResiduals(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        lasting = [.. problem.Estimated
            .Where(parameter => parameter.Parameter.Term is LinearTerm { IsRisk: false } term && IsLasting(problem, term))
            .Select(parameter => parameter.Numerator)];
        bool persists = lasting.Length > 0 && problem.HasSlopes && (problem.History.Clusters.Count < FewestDates || Persists(result));
        byAsset = persists ? Clustered(result) : null;
    }

    /// <summary>Half the length of a quantity's interval; null unless both its characteristic and the residuals last.</summary>
    public double? HalfWidth(Quantity quantity, double confidence) =>
        lasting.Contains(quantity.Numerator) && byAsset?.HalfWidth(quantity, confidence, lags: 0) is > 0 and double width ? width : null;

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

    private MomentStep Clustered(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        SearchSpace space = SearchSpace.PerUnitRisk(problem.WithReference(result.TermWeights));
        int[] free = [.. space.Interior(result.TermWeights)
            .Union(Enumerable.Range(0, space.Size).Where(coordinate => lasting.Contains(space.ParameterOf(coordinate).Place)))];
        var jacobians = new double[problem.Periods.Length][][];
        problem.ForEachPeriod(t => jacobians[t] = new PeriodTangent(problem.Periods[t], result.TermWeights, space).Jacobian);
        var slopes = Matrix<double>.Build.Dense(
            free.Length, free.Length, (i, j) => jacobians.Sum(columns => Simd.Dot(columns[free[i]], columns[free[j]])));
        var moments = Matrix<double>.Build.Dense(problem.History.Assets.Count, free.Length);
        foreach ((int t, double[][] columns) in jacobians.Index())
        {
            foreach ((int position, double residual) in result.Residual(t).Index())
            {
                int asset = problem.Periods[t].Universe?.Members[position] ?? position;
                for (int i = 0; i < free.Length; i++)
                {
                    moments[asset, i] += columns[free[i]][position] * residual;
                }
            }
        }

        return new(space, result.TermWeights, free, slopes, moments.EnumerateRows());
    }
}
