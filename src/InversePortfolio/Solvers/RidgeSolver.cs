namespace InversePortfolio;

/// <summary>
/// Quadratic costs on holdings or trades. They only add to the diagonal of the covariance, so one active-set solve is exact, and a
/// factor covariance keeps its form.
/// </summary>
internal sealed class RidgeSolver(Objective objective, Period period, LimitRow[] limits) : ContinuousSolver(objective, period, limits)
{
    private readonly double typicalVariance = period.Market.Covariance.TypicalVariance;
    private readonly double[] weights = [.. period.Previous];
    private readonly double[] diagonal = new double[period.Size];
    private readonly double[] zeros = new double[period.Size];
    private readonly double[] slopes = new double[period.Size];
    private DenseCovariance? dense;
    private ActiveSetSolver? solver;

    public override ReadOnlySpan<double> Weights => weights;

    public override ActiveSetSolver Last => solver ?? throw new InvalidOperationException("Nothing has been solved.");

    public override double OptimiseAtPrices(ReadOnlySpan<double> termWeights)
    {
        diagonal.AsSpan().Clear();
        slopes.AsSpan().Clear();
        for (int term = 0; term < termWeights.Length; term++)
        {
            if (Objective.Terms[term] is CurvedTerm curved)
            {
                curved.AddDiagonal(termWeights[term], Period, diagonal);
                curved.AddCurvedGradient(termWeights[term], Period, zeros, slopes);
            }
        }

        solver = WithDiagonal();
        FillPricedCosts(termWeights, solver.Costs);
        AssetCost.AddLinear(1, slopes, solver.Costs);
        solver.Start(weights, 1);
        double residual = solver.Solve();
        solver.Weights.CopyTo(weights);
        return residual;
    }

    private ActiveSetSolver WithDiagonal()
    {
        if (Period.Market.Covariance is FactorCovariance factors)
        {
            double[] specific = [.. factors.Specific];
            Simd.AddScaled(1, diagonal, specific);
            return new(new FactorCovariance(factors.Loadings, specific), typicalVariance);
        }

        DenseCovariance covariance = Period.Market.Covariance.ToDense();
        dense ??= new DenseCovariance(weights.Length, [.. covariance.Entries]);
        for (int asset = 0; asset < weights.Length; asset++)
        {
            dense.Entries[asset * (weights.Length + 1)] = covariance[asset, asset] + diagonal[asset];
        }

        return solver ?? new(dense, typicalVariance);
    }
}
