namespace InversePortfolio;

/// <summary>
/// An estimate with one set of draws around it. Its intervals, standard errors, tests, functions, predictions and what-ifs all come from
/// those draws, so they agree.
/// </summary>
public sealed class BootstrapResult
{
    private readonly Resampler resampler;
    private Refits? refits;

    internal BootstrapResult(Fit fit, int resamples, long seed, Resampling resampling, double level)
    {
        Fit = fit;
        Seed = seed;
        Level = Guard.Fraction(level);
        Resamples = Guard.AtLeast(resamples, FewestResamples(level), "The number of resamples");
        resampler = new Resampler(fit.Result, resampling);
        SamplingLaw? law = resampling == Resampling.Automatic ? fit.Estimate.Law : null;
        Resampling = law is null ? resampler.Resampling : Resampling.Automatic;
        BlockLength = law is null ? resampler.Length : 1;
        Uncertainty = fit.IsExact ? new(fit.Result, fit.Identification, [.. Enumerable.Repeat(fit.Result.TermWeights, resamples)], level)
            : law is null ? new(fit.Result, fit.Identification, Refits.Widened(BlockLength), level, Refits)
            : new(fit.Result, fit.Identification, law.Draw(resamples, seed), level);
        Intervals = Uncertainty.Parameters;
    }

    /// <summary>The fit whose estimate the draws surround.</summary>
    public Fit Fit { get; }

    /// <summary>The number of draws.</summary>
    public int Resamples { get; }

    /// <summary>The nominal coverage.</summary>
    public double Level { get; }

    /// <summary>How the data were redrawn for refits, or <see cref="Resampling.Automatic"/> if the draws needed none.</summary>
    public Resampling Resampling { get; }

    /// <summary>The number of consecutive decisions drawn together.</summary>
    public int BlockLength { get; }

    /// <summary>Where indirect inference found the noise, such as "beliefs and execution". Null under any other method.</summary>
    public string? Noise => Fit.Estimate.Accepted?.Sources;

    /// <summary>
    /// Each parameter with the central interval of its draws. Exact data give the identified set, and a parameter with no point estimate
    /// keeps its profile-loss bounds.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Intervals { get; }

    /// <summary>The same for <see cref="Fit.Ratios"/>.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios => Uncertainty.Ratios;

    /// <summary>
    /// The paper's intervals: the central quantiles of refits to resampled data, with no correction. Indirect inference and instruments
    /// are not refitted, and give their usual intervals.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> PercentileIntervals => field ??= [.. Intervals.Select(interval => Percentile(interval.Name))];

    /// <summary>Tau over the number of decisions in a year, in basis points per unit traded.</summary>
    public ParameterEstimate TauInBasisPoints => Meanings.InBasisPoints(this[Parameter.Tau], Fit.History);

    /// <summary>The speed of partial adjustment in plain words, or null for other models.</summary>
    public string? SpeedInWords => Meanings.Speed(Fit.HasSpeed ? Ratios : [], Fit.History);

    /// <summary>What was estimated and how these intervals were made, with references: a paragraph for a paper.</summary>
    public string Method => MethodText.Of(Fit.Estimate, Fit.IsExact, new(Resamples, Level, Resampling, BlockLength));

    internal long Seed { get; }

    internal Uncertainty Uncertainty { get; }

    private Refits Refits => refits ??= new(Fit.Result, resampler, Resamples, RandomStream.Derive(Seed, Streams.Bootstrap));

    /// <summary>One parameter's or ratio's interval.</summary>
    public ParameterEstimate this[string name] => Uncertainty[name].Interval;

    /// <summary>One parameter's or ratio's percentile interval.</summary>
    public ParameterEstimate Percentile(string name)
    {
        if (Fit.IsHalfLife(name))
        {
            return HalfLives.Of(Percentile(Quantity.Speed));
        }

        int index = Fit.Problem.IndexOf(name);
        Quantity quantity = Fit.Problem.Quantities[index];
        ParameterEstimate usual = this[name];
        if (Fit.Result.Estimator.IsAutomatic || usual.Status == ParameterStatus.Fixed || quantity.IsShifted
            || (Fit.Problem.IsScaleFree && quantity.IsUnscaled))
        {
            return usual;
        }

        (double lower, double upper) = Refits.Percentiles(index, Level);
        int lost = Enumerable.Range(0, Resamples).Count(resample => Refits.IsLost(resample, index));
        return usual with { Lower = lower, Upper = upper, StandardError = null, LostResamples = lost };
    }

    /// <summary>One parameter's or ratio's value in each draw; NaN where a refit did not pin it down.</summary>
    public IReadOnlyList<double> Draws(string name) => Uncertainty.Values(name);

    /// <summary>
    /// The estimate, standard error and interval of any function of the preferences, as in <c>Of(p => p["eta"] / p["tau"])</c>.
    /// If it depends on a parameter that the data only bound, it gets a range and no estimate.
    /// </summary>
    public ParameterEstimate Of(Func<Preferences, double> function, string name = "function") => Evaluate(function, name).Interval;

    /// <summary>A two-sided test that a parameter or ratio has a value. It rejects just when the interval leaves the value out.</summary>
    public TestResult Test(string name, double value = 0) => Uncertainty[name].Test(value, Level, Fit.IsExact);

    /// <summary>The same for any function of the preferences.</summary>
    public TestResult Test(Func<Preferences, double> function, double value = 0) => Evaluate(function, "").Test(value, Level, Fit.IsExact);

    /// <summary><see cref="Fit.Predict"/>, with intervals.</summary>
    public Prediction Predict(Decision decision) => new(this, decision);

    /// <inheritdoc/>
    public override string ToString() => Fit.Summarise(Fit.Verdict, Intervals, Ratios);

    /// <summary>Fewer cannot cut off the share that lies outside an interval.</summary>
    internal static int FewestResamples(double level = 0.95) => (int)Math.Ceiling(level / (1 - level) - Tolerance.Solved);

    /// <summary>Each result of a function of the parameters, which are laid out by term.</summary>
    internal ParameterEstimate[] Of(IReadOnlyList<string> names, Func<double[], double[]> function, bool isSlow) =>
        Array.ConvertAll(Uncertainty.Functions.Of(names, function, isSlow), result => result.Interval);

    private Uncertain Evaluate(Func<Preferences, double> function, string name) =>
        Uncertainty.Functions.Of([name], values => [function(Fit.Problem.Objective.Investor(values))], isSlow: false)[0];
}
