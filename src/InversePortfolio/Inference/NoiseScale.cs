using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>How far noise alone could lift the loss above its minimum, at a level of confidence.</summary>
internal sealed class NoiseScale
{
    public const double UsualConfidence = 0.95;

    private readonly Sensitivity sensitivity;
    private readonly bool isPanel;
    private readonly double[][] slopes;
    private readonly int lags;
    private readonly double pooledVariance;
    private readonly double criticalValue;

    public NoiseScale(InverseProblem problem, ProfileLoss profile, Sensitivity sensitivity, double confidence)
    {
        this.sensitivity = sensitivity;
        isPanel = problem.History.Clusters.IsPanel;
        lags = Resampler.BlockLength(problem.History) - 1;
        slopes = profile.ClusterSlopes(sensitivity.Space);
        int freedom = Math.Max(1, problem.NoisyWeights - sensitivity.Space.Size);
        double rounding = problem.History.Resolution * problem.History.Resolution / 6;
        pooledVariance = Math.Max(profile.AtMinimum.Value / freedom, rounding + Tolerance.ZeroLoss);

        // Evidence counts by clusters that respond to the parameters. A fit that rests on one or two may have found them in the noise.
        int informative = slopes.Count(cluster => cluster.Any(slope => slope != 0));
        int evidence = Math.Min(freedom, Math.Max(2, Math.Min(informative, slopes.Length / (lags + 1)) - 1));
        criticalValue = problem.HasSlopes
            ? Math.Pow(StudentT.InvCDF(0, 1, evidence, (1 + confidence) / 2), 2)
            : -2 * Math.Log(1 - Math.Sqrt(confidence)); // The likelihood-ratio law of a change point, not a chi-square.
    }

    /// <summary>The allowed rise, and how far from the minimum a parabola would reach it.</summary>
    public (double Rise, double? Distance) For(Quantity quantity, double[] minimum)
    {
        if (!sensitivity.IsRegular && (!isPanel || sensitivity.IsUnidentified(quantity)))
        {
            return (criticalValue * pooledVariance * (lags + 1), null);
        }

        // Around an infinite value, what varies smoothly is the denominator.
        bool isFinite = double.IsFinite(quantity.Value(minimum));
        double[] gradient = isFinite ? quantity.Gradient(minimum) : quantity.BottomRow();
        (double[] influence, double variance) = sensitivity.Of(gradient);
        double noise = Math.Max(pooledVariance, NoiseAlong(influence, variance));

        // While the other parameters stay at the ends of their ranges the profile runs another way, where shared shocks may weigh more.
        if (isPanel)
        {
            (double[] direct, double directVariance) = sensitivity.WithinInterior(gradient);
            noise = Math.Max(noise, NoiseAlong(direct, directVariance));
        }

        double rise = criticalValue * noise;
        return (rise, Math.Sqrt(rise * variance) / (isFinite ? 1 : Math.Abs(quantity.Top(minimum))));
    }

    /// <summary>The variance of the noise as one direction sees it. A sandwich allows for uneven and serially dependent noise.</summary>
    private double NoiseAlong(double[] influence, double variance) =>
        variance > 0 ? SerialSum.Variance([.. slopes.Select(slope => Simd.Dot(slope, influence))], lags) / variance : 0;
}
