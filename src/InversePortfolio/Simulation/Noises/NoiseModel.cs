namespace InversePortfolio;

/// <summary>
/// The one model of noise that indirect inference fits: errors in beliefs that may persist, and errors in weights that are partly
/// executed and partly only reported. Each step turns standard normal numbers into errors, smoothly in the parameters.
/// </summary>
/// <param name="TypicalWeight">The size of a typical holding, at which errors in weights are measured.</param>
/// <param name="TypicalVariance">An asset's mean variance, which errors shaped like the covariance are divided by.</param>
/// <param name="Resolution">The step to which reported weights are rounded.</param>
internal sealed record NoiseModel(double TypicalWeight, double TypicalVariance, double Resolution) : Noise
{
    /// <summary>The standard deviation of errors in beliefs.</summary>
    public double BeliefErrors { get; init; }

    /// <summary>The share of their variance that is shaped like the covariance.</summary>
    public double Shaped { get; init; }

    /// <summary>Their autocorrelation.</summary>
    public double Persistence { get; init; }

    /// <summary>The weight of the cube of a normal number in the rest, which makes their tails heavy.</summary>
    public double Tail { get; init; }

    /// <summary>The standard deviation of the error in a typical weight.</summary>
    public double WeightErrors { get; init; }

    /// <summary>The share of its variance that is only reported.</summary>
    public double Reported { get; init; }

    /// <summary>The standard deviation of a further error in execution, which also fills weights of zero.</summary>
    public double Fill { get; init; }

    public override string Name =>
        $"beliefs {Guard.Show(BeliefErrors)} with persistence {Guard.Show(Math.Round(Persistence, 2))}, " +
        $"and weights {Guard.Show(double.Hypot(WeightErrors, Fill))}";

    public double[] Misjudge(ReadOnlySpan<double> own, ReadOnlySpan<double> shaped, double[]? last)
    {
        double size = BeliefErrors * (last is null ? 1 : Math.Sqrt(1 - Persistence * Persistence));
        double ownSize = size * Math.Sqrt((1 - Shaped) / (1 + 6 * Tail + 15 * Tail * Tail));
        var errors = new double[own.Length];
        for (int asset = 0; asset < errors.Length; asset++)
        {
            errors[asset] = ownSize * own[asset] * (1 + Tail * own[asset] * own[asset]);
        }

        Simd.AddScaled(size * Math.Sqrt(Shaped), shaped, errors);
        Simd.AddScaled(Persistence, last, errors);
        return errors;
    }

    /// <summary>A Dirichlet draw, by Wilson and Hilferty's cube of a normal number.</summary>
    public void Disturb(double[] weights, WeightBounds bounds, ReadOnlySpan<double> normals)
    {
        double spread = WeightErrors * WeightErrors * (1 - Reported) / (9 * TypicalWeight);
        Span<double> above = weights.Length <= 512 ? stackalloc double[weights.Length] : new double[weights.Length];
        for (int asset = 0; asset < weights.Length; asset++)
        {
            double room = weights[asset] - bounds.Lower(asset);
            double root = room > 0 ? double.MaxNative(0, 1 - spread / room + Math.Sqrt(spread / room) * normals[asset]) : 0;
            above[asset] = double.MaxNative(0, room * root * root * root + Fill * normals[asset]);
        }

        Share(above, weights, bounds);
    }

    public void Misreport(double[] weights, WeightBounds bounds, ReadOnlySpan<double> normals)
    {
        double size = WeightErrors * Math.Sqrt(Reported);
        Span<double> above = weights.Length <= 512 ? stackalloc double[weights.Length] : new double[weights.Length];
        for (int asset = 0; asset < weights.Length; asset++)
        {
            double room = weights[asset] - bounds.Lower(asset);
            double shown = room > 0 ? double.MaxNative(0, room + size * normals[asset]) : 0;
            above[asset] = Resolution > Tolerance.Solved ? Resolution * Math.Round(shown / Resolution) : shown;
        }

        Share(above, weights, bounds);
    }

    internal override double[] Misjudge(Market market, double[]? last, RandomStream random)
    {
        double[] shaped = market.Covariance.Sampler([.. Enumerable.Range(0, market.Size)])(random);
        return Misjudge(random.Normals(market.Size, 0, 1), Array.ConvertAll(shaped, error => error / Math.Sqrt(TypicalVariance)), last);
    }

    internal override void Disturb(double[] weights, WeightBounds bounds, RandomStream random) =>
        Disturb(weights, bounds, random.Normals(weights.Length, 0, 1));

    internal override void Misreport(double[] weights, WeightBounds bounds, RandomStream random) =>
        Misreport(weights, bounds, random.Normals(weights.Length, 0, 1));
}
