namespace InversePortfolio.Data.Tests;

/// <summary>Investors who trade part of the way to an aim, simulated without the engine's solvers.</summary>
internal sealed record Trackers(int Dates, double OwnError)
{
    private static readonly double[] Volatilities = [0.05, 0.08, 0.11, 0.14, 0.18];
    private static readonly double[] Policy = Portfolios.Equal(Volatilities.Length);
    private static readonly Market Market =
        new(new double[Policy.Length], Covariance.FromFactors(new double[Policy.Length, 0], [.. Volatilities.Select(own => own * own)]));

    public static FitOptions Options { get; } = new() { Model = new PartialAdjustmentModel() };

    /// <summary>The size of the errors that all investors share.</summary>
    public double CommonError { get; init; }

    /// <summary>Their autocorrelation.</summary>
    public double Persistence { get; init; }

    /// <summary>The share of each holding that is reported at the period's average price.</summary>
    public double Stale { get; init; }

    /// <summary>Whether the aim is the last weights, rather than equal ones.</summary>
    public bool AimsAtLast { get; init; }

    public InvestorPanel Simulate(long seed, params IEnumerable<double> speeds)
    {
        var random = new RandomStream(seed, Streams.Noise);
        double[][][] prices = [.. Enumerable.Range(0, Dates).Select(_ => Array.ConvertAll(Volatilities, own => Prices(own, random)))];
        List<double[]> shocks = [random.Normals(Policy.Length, 0, CommonError)];
        while (shocks.Count < Dates)
        {
            double[] news = random.Normals(Policy.Length, 0, CommonError * Math.Sqrt(1 - Persistence * Persistence));
            shocks.Add([.. shocks[^1].Zip(news, (old, fresh) => Persistence * old + fresh)]);
        }

        return new(speeds.Select((speed, index) => KeyValuePair.Create($"I{index}", One(speed, prices, shocks, random))));
    }

    /// <summary>A year of monthly prices, from 1.</summary>
    private static double[] Prices(double volatility, RandomStream random)
    {
        double level = 0;
        return [.. random.Normals(12, 0, volatility / Math.Sqrt(12)).Select(step => Math.Exp(level += step))];
    }

    private static double[] Shares(IEnumerable<double> amounts)
    {
        double[] held = [.. amounts.Select(amount => Math.Max(0, amount))];
        return [.. held.Select(amount => amount / held.Sum())];
    }

    private History One(double speed, double[][][] prices, List<double[]> shocks, RandomStream random)
    {
        double[] held = Policy;
        double[] reported = Policy;
        List<Decision> decisions = [];
        foreach ((double[][] paths, double[] shock) in prices.Zip(shocks))
        {
            double[] Drifted(double[] weights) => Shares(weights.Zip(paths, (weight, path) => weight * path[^1]));
            double[] errors = [.. shock.Zip(random.Normals(Policy.Length, 0, OwnError), (common, own) => common + own)];
            double[] aim = AimsAtLast ? held : Policy;
            double[] chosen = [.. Drifted(held).Zip(aim, (from, to) => double.Lerp(from, to, speed))];
            held = Shares(chosen.Zip(errors, (weight, error) => weight + error - errors.Average()));
            double[] shown = Shares(held.Zip(paths, (weight, path) => weight * double.Lerp(1, path.Average() / path[^1], Stale)));
            decisions.Add(new Decision(Market, Drifted(reported), shown, new(1950 + decisions.Count, 12, 31)).WithLastWeights(reported));
            reported = shown;
        }

        return new History(["A", "B", "C", "D", "E"], decisions).WithBenchmark(AimsAtLast ? Benchmark.Previous : Benchmark.Equal);
    }
}
