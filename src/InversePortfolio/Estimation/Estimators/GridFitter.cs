namespace InversePortfolio;

/// <summary>Solves every period at every grid point once. After that a refit is a weighted sum per point.</summary>
internal sealed class GridFitter : Fitter
{
    private readonly double[][] points;
    private readonly double[][][] optima;
    private readonly double[][] distances;
    private readonly double[] losses;

    public GridFitter(InverseProblem problem, PreferenceSpace space)
        : base(problem)
    {
        if (problem.Estimated.FirstOrDefault(parameter => !parameter.Parameter.IsBase) is { } other)
        {
            throw new InputException($"The grid estimator searches rho, tau and eta only. Fix {other.Name}, or use least squares.");
        }

        points = [.. space.Points
            .Select(point => problem.Values(point))
            .DistinctBy(problem.Objective.Investor)
            .Select(values => problem.Objective.TermWeights(values))];
        optima = [.. problem.Periods.Select(period =>
        {
            Work.ThrowIfCancelled();
            PeriodSolver solver = problem.Objective.CreateSolver(period);
            return points.Select(termWeights => solver.Solve(termWeights).ToArray()).ToArray();
        })];
        distances = [.. problem.Periods.Select(_ => new double[points.Length])];
        losses = new double[points.Length];
        Observe(problem.Observed);
    }

    public override double[] Fit(double[] counts)
    {
        losses.AsSpan().Clear();
        for (int t = 0; t < counts.Length; t++)
        {
            Simd.AddScaled(counts[t], distances[t], losses);
        }

        double tied = Tied();
        return [.. points[Array.FindIndex(losses, loss => loss <= tied)]];
    }

    public override double[] Refit(double[] start, double[] counts) => Fit(counts);

    public override bool[]? Unidentified(double[] estimate)
    {
        double tied = Tied();
        double[][] best = [.. points.Where((_, point) => losses[point] <= tied)];
        return best.Length == 1 ? null : Array.ConvertAll(Problem.Quantities, quantity =>
            best.Any(point => Math.Abs(quantity.Value(point) - quantity.Value(estimate)) > Tolerance.Rounding * quantity.Value(estimate)));
    }

    public override void Observe(double[][] weights)
    {
        for (int t = 0; t < weights.Length; t++)
        {
            for (int point = 0; point < points.Length; point++)
            {
                distances[t][point] = Simd.SquaredDistance(optima[t][point], weights[t]);
            }
        }
    }

    /// <summary>The greatest loss that equals the least, but for rounding.</summary>
    private double Tied() => losses.Min() * (1 + Tolerance.Rounding) + Tolerance.ZeroLoss;
}
