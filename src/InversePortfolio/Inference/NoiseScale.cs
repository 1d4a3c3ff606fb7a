using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>How far noise alone could lift the loss above its minimum, at 95%.</summary>
internal sealed class NoiseScale
{
    private const double Level = 0.95;

    private readonly Sensitivity sensitivity;
    private readonly double[][] slopes;
    private readonly int lags;
    private readonly double pooledVariance;
    private readonly double criticalValue;

    public NoiseScale(InverseProblem problem, double[] minimum, ProfileLoss profile, MixSpace chart, Sensitivity sensitivity)
    {
        this.sensitivity = sensitivity;
        lags = Resampler.BlockLength(problem.History) - 1;
        double[] mix = problem.Objective.Mix(minimum);
        var local = new LocalQuadratic(mix.Length);
        slopes = new double[problem.Periods.Length][];
        int residuals = 0, informative = 0;
        for (int t = 0; t < slopes.Length; t++)
        {
            profile.Surface.EvaluatePeriod(t, mix, local);
            chart.Project(local.Slope, slopes[t] = new double[chart.Size]);
            informative += slopes[t].Any(slope => slope != 0) ? 1 : 0;

            // Assets at their floor carry no noise, and the budget removes one more degree of freedom.
            residuals += Math.Max(
                0, problem.Observed[t].Where((weight, asset) => problem.Periods[t].CanSell(asset, weight, 1e-9)).Count() - 1);
        }

        int freedom = Math.Max(1, residuals - chart.Size);
        double rounding = problem.History.Resolution * problem.History.Resolution / 6;
        pooledVariance = Math.Max(profile.AtMinimum.Value / freedom, rounding + 1e-20);

        // Evidence counts by periods that respond to the parameters. A fit that rests on one or two may have found them in the noise.
        int evidence = Math.Min(freedom, Math.Max(2, Math.Min(informative, slopes.Length / (lags + 1)) - 1));
        criticalValue = problem.Objective.Model.IsContinuous
            ? Math.Pow(StudentT.InvCDF(0, 1, evidence, (1 + Level) / 2), 2)
            : -2 * Math.Log(1 - Math.Sqrt(Level)); // The likelihood-ratio law of a change point, not a chi-square.
    }

    /// <summary>The allowed rise, and how far from the minimum a parabola would reach it.</summary>
    public (double Rise, double? Distance) For(int parameter)
    {
        if (!sensitivity.IsRegular)
        {
            return (criticalValue * pooledVariance * (lags + 1), null);
        }

        // A sandwich variance, with Bartlett weights, allows for uneven and serially dependent noise.
        (double[] influence, double variance) = sensitivity.Of(parameter);
        double[] effects = [.. slopes.Select(slope => Simd.Dot(slope, influence))];
        double sandwich = Enumerable.Range(0, lags + 1)
            .Sum(lag => (lag == 0 ? 1 : 2 - 2.0 * lag / (lags + 1)) * Simd.Dot(effects.AsSpan(lag), effects));
        double rise = criticalValue * Math.Max(pooledVariance, sandwich / variance);
        return (rise, Math.Sqrt(rise * variance));
    }
}
