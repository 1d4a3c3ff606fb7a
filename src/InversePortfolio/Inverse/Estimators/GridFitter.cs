namespace InversePortfolio;

/// <summary>Solves every period at every grid point once. After that a refit is a weighted sum per point.</summary>
internal sealed class GridFitter : Fitter
{
    private readonly double[][] points;
    private readonly double[][][] optima;
    private readonly double[][] distances;
    private readonly double[] losses;

    public GridFitter(InverseProblem problem, PreferenceSpace space)
    {
        if (problem.Estimated.Where(p => p > 2).Select(p => problem.Labels[p]).FirstOrDefault() is { } label)
        {
            throw new InputException($"The grid estimator searches rho, tau and eta only. Fix {label}, or use least squares.");
        }

        points = [.. space.Points
            .Select(point => (
                Rho: problem.Fixed[0] ?? point.RiskAversion,
                Tau: problem.Fixed[1] ?? point.TradingCost,
                Eta: problem.Fixed[2] ?? point.EsgPenalty))
            .Distinct()
            .Select(point => (double[])[point.Rho, point.Tau, point.Eta, .. problem.Fixed.Skip(3).Select(value => value ?? 0)])];
        double[][] mixes = [.. points.Select(point => problem.Objective.Mix(point))];
        optima = [.. problem.Periods.Select(period =>
        {
            Work.ThrowIfCancelled();
            PeriodSolver solver = problem.Objective.CreateSolver(period);
            return mixes.Select(mix => solver.Solve(mix).ToArray()).ToArray();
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

    public override void MarkLost(double[] estimate, Span<bool> lost)
    {
        lost.Clear();
        double tied = Tied();
        for (int point = 0; point < points.Length; point++)
        {
            for (int p = 0; p < lost.Length && losses[point] <= tied; p++)
            {
                lost[p] |= points[point][p] != estimate[p];
            }
        }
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
    private double Tied() => losses.Min() * (1 + 1e-12) + 1e-20;
}
