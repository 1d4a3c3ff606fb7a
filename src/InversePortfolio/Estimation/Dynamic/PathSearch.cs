namespace InversePortfolio;

/// <summary>
/// Gauss-Newton for a path of one parameter, with a value for each cluster, and shared other parameters. The path's block of the Hessian
/// is tridiagonal, so eliminating it takes time linear in the number of clusters and leaves a small problem in the shared parameters.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="moving">The parameter that has a path.</param>
/// <param name="staticFit">Constant values, laid out by term.</param>
internal sealed class PathSearch(InverseProblem problem, Quantity moving, double[] staticFit)
{
    private const int MostSteps = 50;

    private readonly ParameterSlopes slopes = new(problem, staticFit);
    private readonly Quantity[] shared =
        [.. problem.Estimated.Except([moving, Anchor(problem, moving, staticFit) ?? moving])];
    private readonly Clusters clusters = problem.History.Clusters;
    private readonly int place = moving.Numerator;

    /// <summary>The static fit, as a path.</summary>
    public Point Start => new([.. Enumerable.Repeat(staticFit[place], clusters.Count)], staticFit);

    /// <summary>How sharply one cluster's loss curves in the parameter, on average: the unit in which gamma is large or small.</summary>
    public double TypicalCurvature =>
        Expand(Start, problem.EveryPeriod()).Curvature.Average() is > Tolerance.ZeroLoss and var mean ? mean : 1;

    /// <summary>Whether the last search was still gaining when it reached its limit of steps.</summary>
    public bool IsUnfinished { get; private set; }

    /// <summary>
    /// Without forecasts all parameters can shrink together, and with them the penalty on a path of rho. So the other one that moves
    /// the weights most is held at its constant value. Null where something else sets the scale.
    /// </summary>
    public static Quantity? Anchor(InverseProblem problem, Quantity moving, double[] staticFit)
    {
        if (!problem.IsScaleFree || !moving.IsRho)
        {
            return null;
        }

        var slopes = new ParameterSlopes(problem, staticFit);
        double Effect(int place) => Math.Pow(staticFit[place], 2)
            * Enumerable.Range(0, problem.Periods.Length).Sum(t => slopes.Evaluate(t, staticFit).CurvatureRow(place)[place]);
        return problem.Estimated
            .Where(other => other.IsUnscaled && staticFit[other.Numerator] != 0)
            .MaxBy(other => Effect(other.Numerator));
    }

    /// <summary>Replaces the observed weights.</summary>
    public void Observe(double[][] weights) => slopes.Observe(weights);

    /// <summary>The values at one decision, laid out by term.</summary>
    public double[] At(Point point, int t)
    {
        double[] values = [.. point.Shared];
        values[place] = point.Path[clusters.Of(t)];
        return values;
    }

    public double Loss(Point point, double[] counts) =>
        Enumerable.Range(0, counts.Length).Sum(t => counts[t] == 0 ? 0 : counts[t] * slopes.Loss(t, At(point, t)));

    public Point Minimise(Point point, double gamma, double[] counts, double tolerance)
    {
        double Penalised(Point at) => Loss(at, counts) + gamma * Simd.SquaredDistance(at.Path.AsSpan(1), at.Path);
        double value = Penalised(point);
        for (int step = 0; step < MostSteps; step++)
        {
            Work.ThrowIfCancelled();
            Point target = Step(point, gamma, counts);
            double before = value;
            for (double length = 1; length > 1e-3 && value == before; length *= 0.3)
            {
                Point trial = Towards(point, target, length);
                double trialValue = Penalised(trial);
                (point, value) = trialValue < value ? (trial, trialValue) : (point, value);
            }

            IsUnfinished = step == MostSteps - 1 && before - value > Math.Max(tolerance, LocalSearch.Quick) * value;
            if (before - value <= tolerance * value + Tolerance.SquaredRounding)
            {
                break;
            }
        }

        problem.Normalise(point.Shared);
        return point;
    }

    /// <summary>The loss near a path, cluster by cluster.</summary>
    public PathExpansion Expand(Point point, double[] counts)
    {
        var expansion = new PathExpansion(clusters.Count, place, [.. shared.Select(parameter => parameter.Numerator)]);
        for (int t = 0; t < counts.Length; t++)
        {
            if (counts[t] > 0)
            {
                expansion.Add(clusters.Of(t), counts[t], slopes.Evaluate(t, At(point, t)));
            }
        }

        return expansion;
    }

    /// <summary>Rho may fall only so far in one step, since the loss is far from a parabola near 0.</summary>
    private static double Allowed(Quantity parameter, double from, double to) => parameter.IsRho
        ? Math.Clamp(to, Math.Max(from / 4, Restrictions.LeastRiskAversion), Math.Max(from, Restrictions.GreatestRiskAversion))
        : Math.Max(parameter.Least, to);

    private Point Towards(Point point, Point target, double length)
    {
        double[] values = [.. point.Shared];
        foreach (Quantity parameter in shared)
        {
            double from = values[parameter.Numerator];
            values[parameter.Numerator] = Allowed(parameter, from, double.Lerp(from, target.Shared[parameter.Numerator], length));
        }

        return new([.. point.Path.Zip(target.Path, (from, to) => Allowed(moving, from, double.Lerp(from, to, length)))], values);
    }

    private Point Step(Point point, double gamma, double[] counts)
    {
        PathExpansion expansion = Expand(point, counts);
        var smoother = new Smoother(expansion.Curvature, gamma);
        double[] path =
            smoother.Solve([.. point.Path.Select((value, cluster) => smoother.Curvature[cluster] * value - expansion.Slope[cluster])]);
        (BoxedQuadratic reduced, double[][] responses) = expansion.Eliminate(smoother, Simd.Difference(path, point.Path));
        reduced.Solve(
            [.. shared.Select(parameter => point.Shared[parameter.Numerator])],
            [.. shared.Select(parameter => parameter.Least)],
            [.. shared.Select(parameter => parameter.Greatest)],
            expansion.Loss);
        double[] values = [.. point.Shared];
        for (int i = 0; i < shared.Length; i++)
        {
            values[shared[i].Numerator] += reduced.Step[i];
            Simd.AddScaled(-reduced.Step[i], responses[i], path);
        }

        return new Point(path, values);
    }

    /// <summary>A path, and a value for every term, of which the moving parameter's is ignored.</summary>
    internal sealed record Point(double[] Path, double[] Shared);
}
