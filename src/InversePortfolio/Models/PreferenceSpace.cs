namespace InversePortfolio;

/// <summary>A factorial grid of preferences, and the box that it spans.</summary>
public sealed class PreferenceSpace
{
    /// <summary>Creates the grid of all combinations of these values.</summary>
    public PreferenceSpace(IReadOnlyList<double> riskAversions, IReadOnlyList<double> tradingCosts, IReadOnlyList<double> esgPenalties)
    {
        Points = [.. from rho in riskAversions from tau in tradingCosts from eta in esgPenalties select new Preferences(rho, tau, eta)];
        Guard.AtLeast(Points.Count, 1, "The number of grid points");
    }

    /// <summary>The paper's Table 1: rho in {1, 2, 3, 5, 7, 10}, tau in {0, 0.1, 0.3, 0.5} and eta in {0, 0.5, 1, 2}.</summary>
    public static PreferenceSpace Paper { get; } = new([1, 2, 3, 5, 7, 10], [0, 0.1, 0.3, 0.5], [0, 0.5, 1, 2]);

    /// <summary>Every combination.</summary>
    public IReadOnlyList<Preferences> Points { get; }

    /// <summary>The mean of the grid: the best guess that ignores the data.</summary>
    public Preferences Mean =>
        new(Points.Average(p => p.RiskAversion), Points.Average(p => p.TradingCost), Points.Average(p => p.EsgPenalty));

    /// <summary>One grid point, each equally likely.</summary>
    public Preferences Draw(long seed) => Points[new RandomStream(seed, Streams.Investor).Below(Points.Count)];

    /// <summary>Points in the box, with exactly one in each of <paramref name="count"/> equal slices of each parameter's range.</summary>
    public IReadOnlyList<Preferences> LatinHypercube(int count, long seed)
    {
        Guard.AtLeast(count, 1);
        var random = new RandomStream(seed, Streams.Investor);
        double[] Slices(Func<Preferences, double> parameter)
        {
            double low = Points.Min(parameter), high = Points.Max(parameter);
            return [.. Enumerable.Range(0, count)
                .Select(slice => low + (high - low) * (slice + random.Uniform()) / count).OrderBy(_ => random.Uniform())];
        }

        return [.. Slices(p => p.RiskAversion).Zip(Slices(p => p.TradingCost), Slices(p => p.EsgPenalty))
            .Select(point => new Preferences(point.First, point.Second, point.Third))];
    }
}
