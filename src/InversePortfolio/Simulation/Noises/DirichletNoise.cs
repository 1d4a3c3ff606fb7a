namespace InversePortfolio;

/// <summary>Splits the wealth above the lower bounds by a Dirichlet draw centred on the optimum.</summary>
internal sealed record DirichletNoise(double Concentration) : Noise
{
    /// <summary>The noise whose expected loss around these optima is <paramref name="loss"/>; null if that is nothing.</summary>
    public static DirichletNoise? Matching(double[][] optima, Func<int, WeightBounds> boundsOf, double loss)
    {
        double spread = 0;
        foreach ((int index, double[] weights) in optima.Index())
        {
            WeightBounds bounds = boundsOf(index);
            double spare = bounds.Spare(weights.Length);
            spread += spare * spare - weights.Select((weight, asset) => Math.Pow(weight - bounds.Lower(asset), 2)).Sum();
        }

        return loss > 1e-18 * optima.Length ? new(Math.Max(1, spread / loss - 1)) : null;
    }

    public override string Name => $"Dirichlet {Guard.Show(Concentration)}";

    internal override void Disturb(double[] weights, WeightBounds bounds, RandomStream random)
    {
        Span<double> draws = weights.Length <= 128 ? stackalloc double[weights.Length] : new double[weights.Length];
        double scale = Concentration / Math.Max(Tolerance.Rounding, bounds.Spare(weights.Length));
        for (int asset = 0; asset < weights.Length; asset++)
        {
            double shape = scale * (weights[asset] - bounds.Lower(asset));
            draws[asset] = shape > 0 ? random.Gamma(shape) : 0;
        }

        Share(draws, weights, bounds);
    }
}
