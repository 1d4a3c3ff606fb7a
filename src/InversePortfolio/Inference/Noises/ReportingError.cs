using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// An error in a reported weight is also in the next decision's previous portfolio, so its undoing looks like a trade, and residuals
/// reverse. Where they do, a step of instrumental variables gives an interval that allows for it. The instruments are the slopes
/// at the previous portfolio that the model predicted, which cannot know that error.
/// </summary>
internal sealed class ReportingError
{
    private readonly MixSpace space;
    private readonly double[] mix;
    private readonly int[] free;

    // Each round's share of the step, in the free coordinates.
    private readonly Vector<double>[] steps;

    private ReportingError(SearchResult result)
    {
        InverseProblem problem = result.Problem;
        Rounds rounds = problem.History.Rounds;
        mix = result.Mix;
        space = MixSpace.PerUnitRisk(problem.WithReference(mix));
        free = space.Interior(mix);
        var cross = Matrix<double>.Build.Dense(free.Length, free.Length);
        Vector<double>[] moments = [.. Enumerable.Range(0, rounds.Count).Select(_ => Vector<double>.Build.Dense(free.Length))];
        for (int t = 0; t < problem.Periods.Length && free.Length > 0; t++)
        {
            if (rounds.Predecessor(t) is int earlier)
            {
                double[][] slopes = new PeriodTangent(problem.Periods[t], mix, space).Jacobian;
                double[][] instruments = new PeriodTangent(AsPredicted(result, t, earlier), mix, space).Jacobian;
                double[] residual = result.Residual(t);
                cross += Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) => Simd.Dot(instruments[free[i]], slopes[free[j]]));
                moments[rounds.Of(t)] += Vector<double>.Build.Dense(free.Length, i => Simd.Dot(instruments[free[i]], residual));
            }
        }

        steps = free.Length == 0 ? [] : Steps(cross, moments);
    }

    /// <summary>Null unless the residuals reverse, significantly at 5% and by enough to matter.</summary>
    public static ReportingError? In(SearchResult result)
    {
        History history = result.Problem.History;
        var products = new double[history.Rounds.Count];
        for (int t = 0; t < history.Decisions.Count; t++)
        {
            if (history.Rounds.Predecessor(t) is int earlier)
            {
                double[] before = history.Decisions[t].Carry(history.Decisions[earlier], result.Residual(earlier));
                products[history.Rounds.Of(t)] -= Simd.Dot(before, result.Residual(t));
            }
        }

        bool reverses = products.Sum() > 0.1 * result.Loss && SerialSum.ChanceOfMean(products, lags: 0) < 0.05;
        return reverses && result.Problem.Objective.Model.IsContinuous ? new(result) : null;
    }

    /// <summary>The interval of a quantity with a finite estimate.</summary>
    public (double Lower, double Upper) Interval(Quantity quantity, double level)
    {
        double[] gradient = space.Gradient(quantity, space.Locate(mix));
        double[] effects = [.. steps.Select(step => free.Select((coordinate, i) => gradient[coordinate] * step[i]).Sum())];
        double centre = quantity.Value(mix) + effects.Sum();
        double error = Math.Sqrt(SerialSum.Variance(effects, lags: 2));
        double reach = error * StudentT.InvCDF(0, 1, Math.Max(1, effects.Length - 2), (1 + level) / 2);
        return (Math.Clamp(centre - reach, quantity.Least, quantity.Greatest), Math.Clamp(centre + reach, quantity.Least, quantity.Greatest));
    }

    private static Vector<double>[] Steps(Matrix<double> cross, Vector<double>[] moments)
    {
        var scales = Matrix<double>.Build.DiagonalOfDiagonalVector(cross.Diagonal().Map(entry => entry == 0 ? 0 : Math.Pow(Math.Abs(entry), -0.5)));
        Matrix<double> inverse = scales * (scales * cross * scales).PseudoInverse() * scales;
        return Array.ConvertAll(moments, moment => inverse * moment);
    }

    /// <summary>The period as it would be had the earlier decision been exactly the fitted one.</summary>
    private static Period AsPredicted(SearchResult result, int t, int earlier)
    {
        History history = result.Problem.History;
        Period period = result.Problem.Periods[t];
        double[] last = history.LastWeights(t);
        double[] fitted = history.Decisions[t].Narrow(history.Decisions[earlier].Spread(result.Predicted[earlier]));
        double[] drifted = [.. fitted.Select((weight, asset) => last[asset] > 1e-6 ? weight * period.Previous[asset] / last[asset] : weight)];
        double wealth = drifted.Sum();
        bool tracksLast = period.Benchmark is { } benchmark && Simd.SquaredDistance(benchmark, last) < 1e-20;
        return wealth < 0.1 || history.Decisions[t].IsClosed ? period : period with
        {
            Previous = Array.ConvertAll(drifted, weight => weight / wealth),
            Benchmark = tracksLast ? fitted : period.Benchmark,
        };
    }
}
