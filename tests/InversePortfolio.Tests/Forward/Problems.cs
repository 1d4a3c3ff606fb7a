namespace InversePortfolio.Tests;

internal sealed record Problem(Market Market, Preferences Investor, double[] Previous, WeightBounds Bounds)
{
    public Allocation Solve(PortfolioModel model = null) => Forward.Solve(Market, Investor, Previous, Bounds, model);
}

/// <summary>Random forward problems, many of them degenerate, and a certificate that shares no code with the solver.</summary>
internal static class Problems
{
    public static double[,] Matrix(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new double[rows, columns];
        for (var i = 0; i < rows * columns; i++)
        {
            matrix[i / columns, i % columns] = entry(i / columns, i % columns);
        }

        return matrix;
    }

    public static Problem Draw(int seed, int mostAssets = 14)
    {
        var random = new RandomStream(seed);
        T Pick<T>(params T[] choices) => choices[random.Below(choices.Length)];
        int n = 1 + random.Below(mostAssets), factors = Pick(0, 1, 3, n);
        double unit = Pick(1, 1, 1e-10, 1.0 / 252, 1e4), grain = Pick(0, 0, 0.1);
        double Tied(double value) => grain == 0 ? value : Math.Round(value / grain) * grain;

        var loadings = Matrix(n, factors, (_, _) => Tied(0.5 * random.Normal()) * Math.Sqrt(unit));
        var specificLevel = Pick(0, 1e-9, 1, 1);
        var specific = random.Uniforms(n, 0.05 * unit * specificLevel, 0.2 * unit * specificLevel);
        var mean = random.Normals(n, 0.05, 0.1).Select(value => Tied(value) * unit).ToArray();
        var scores = random.Uniforms(n, 0, 1).Select(Tied).ToArray();
        if (n > 2 && Pick(true, false, false))
        {
            // Twins and cash.
            (specific[0], specific[1], specific[2], mean[1], scores[1]) = (0, 0, 0, Pick(mean[0], mean[1]), scores[0]);
            for (var k = 0; k < factors; k++)
            {
                (loadings[1, k], loadings[2, k]) = (loadings[0, k], 0);
            }
        }

        var factorForm = Covariance.FromFactors(loadings, specific);
        var covariance = Pick(factorForm, Covariance.Dense(Matrix(n, n, (i, j) => factorForm[i, j])));
        var previous = Pick<Func<int, double>>(_ => 1, i => i == 0 ? 1 : 0, i => i == 0 ? 1 : Pick(0, random.Uniform()));
        var held = Enumerable.Range(0, n).Select(previous).ToArray();
        var bounds = Pick(
            WeightBounds.LongOnly, WeightBounds.LongOnly, new WeightBounds(
                0, 2.0 / n), new WeightBounds(0, 1.0 / n), new WeightBounds(0.5 / n, 1),
            new WeightBounds(-0.3, 1.5), new WeightBounds([1.0 / n, .. new double[n - 1]], [1.0 / n, .. Enumerable.Repeat(1.0, n - 1)]));
        var investor = new Preferences(Pick(1e-3, 1, 3, 10, 1e4), Pick(0, 1e-9, 0.01, 0.1, 5) * unit, Pick(0, 0.5, 2) * unit);
        return new Problem(new Market(mean, covariance, scores), investor, [.. held.Select(weight => weight / held.Sum())], bounds);
    }

    /// <summary>
    /// Asserts feasibility and that no sale and purchase together gain. <paramref name="extra"/> is a further marginal cost.
    /// </summary>
    public static void AssertOptimal(Problem problem, Allocation answer, string context, Func<int, double, double> extra = null)
    {
        var (market, investor, previous, bounds) = problem;
        var x = answer.Weights;
        double bestPurchase = double.NegativeInfinity, worstHolding = double.PositiveInfinity, scale = investor.TradingCost;
        for (var i = 0; i < x.Count; i++)
        {
            Assert.InRange(x[i], bounds.Lower(i), bounds.Upper(i));
            var smooth = market.Mean[i] - investor.EsgPenalty * market.Scores[i]
                - investor.RiskAversion * Enumerable.Range(0, x.Count).Sum(j => market.Covariance[i, j] * x[j]);
            double Marginal(double at) => smooth - investor.TradingCost * Math.Sign(at - previous[i]) - (extra?.Invoke(i, at) ?? 0);
            scale = Math.Max(scale, Math.Abs(market.Mean[i]) + Math.Abs(Marginal(x[i])) + investor.RiskAversion * market.Covariance[i, i]);
            bestPurchase = x[i] < bounds.Upper(i) - 1e-9 ? Math.Max(bestPurchase, Marginal(x[i] + 1e-9)) : bestPurchase;
            worstHolding = x[i] > bounds.Lower(i) + 1e-9 ? Math.Min(worstHolding, Marginal(x[i] - 1e-9)) : worstHolding;
        }

        Assert.True(answer.Status == SolveStatus.Optimal, $"{context}: {answer.Status}, residual {answer.KktResidual}");
        Assert.True(Math.Abs(x.Sum() - 1) < 1e-10, $"{context}: total {x.Sum()}");
        Assert.True(bestPurchase - worstHolding <= 1e-9 * scale, $"{context}: a trade gains {(bestPurchase - worstHolding) / scale}");
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance);
}
