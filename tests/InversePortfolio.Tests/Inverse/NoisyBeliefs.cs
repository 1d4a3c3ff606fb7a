namespace InversePortfolio.Tests;

/// <summary>An investor whose beliefs err by 0.03, by laws that the simulator does not offer.</summary>
internal static class NoisyBeliefs
{
    public static readonly Preferences Truth = new(5, 0.01, 0.05);

    public static readonly SyntheticDesign Design = SyntheticDesign.Paper with
    {
        Assets = 8,
        Periods = 120,
        Markets = new() { Factors = 5, LoadingVariance = 0.008, SpecificVariance = (0.04, 0.16), MeanDispersion = 0.001 },
        Noise = Noise.Beliefs(0.03),
    };

    public static History Simulate(string law, long seed)
    {
        var random = new RandomStream(seed, Streams.Noise);
        double[] errors = random.Normals(Design.Assets, 0, 1);
        IReadOnlyList<double> held = Portfolios.Equal(Design.Assets);
        return Design.Simulate(Truth, seed).Changed((decision, _) =>
        {
            errors = Array.ConvertAll(errors, last => law switch
            {
                "heavy tails" => random.Normal() / Math.Sqrt(random.Gamma(2)),
                "persistent" => 0.6 * last + 0.8 * random.Normal(),
                _ => random.Normal(),
            });
            var believed = decision.Market.WithMean([.. decision.Market.Mean.Zip(errors, (mean, error) => mean + 0.03 * error)]);
            return new Decision(decision.Market, held, held = Forward.Solve(believed, Truth, held).Weights);
        });
    }
}
