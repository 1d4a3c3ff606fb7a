namespace InversePortfolio;

/// <summary>Adds a normal error to each weight, clips to the bounds and rescales.</summary>
internal sealed record ClippedGaussianNoise(double StandardDeviation) : Noise
{
    public override string Name => $"clipped {Guard.Show(StandardDeviation)}";

    internal override void Disturb(double[] weights, WeightBounds bounds, RandomStream random)
    {
        Span<double> above = weights.Length <= 128 ? stackalloc double[weights.Length] : new double[weights.Length];
        for (int asset = 0; asset < weights.Length; asset++)
        {
            double lower = bounds.Lower(asset);
            above[asset] = Math.Clamp(weights[asset] + StandardDeviation * random.Normal(), lower, bounds.Upper(asset)) - lower;
        }

        Share(above, weights, bounds);
    }
}
