namespace InversePortfolio;

/// <summary>Estimates refitted to resampled data, and the intervals that they give.</summary>
public sealed class BootstrapResult
{
    private readonly Refits refits;
    private readonly IntervalRule rule;
    private readonly Lazy<ParameterEstimate[]> ratios;

    internal BootstrapResult(Fit fit, int resamples, long seed, Resampling resampling, double level)
    {
        Fit = fit;
        Level = Guard.Fraction(level);
        Resamples = Guard.AtLeast(resamples, FewestResamples(level), "The number of resamples");
        var resampler = new Resampler(fit.Result, resampling);
        Resampling = resampler.Resampling;
        BlockLength = resampler.Length;
        refits = new Refits(fit.Result, resampler, resamples, RandomStream.Derive(seed, Streams.Bootstrap));

        bool corrects = resampling == Resampling.Automatic && fit.Result.IsLeastLoss && !fit.IsExact;
        rule = new IntervalRule(fit.Result, refits, BlockLength, level)
        {
            Correction = corrects ? fit.NoiseCorrection : null,
            Reporting = corrects ? ReportingError.In(fit.Result) : null,
        };
        Intervals = [.. fit.Parameters.Select(Calibrated)];
        ratios = new(CalibrateRatios, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The fit that was resampled.</summary>
    public Fit Fit { get; }

    /// <summary>The number of refits.</summary>
    public int Resamples { get; }

    /// <summary>The nominal coverage.</summary>
    public double Level { get; }

    /// <summary>How the data were redrawn.</summary>
    public Resampling Resampling { get; }

    /// <summary>The number of consecutive decisions drawn together.</summary>
    public int BlockLength { get; }

    /// <summary>
    /// Where the residuals put the noise that the default intervals allow for, such as "execution" or "beliefs". Null when the data
    /// are exact, the resampling was named, or the estimator is not plain least squares.
    /// </summary>
    public string? Noise => rule.Reporting is null ? rule.Correction?.Noise.Name : "reporting";

    /// <summary>
    /// The default intervals: the estimate less the bias of the <see cref="Noise"/>, plus and minus a quantile of the refits' distance
    /// from it, with the small-sample corrections of a t interval. Exact data give the identified set. A parameter with no point
    /// estimate keeps its bounds, widened to hold the refits.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Intervals { get; }

    /// <summary>The default intervals of <see cref="Fit.Ratios"/>.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios => ratios.Value;

    /// <summary>The paper's intervals: the central quantiles of the refits.</summary>
    public IReadOnlyList<ParameterEstimate> PercentileIntervals => field ??= [.. Fit.Parameters.Select(rule.Percentile)];

    /// <summary>The speed of partial adjustment in plain words, or null for other models.</summary>
    public string? SpeedInWords => Speeds.Describe(Fit.HasSpeed ? Ratios : [], Fit.History);

    /// <summary>One parameter's or ratio's default interval.</summary>
    public ParameterEstimate this[string name] => Fit.Find(name, Intervals, () => Ratios);

    /// <summary>One parameter's or ratio's percentile interval.</summary>
    public ParameterEstimate Percentile(string name) => rule.Percentile(Fit[name], Fit.Problem.IndexOf(name));

    /// <summary>One parameter's or ratio's value in each refit; NaN where the resample did not pin it down.</summary>
    public IReadOnlyList<double> Draws(string name) => refits.Draws(Fit.Problem.IndexOf(name), double.NaN);

    /// <inheritdoc/>
    public override string ToString() => Fit.Summarise(Fit.Verdict, SpeedInWords, [.. Intervals, .. Ratios]);

    /// <summary>Fewer cannot cut off the share that lies outside an interval.</summary>
    internal static int FewestResamples(double level = 0.95) => (int)Math.Ceiling(level / (1 - level) - Tolerance.Solved);

    private ParameterEstimate Calibrated(ParameterEstimate profiled, int index) =>
        Fit.IsExact ? profiled : rule.Calibrated(profiled, index);

    private ParameterEstimate[] CalibrateRatios() =>
        Speeds.WithHalfLife([.. Fit.Identification.Ratios.Select((ratio, index) => Calibrated(ratio, Intervals.Count + index))]);
}
