namespace InversePortfolio;

/// <summary>Preferences fitted to a history, and what the data support. Each part is computed when first asked for.</summary>
public sealed class Fit
{
    private readonly Lazy<Identification> identification;
    private readonly Lazy<NoiseCorrection> noiseCorrection;
    private readonly Lazy<Validation?> validation;
    private readonly Lazy<Assessment> assessment;
    private readonly Lazy<Diagnostics> diagnostics;

    internal Fit(History history, FitOptions options)
    {
        Estimator asked = options.Estimator;
        options = options with { Fixed = new(options.Fixed), Penalties = new(options.Penalties) };
        var found = new SearchResult(new(history, options), asked.IsAutomatic ? Estimator.LeastSquares.With(asked.Effort) : asked);
        (SearchResult first, Identification? profiled) = ProfiledMinimum.From(found);
        noiseCorrection = Later(() => new NoiseCorrection(first.LeastSquares));
        Result = (asked.IsAutomatic && first.IsLeastLoss && !first.IsExact ? NoiseCorrection.Beliefs.Accepted?.Result : null) ?? first;
        Options = asked.IsAutomatic ? options with { Estimator = Result.Estimator } : options;
        EstimatorNote = asked.IsAutomatic && Result != first
            ? "The residuals show noise in beliefs and no other, so the likelihood is used: least squares would be biased."
            : null;
        Minimiser = Problem.Objective.Investor(Problem.Values(Result.TermWeights)) with { NeedsBenchmark = history.HasBenchmark };
        identification = Later(() => (Result == first ? profiled : null) ?? new Identification(Result));
        validation = Later(() => Validation.Of(Result, Options, Minimiser));
        assessment = Later(() => Assess(InversePortfolio.Backtest.OfSecondHalf(Problem, Options.Estimator)));
        diagnostics = Later(() => new Diagnostics(Result, Identification));
    }

    /// <summary>The data.</summary>
    public History History => Problem.History;

    /// <summary>The model, the estimator, and what was held fixed.</summary>
    public FitOptions Options { get; }

    /// <summary>
    /// Where the estimator stopped. Use it to predict and in simulation studies, not to report: on a flat loss it is
    /// one point of many that fit equally well. <see cref="Parameters"/> holds the estimates.
    /// </summary>
    public Preferences Minimiser { get; }

    /// <summary>Each parameter's status, with its identified set (exact data) or 95% profile-loss bounds (noisy data).</summary>
    public IReadOnlyList<ParameterEstimate> Parameters => Identification.Parameters;

    /// <summary>
    /// The same for each parameter over rho, such as <c>tau/rho</c>, and under partial adjustment for the <c>speed</c> and its
    /// <c>half-life</c> in decisions. They do not depend on the scale of the forecasts, and can be identified where rho is not.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Ratios => Speeds.WithHalfLife(Identification.Ratios);

    /// <summary>The shortcuts that the size of the problem called for, or those that <see cref="Estimator.With"/> chose.</summary>
    public Effort Effort => Problem.Plan.Effort;

    /// <summary>Whether the model reproduces every decision to rounding error.</summary>
    public bool IsExact => Identification.IsExact;

    /// <summary>The weights that the fitted investor would have chosen at each decision.</summary>
    public IReadOnlyList<IReadOnlyList<double>> FittedWeights =>
        [.. History.Decisions.Zip(Result.Predicted, (decision, weights) => decision.Spread(weights).AsReadOnly())];

    /// <summary>What each of the model's limits cost the fitted investor.</summary>
    public IReadOnlyList<ShadowPrice> ShadowPrices => field ??= ShadowPrice.Of(Result, name => this[name]);

    /// <summary>The paper's loss at <see cref="Minimiser"/>.</summary>
    public double Loss => Result.Loss;

    /// <summary>The root mean squared error of a fitted weight.</summary>
    public double Rmse => Math.Sqrt(Loss / Problem.Weights);

    /// <summary>Whether the model explains the investor: against simple rules on held-out decisions, and by checks for misfit.</summary>
    public Assessment Assessment => assessment.Value;

    /// <summary>
    /// The paper's test: a refit on the first 80% of decisions, scored on the rest. Null with fewer than eight decisions.
    /// </summary>
    public Validation? Validation => validation.Value;

    /// <summary>The paper's conditions for identification, checked on these data.</summary>
    public Diagnostics Diagnostics => diagnostics.Value;

    /// <summary>The <see cref="Assessment"/> in words. Read it before the estimates.</summary>
    public string Verdict => Assessment.Verdict;

    /// <summary>Why <see cref="Estimator.Automatic"/> left least squares for the likelihood, or null if it did not.</summary>
    public string? EstimatorNote { get; }

    /// <summary>What the scale of rho, and of every parameter with it, rests on.</summary>
    public string ScaleNote => History.HasForecasts
        ? "Rho is relative to the forecasts used: halving them would halve every parameter, and change no ratio."
        : "Rho is relative to the forecasts used, and there are none: the data can give only ratios.";

    internal SearchResult Result { get; }

    internal InverseProblem Problem => Result.Problem;

    internal Identification Identification => identification.Value;

    internal NoiseCorrection NoiseCorrection => noiseCorrection.Value;

    internal bool HasSpeed => Problem.Objective.HasSpeed;

    /// <summary>One parameter or ratio, such as <c>rho</c>, <c>c[SPY]</c>, <c>tau/rho</c> or <c>speed</c>.</summary>
    public ParameterEstimate this[string name] => Find(name, Parameters, () => Ratios);

    /// <summary>Intervals from refits to resampled data. The same seed gives the same result on any number of threads.</summary>
    /// <param name="resamples">The number of refits; at least 19 for a 95% interval.</param>
    /// <param name="seed">The seed of the resampling.</param>
    /// <param name="resampling">How data are redrawn. The default also corrects for the bias of the noise.</param>
    /// <param name="level">The intervals' nominal coverage.</param>
    public BootstrapResult Bootstrap(
        int resamples = 200, long seed = 1, Resampling resampling = Resampling.Automatic, double level = 0.95) =>
        new(this, resamples, seed, resampling, level);

    /// <summary>
    /// What the fitted investor would choose at any decision, seen or not, with this fit's model, limits and benchmark. It never looks
    /// at the decision's own weights. <see cref="BootstrapResult.Predict"/> adds intervals.
    /// </summary>
    public Prediction Predict(Decision decision) => new(this, decision);

    /// <summary>Predicts each decision from a date on, from a refit to those before it. The assessment's starts halfway.</summary>
    public Backtest Backtest(DateOnly from) => InversePortfolio.Backtest.From(Problem, Options.Estimator, from);

    /// <summary><see cref="Validation"/> with regret measured by known preferences, as a simulation can.</summary>
    public Validation? ValidateAgainst(Preferences truth) => Validation.Of(Result, Options, truth);

    /// <summary>The least loss with one parameter or ratio held at each of <paramref name="values"/> and the others refitted.</summary>
    public IReadOnlyList<double> Profile(string name, IReadOnlyList<double> values)
    {
        if (IsHalfLife(name))
        {
            return Profile(Quantity.Speed, [.. values.Select(decisions => 1 - Math.Pow(0.5, 1 / Guard.NonNegative(decisions, name)))]);
        }

        Quantity quantity = Problem.Quantities[Problem.IndexOf(name)];
        if (Problem.Ratios.Contains(quantity) && Problem.Restrictions.Determines(quantity))
        {
            throw new InputException($"{name} follows from the fixed parameters, so it has no profile. Free one of them.");
        }

        return new ProfileLoss(Result, onTangent: false).Trace(quantity, [.. values.Select(quantity.Checked)]);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        Summarise(Verdict, Speeds.Describe(HasSpeed ? Ratios : [], History), [.. Parameters, .. Ratios]) +
        string.Concat(Diagnostics.Warnings.Select(warning => Environment.NewLine + warning));

    internal Assessment Assess(Backtest? backtest) =>
        new(History, backtest, () => IsExact ? [] : new MisfitSearch(Result, NoiseCorrection).Find());

    /// <summary>The half-life is the one quantity that is derived from another, the speed.</summary>
    internal bool IsHalfLife(string name) => name == Quantity.HalfLife && HasSpeed;

    internal ParameterEstimate Find(
        string name, IReadOnlyList<ParameterEstimate> parameters, Func<IReadOnlyList<ParameterEstimate>> ratios)
    {
        int index = IsHalfLife(name) ? Problem.Quantities.Length : Problem.IndexOf(name);
        return index < parameters.Count ? parameters[index] : ratios()[index - parameters.Count];
    }

    internal string Summarise(string verdict, string? speed, IEnumerable<ParameterEstimate> estimates)
    {
        string?[] lines = [verdict, speed, .. estimates.Select(estimate => estimate.ToString()), EstimatorNote, ScaleNote];
        return string.Join(Environment.NewLine, lines.OfType<string>());
    }

    /// <summary>A part that was cancelled can be asked for again.</summary>
    private static Lazy<T> Later<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);
}
