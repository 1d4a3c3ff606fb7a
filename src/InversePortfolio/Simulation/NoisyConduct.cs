namespace InversePortfolio;

/// <summary>An investor with a <see cref="Noise"/> of their own, drawn from a seed.</summary>
/// <param name="choose">Their choice in the market as they see it.</param>
/// <param name="own">Their noise.</param>
/// <param name="seed">Its seed.</param>
internal sealed class NoisyConduct(Func<Period, double[]> choose, Noise own, long seed) : Conduct
{
    private readonly RandomStream noise = new(seed, Streams.Noise);
    private readonly RandomStream reports = new(seed, Streams.Reports);
    private RandomStream shared = new(seed);

    /// <summary>Further noise, whose draws are the same at each decision for all who have its seed.</summary>
    public (Noise Noise, long Seed) Common { get; init; } = (Noise.None, 0);

    /// <summary>An optimiser.</summary>
    public static NoisyConduct Of(Objective objective, double[] termWeights, Noise noise, long seed) =>
        new(period => objective.CreateSolver(period).Solve(termWeights).ToArray(), noise, seed);

    public override double[]? Misjudge(int t, Period period, double[]? lastErrors)
    {
        shared = new(RandomStream.Derive(Common.Seed, Streams.CommonShocks), t);
        return Noise.Sum(own.Misjudge(period.Market, lastErrors, noise), Common.Noise.Misjudge(period.Market, null, shared));
    }

    public override double[] Choose(int t, Period period, double[]? errors) => choose(errors is null ? period : period with
    {
        Market = period.Market.WithMean([.. period.Market.MeanValues.Zip(errors, (mean, error) => mean + error)]),
    });

    public override double[] Execute(int t, Period period, double[] intended)
    {
        double[] held = [.. intended];
        own.Disturb(held, period.Bounds, noise);
        Common.Noise.Disturb(held, period.Bounds, shared);
        return held;
    }

    public override double[] Report(int t, Period period, double[] held)
    {
        double[] shown = [.. held];
        own.Misreport(shown, period.Bounds, reports);
        Common.Noise.Misreport(shown, period.Bounds, shared);
        return shown.SequenceEqual(held) ? held : shown;
    }
}
