using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// A history's likelihood under errors in beliefs. Its unknowns are the coordinates of a search space, then the errors' precision
/// (one over their scale, per unit of risk), and then the <see cref="ErrorLaw.Tail"/>. Safe to share between threads.
/// </summary>
internal sealed class BeliefLikelihood
{
    // Slopes are exact, and curvature is their change over a step that moves the costs by about this share of an error.
    private const double Nudge = 1e-6;

    private readonly InverseProblem problem;
    private readonly PeriodLikelihood[] periods;

    // How far a unit of each coordinate moves the marginal costs.
    private readonly double[] spreads;

    public BeliefLikelihood(InverseProblem problem)
    {
        this.problem = problem;
        Space = problem.Coordinates;
        periods = new PeriodLikelihood[problem.Periods.Length];
        problem.ForEachPeriod(t => periods[t] = new(problem, t));
        double[] origin = Space.SolverWeights(new double[Space.Size]);
        Directions = [.. Enumerable.Range(0, Space.Size)
            .Select(i => Space.SolverWeights([.. Enumerable.Range(0, Space.Size).Select(j => i == j ? 1.0 : 0)]))
            .Select(moved => Simd.Difference(moved, origin))];
        spreads = Array.ConvertAll(Directions, direction => Spread(direction) is > 0 and var spread ? spread : 1);
    }

    public Coordinates Space { get; }

    /// <summary>How the term weights move with each coordinate.</summary>
    public double[][] Directions { get; }

    public int Precision => Space.Size;

    public int Tail => Space.Size + 1;

    public int Unknowns => Space.Size + 2;

    /// <summary>Why a problem has no such likelihood, or null if it has.</summary>
    public static string? Obstacle(InverseProblem problem)
    {
        if (!problem.HasSlopes)
        {
            return $"the {problem.Objective.Model.Name} model's weights move in steps, and have no density";
        }

        // A limit's price is a second multiplier, and leaving out the periods in which it binds would select them by their errors.
        IEnumerable<string> binding =
            from t in Enumerable.Range(0, problem.Periods.Length)
            from row in problem.Objective.LimitsIn(problem.Periods[t])
            where row.Excess(problem.Observed[t]) > -problem.TradeTolerance * problem.Periods[t].Size
            select $"the limit on {row.Limit.Name} binds in {problem.History.Decisions[t].Name}";
        return binding.FirstOrDefault();
    }

    /// <summary>The usual gap between assets' marginal costs.</summary>
    public double Spread(double[] termWeights) => periods.Average(period => period.Spread(termWeights));

    public double[] TermWeights(double[] unknowns) => Space.SolverWeights(unknowns.AsSpan(0, Space.Size));

    /// <summary>Minus the log-likelihood and its gradient, when period t counts <c>counts[t]</c> times.</summary>
    public Loss Evaluate(double[] unknowns, double[] counts)
    {
        Work.ThrowIfCancelled();
        var losses = new Loss[periods.Length];
        double[] termWeights = TermWeights(unknowns);
        problem.ForEachPeriod(t => losses[t] = Evaluate(t, unknowns, termWeights, counts[t]));
        var slope = new double[Unknowns];
        Array.ForEach(losses, loss => Simd.AddScaled(1, loss.Slope.AsArray(), slope));
        return new(losses.Sum(loss => loss.Value), Vector<double>.Build.Dense(slope), losses);
    }

    /// <summary>Each period's curvature, in the precision times each coordinate, in which the normal law's loss is convex.</summary>
    /// <param name="unknowns">The point.</param>
    /// <param name="counts">How often each period counts.</param>
    /// <param name="loss">The loss there.</param>
    /// <param name="withTail">Whether the tail may move. Otherwise its row and column are 0.</param>
    public Matrix<double>[] Curvatures(double[] unknowns, double[] counts, Loss loss, bool withTail)
    {
        Matrix<double>[] curvatures = Array.ConvertAll(periods, _ => Matrix<double>.Build.Dense(Unknowns, Unknowns));
        for (int i = 0; i < (withTail ? Unknowns : Tail); i++)
        {
            double step = Nudge * (i == Tail ? 1 : i == Precision ? unknowns[i] : 1 / (unknowns[Precision] * spreads[i]));
            double[] moved = [.. unknowns];
            moved[i] += step;
            foreach ((Matrix<double> curvature, Loss before, Loss after) in curvatures.Zip(loss.Periods, Evaluate(moved, counts).Periods))
            {
                for (int j = 0; j <= i; j++)
                {
                    double bend = i == Precision && j < i ? before.Slope[j] / unknowns[Precision] : 0;
                    curvature[i, j] = curvature[j, i] = (after.Slope[j] - before.Slope[j]) / step - bend;
                }
            }
        }

        return curvatures;
    }

    /// <summary>A period's own term weights, in units of the errors' scale.</summary>
    private double[] Standardised(int t, double[] termWeights, double precision) =>
        Array.ConvertAll(problem.Objective.In(problem.Periods[t], termWeights).ToArray(), weight => weight * precision);

    /// <summary>Slopes in a period's own term weights, as slopes in the shared ones.</summary>
    private double[] Shared(int t, double[] termWeights, double[] byOwn)
    {
        if (problem.Objective.FactorSlopes.Length == 0)
        {
            return byOwn;
        }

        var own = new PeriodWeights(problem.Objective, problem.Periods[t], termWeights);
        return [.. byOwn.Select((_, shared) => Simd.Dot(byOwn, own.Derivative(shared)))];
    }

    private Loss Evaluate(int t, double[] unknowns, double[] termWeights, double count)
    {
        var slope = Vector<double>.Build.Dense(Unknowns);
        if (count == 0 || !periods[t].IsChoice)
        {
            return new(0, slope, []);
        }

        double[] standardised = Standardised(t, termWeights, unknowns[Precision]);
        (double log, double[] byTerm, double byTail) = periods[t].Evaluate(standardised, new(unknowns[Tail]));
        double[] byShared = Shared(t, termWeights, byTerm);
        for (int i = 0; i < Space.Size; i++)
        {
            slope[i] = -count * unknowns[Precision] * Simd.Dot(byShared, Directions[i]);
        }

        slope[Precision] = -count * Simd.Dot(byTerm, standardised) / unknowns[Precision];
        slope[Tail] = -count * byTail;
        return new(-count * log, slope, []);
    }

    /// <summary>Minus a log-likelihood, its gradient, and for a whole history each period's part.</summary>
    internal sealed record Loss(double Value, Vector<double> Slope, Loss[] Periods);
}
