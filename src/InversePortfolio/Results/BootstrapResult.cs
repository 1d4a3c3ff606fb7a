using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>Estimates refitted to resampled data, and the intervals that they give.</summary>
public sealed class BootstrapResult
{
    private readonly Refits refits;
    private readonly IntervalRule rule;
    private readonly Identification profiles;
    private readonly Lazy<ParameterEstimate[]> ratios;

    internal BootstrapResult(Fit fit, int resamples, long seed, Resampling resampling, double level)
    {
        Fit = fit;
        Seed = seed;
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
            Reporting = corrects && fit.NoiseCorrection.Beliefs.Accepted is null ? ReportingError.In(fit.Result) : null,
        };
        profiles = level == NoiseScale.UsualConfidence || fit.IsExact ? fit.Identification : new(fit.Result, confidence: level);
        Intervals = [.. fit.Parameters.Zip(profiles.Parameters).Select(Calibrated)];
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
    /// are exact, the resampling was named, or the estimator is neither plain least squares nor the likelihood.
    /// </summary>
    public string? Noise =>
        Fit.Result.Likelihood is not null ? "beliefs" : rule.Reporting is null ? rule.Correction?.Noise.Name : "reporting";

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

    internal long Seed { get; }

    internal PlausibleValues Plausible => field ??= new(this, byRatios: true);

    private double NormalQuantile => Normal.InvCDF(0, 1, (1 + Level) / 2);

    /// <summary>One parameter's or ratio's default interval.</summary>
    public ParameterEstimate this[string name] => Fit.Find(name, Intervals, () => Ratios);

    /// <summary>One parameter's or ratio's percentile interval.</summary>
    public ParameterEstimate Percentile(string name) => Fit.IsHalfLife(name)
        ? Speeds.WithHalfLife([Percentile(Quantity.Speed)])[^1]
        : rule.Percentile(Fit[name], Fit.Problem.IndexOf(name));

    /// <summary>One parameter's or ratio's value in each refit; NaN where the resample did not pin it down.</summary>
    public IReadOnlyList<double> Draws(string name) => Fit.IsHalfLife(name)
        ? [.. Draws(Quantity.Speed).Select(speed => double.IsNaN(speed) ? speed : Speeds.Periods(speed))]
        : refits.Draws(Fit.Problem.IndexOf(name), double.NaN);

    /// <summary>
    /// The estimate, standard error and interval of any function of the preferences, as in <c>Of(p => p["eta"] / p["tau"])</c>.
    /// If it depends on a parameter that the data only bound, it gets a range and no estimate.
    /// </summary>
    public ParameterEstimate Of(Func<Preferences, double> function, string name = "function")
    {
        double At(double[] values) => function(Fit.Problem.Objective.Investor(values));
        PlausibleValues plausible = IsOfLevels(At) ? new(this, byRatios: false) : Plausible;
        return plausible.Of([name], values => [At(values)], isSlow: false)[0];
    }

    /// <summary>A two-sided z test that a parameter or ratio has a value. It rejects just when the interval leaves the value out.</summary>
    public TestResult Test(string name, double value = 0) => Test(this[name], value);

    /// <summary>The same for any function of the preferences.</summary>
    public TestResult Test(Func<Preferences, double> function, double value = 0) => Test(Of(function), value);

    /// <summary><see cref="Fit.Predict"/>, with intervals.</summary>
    public Prediction Predict(Decision decision) => new(this, decision);

    /// <inheritdoc/>
    public override string ToString() => Fit.Summarise(Fit.Verdict, SpeedInWords, [.. Intervals, .. Ratios]);

    /// <summary>Fewer cannot cut off the share that lies outside an interval.</summary>
    internal static int FewestResamples(double level = 0.95) => (int)Math.Ceiling(level / (1 - level) - Tolerance.Solved);

    /// <summary>Where each refit stopped, whether or not that pins the quantity down.</summary>
    internal double[] Refitted(Quantity quantity) => refits.Draws(Fit.Problem.IndexOf(quantity.Name), null);

    /// <summary>The estimate less the bias of the noise, if the intervals allow for one.</summary>
    internal double? Unbiased(Quantity quantity) =>
        rule.Correction is { Noise.IsUnbiased: false } noise ? quantity.Value(noise.TermWeights) : null;

    internal ParameterEstimate WithStandardError(ParameterEstimate interval) =>
        interval is { Status: ParameterStatus.Identified, Estimate: not null } && double.IsFinite(interval.Length) && !Fit.IsExact
            ? interval with { StandardError = HalfWidth(interval, isCut: interval.Lower == 0 || interval.Upper == 1) / NormalQuantile }
            : interval;

    private static double HalfWidth(ParameterEstimate interval, bool isCut) => isCut && interval.Estimate is double estimate
        ? Math.Max(estimate - interval.Lower, interval.Upper - estimate)
        : interval.Length / 2;

    /// <summary>With only a range, there is no statistic, and the p-value is an upper bound.</summary>
    private TestResult Test(ParameterEstimate interval, double value)
    {
        bool isInside = interval.Contains(Guard.Finite(value));
        if (interval.Estimate is not double estimate || !double.IsFinite(interval.Length) || interval.Length == 0 || Fit.IsExact)
        {
            return new(double.NaN, isInside ? 1 : Fit.IsExact || interval.Length == 0 ? 0 : Math.BitDecrement(Math.Round(1 - Level, 12)));
        }

        // An interval that stops at the value was cut short there, as it is at 0 for a parameter that cannot be negative.
        bool isCut = value == interval.Lower || value == interval.Upper;
        double statistic = NormalQuantile * ((isCut ? estimate : interval.Lower + interval.Length / 2) - value) / HalfWidth(interval, isCut);
        double pValue = 2 * Normal.CDF(0, 1, -Math.Abs(statistic));
        return new(statistic, isInside ? Math.Max(pValue, 1 - Level) : pValue);
    }

    /// <summary>Whether a function reads the other parameters' sizes but not rho, so that it should follow their own intervals.</summary>
    private bool IsOfLevels(Func<double[], double> function)
    {
        double[] values = [.. Fit.Problem.Values(Fit.Result.TermWeights).Select(value => value == 0 ? Tolerance.Input : value)];
        double Doubling(Func<int, bool> isDoubled) => function([.. values.Select((value, term) => isDoubled(term) ? 2 * value : value)]);
        return Doubling(term => term == Objective.RiskTerm) == function(values) && Doubling(_ => true) != function(values);
    }

    /// <summary>The status is the fit's, and the profile's bounds are those at this level.</summary>
    private ParameterEstimate Calibrated((ParameterEstimate Fitted, ParameterEstimate AtLevel) profiled, int index) => Fit.IsExact
        ? profiled.Fitted
        : WithStandardError(rule.Calibrated(profiled.Fitted with { Lower = profiled.AtLevel.Lower, Upper = profiled.AtLevel.Upper }, index));

    private ParameterEstimate[] CalibrateRatios()
    {
        ParameterEstimate[] calibrated = Speeds.WithHalfLife(
            [.. Fit.Identification.Ratios.Zip(profiles.Ratios).Select((ratio, index) => Calibrated(ratio, Intervals.Count + index))]);
        return Array.ConvertAll(calibrated, WithStandardError);
    }
}
