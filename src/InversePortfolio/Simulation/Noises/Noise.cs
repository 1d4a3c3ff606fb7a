namespace InversePortfolio;

/// <summary>How a simulated investor departs from the optimum.</summary>
public abstract record Noise
{
    private protected Noise()
    {
    }

    /// <summary>Holds the optimum exactly.</summary>
    public static Noise None { get; } = new NoNoise();

    /// <summary>
    /// Holds a Dirichlet(concentration * optimum) draw, which has the optimum as its mean and keeps zeros at zero.
    /// At the default, a weight of 0.2 has a standard deviation of 0.013. It respects lower bounds but may pass a cap.
    /// </summary>
    public static Noise Dirichlet(double concentration = 1000) => new DirichletNoise(Guard.Positive(concentration));

    /// <summary>Optimises exactly, but for expected returns that are each wrong by a normal error of this size.</summary>
    public static Noise Beliefs(double standardDeviation = 0.02) => new BeliefNoise(Guard.NonNegative(standardDeviation));

    /// <summary>
    /// Adds a normal error to each weight, clips to the bounds and rescales. Its mean is not the optimum, so it biases a fit.
    /// </summary>
    public static Noise ClippedGaussian(double standardDeviation = 0.01) => new ClippedGaussianNoise(Guard.NonNegative(standardDeviation));

    /// <summary>
    /// Holds the optimum, but reports each weight with a normal error, clipped and rescaled. The next decision starts from what was held.
    /// </summary>
    public static Noise Reporting(double standardDeviation = 0.005) => new ReportingNoise(Guard.NonNegative(standardDeviation));

    /// <summary>Its kind and size, as tables word them.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>This noise, and another as well.</summary>
    public Noise And(Noise other) => new BothNoises(this, other);

    /// <summary>The sum of two errors, either of which may be absent.</summary>
    internal static double[]? Sum(double[]? first, double[]? second) =>
        first is null || second is null ? first ?? second : [.. first.Zip(second, (one, other) => one + other)];

    /// <summary>The errors in expected returns, given those at the decision before. Null for none.</summary>
    internal virtual double[]? Misjudge(Market market, double[]? last, RandomStream random) => null;

    internal virtual void Disturb(double[] weights, WeightBounds bounds, RandomStream random)
    {
    }

    internal virtual void Misreport(double[] weights, WeightBounds bounds, RandomStream random)
    {
    }

    /// <summary>Sets weights to their minimums plus the spare wealth, split in these proportions, unless all are zero.</summary>
    private protected static void Share(ReadOnlySpan<double> proportions, double[] weights, WeightBounds bounds)
    {
        double total = 0;
        foreach (double proportion in proportions)
        {
            total += proportion;
        }

        double scale = bounds.Spare(weights.Length) / total;
        for (int asset = 0; asset < weights.Length && double.IsFinite(scale); asset++)
        {
            weights[asset] = bounds.Lower(asset) + scale * proportions[asset];
        }
    }

    private sealed record NoNoise : Noise
    {
        public override string Name => "none";
    }

    private sealed record BeliefNoise(double StandardDeviation) : Noise
    {
        public override string Name => $"beliefs {Guard.Show(StandardDeviation)}";

        internal override double[] Misjudge(Market market, double[]? last, RandomStream random) =>
            random.Normals(market.Size, 0, StandardDeviation);
    }

    private sealed record ReportingNoise(double StandardDeviation) : Noise
    {
        public override string Name => $"reporting {Guard.Show(StandardDeviation)}";

        internal override void Misreport(double[] weights, WeightBounds bounds, RandomStream random) =>
            new ClippedGaussianNoise(StandardDeviation).Disturb(weights, bounds, random);
    }

    private sealed record BothNoises(Noise First, Noise Second) : Noise
    {
        public override string Name => $"{First.Name} and {Second.Name}";

        internal override double[]? Misjudge(Market market, double[]? last, RandomStream random) =>
            Sum(First.Misjudge(market, last, random), Second.Misjudge(market, last, random));

        internal override void Disturb(double[] weights, WeightBounds bounds, RandomStream random)
        {
            First.Disturb(weights, bounds, random);
            Second.Disturb(weights, bounds, random);
        }

        internal override void Misreport(double[] weights, WeightBounds bounds, RandomStream random)
        {
            First.Misreport(weights, bounds, random);
            Second.Misreport(weights, bounds, random);
        }
    }
}
