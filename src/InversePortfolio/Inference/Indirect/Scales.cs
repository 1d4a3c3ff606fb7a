namespace InversePortfolio;

/// <summary>
/// The sizes of an investor's holdings, trades and errors, as least squares sees them. The data and the simulations share them, so they
/// affect precision and not bias.
/// </summary>
internal sealed class Scales
{
    public Scales(SearchResult leastSquares)
    {
        InverseProblem problem = leastSquares.Problem;
        double held = 0;
        double squaredHoldings = 0;
        double squaredTrades = 0;
        double riskOfErrors = 0;
        Period[] open = Array.FindAll(problem.Periods, period => !period.IsClosed);
        foreach ((int t, Period period) in problem.Periods.Index().Where(period => !period.Item.IsClosed))
        {
            held += period.Bounds.Spare(period.Size);
            squaredHoldings += problem.Observed[t].Select((weight, asset) => Math.Pow(weight - period.Bounds.Lower(asset), 2)).Sum();
            squaredTrades += Simd.SquaredDistance(problem.Observed[t], period.Previous);
            riskOfErrors += period.Market.Covariance.QuadraticForm(leastSquares.Residual(t));
        }

        Weight = squaredHoldings / held;
        double positions = held / Weight;
        Trade = Math.Sqrt(squaredTrades / positions);
        BeliefError = riskOfErrors / Math.Sqrt(positions * leastSquares.Loss);
        WeightError = Math.Min(Math.Sqrt(leastSquares.Loss / positions) / 2, Trade / 10);
        Variance = open.Average(period => period.Market.Covariance.TypicalVariance);
    }

    /// <summary>A typical holding, above its floor.</summary>
    public double Weight { get; }

    /// <summary>A typical trade in one.</summary>
    public double Trade { get; }

    /// <summary>The error in beliefs, per unit of risk, that would explain the residuals.</summary>
    public double BeliefError { get; }

    /// <summary>An error in weights that would begin to show.</summary>
    public double WeightError { get; }

    /// <summary>An asset's mean variance.</summary>
    public double Variance { get; }
}
