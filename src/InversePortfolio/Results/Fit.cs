namespace InversePortfolio;

/// <summary>Preferences fitted to a history, and what the data support. Each part is computed when first asked for.</summary>
public sealed class Fit
{
    private const int UsualDraws = 200;

    private readonly FitOptions asked;
    private readonly SearchResult searched;
    private readonly Lazy<Identification> identification;
    private readonly Lazy<Estimate> byDefault;
    private readonly Lazy<Estimate> estimate;
    private readonly Lazy<Uncertainty> uncertainty;
    private readonly Lazy<Uncertainty> profiles;
    private readonly Lazy<Validation?> validation;
    private readonly Lazy<Assessment> assessment;
    private readonly Lazy<Diagnostics> diagnostics;

    internal Fit(History history, FitOptions options)
        : this(options.Frozen(), new(new InverseProblem(history, options), options.Estimator.Searcher), null)
    {
    }

    private Fit(FitOptions options, SearchResult searched, Identification? known)
    {
        asked = options;
        this.searched = searched;
        identification = Later(() => known ?? new Identification(searched));
        bool isNamed = asked.Estimator.Name == Estimator.IndirectInference.Name;
        bool InvestorsDiffer() => BetweenInvestors.PlainlyDiffer(Panel);
        byDefault = Later(() => searched.IsLeastLoss || Problem.IsPenalised
            ? Estimate.Choose(searched, Identification, atAnyCost: isNamed, InvestorsDiffer)
            : Estimate.Choose(searched.LeastSquares, new(searched.LeastSquares), atAnyCost: false, InvestorsDiffer));
        estimate = Later(() =>
            asked.Estimator.IsAutomatic ? BetweenInvestors.Correct(ByDefault, this) : Estimate.Plain(searched, Identification));
        uncertainty =
            Later(() => new Uncertainty(Result, Identification, Estimate.Law?.Draw(UsualDraws, 1) ?? [], Sandwich.UsualConfidence));
        profiles = Later(() => new Uncertainty(searched, Identification, [], Sandwich.UsualConfidence));
        validation = Later(() => Validation.Of(searched, asked, Minimiser));
        assessment = Later(() => Assess(InversePortfolio.Backtest.OfSecondHalf(Problem, searched.Estimator)));
        diagnostics = Later(() => new Diagnostics(searched, Identification));
    }

    /// <summary>The data.</summary>
    public History History => Problem.History;

    /// <summary>The model, what was held fixed, and the estimator that gave the estimate.</summary>
    public FitOptions Options => field ??= asked with { Estimator = Result.Estimator };

    /// <summary>
    /// Where the estimator stopped. Use it to predict and in simulation studies, not to report: on a flat loss it is
    /// one point of many that fit equally well. <see cref="Parameters"/> holds the estimates.
    /// </summary>
    public Preferences Minimiser =>
        field ??= Problem.Objective.Investor(Problem.Values(Result.TermWeights)) with { NeedsBenchmark = History.HasBenchmark };

    /// <summary>
    /// Each parameter's status and estimate, with the 95% interval of <see cref="Bootstrap"/>. Exact data give the identified set. An
    /// estimator whose draws would take refits gives profile-loss bounds.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Parameters => uncertainty.Value.Parameters;

    /// <summary>
    /// The same for each parameter over rho, such as <c>tau/rho</c>, and under partial adjustment for the <c>speed</c> and its
    /// <c>half-life</c> in decisions. They do not depend on the scale of the forecasts, and can be identified where rho is not.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Ratios => uncertainty.Value.Ratios;

    /// <summary>Tau over the number of decisions in a year, in basis points per unit traded. Undated decisions count as monthly.</summary>
    public ParameterEstimate TauInBasisPoints => Meanings.InBasisPoints(this[Parameter.Tau], History);

    /// <summary>What was estimated, by which method, and how its intervals were made, with references: a paragraph for a paper.</summary>
    public string Method =>
        MethodText.Of(Estimate, IsExact, Estimate.Law is null ? null : new(UsualDraws, Sandwich.UsualConfidence, Resampling.Automatic, 1));

    /// <summary>The shortcuts that the size of the problem called for, or those that <see cref="Estimator.With"/> chose.</summary>
    public Effort Effort => Problem.Plan.Effort;

    /// <summary>Whether the model reproduces every decision to rounding error.</summary>
    public bool IsExact => Identification.IsExact;

    /// <summary>The weights that the fitted investor would have chosen at each decision.</summary>
    public IReadOnlyList<IReadOnlyList<double>> FittedWeights =>
        [.. History.Decisions.Zip(Result.Predicted, (decision, weights) => decision.Spread(weights).AsReadOnly())];

    /// <summary>What each of the model's limits cost the fitted investor.</summary>
    public IReadOnlyList<ShadowPrice> ShadowPrices =>
        field ??= ShadowPrice.Of(Result, name => uncertainty.Value.Centred(Problem.IndexOf(name)).Interval);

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

    /// <summary>Why the default fell back from indirect inference, where the investor could have been simulated. Otherwise null.</summary>
    public string? EstimatorNote => Estimate.Fallback is >= Obstacle.FewDates ? MethodText.Why(Estimate) : null;

    /// <summary>What the scale of rho, and of every parameter with it, rests on.</summary>
    public string ScaleNote => History.HasForecasts
        ? "Rho is relative to the forecasts used: halving them would halve every parameter, and change no ratio."
        : "Rho is relative to the forecasts used, and there are none: the data can give only ratios.";

    /// <summary>The options as they were given.</summary>
    internal FitOptions Asked => asked;

    /// <summary>The investors of a pooled history, each alone.</summary>
    internal PanelFit Panel { get => field ??= new(InvestorPanel.Of(History), this); set; }

    internal Estimate Estimate => estimate.Value;

    internal SearchResult Result => asked.Estimator.IsAutomatic ? Estimate.Result : searched;

    internal InverseProblem Problem => searched.Problem;

    internal Identification Identification => identification.Value;

    /// <summary>What the default method makes of these data, whichever estimator was named.</summary>
    internal Estimate ByDefault => byDefault.Value;

    internal bool HasSpeed => Problem.Objective.HasSpeed;

    /// <summary>One parameter or ratio, such as <c>rho</c>, <c>c[SPY]</c>, <c>tau/rho</c> or <c>speed</c>.</summary>
    public ParameterEstimate this[string name] => uncertainty.Value[name].Interval;

    /// <summary>Draws around the estimate, for intervals and tests. The same seed gives the same result on any number of threads.</summary>
    /// <param name="resamples">The number of draws; at least 19 for a 95% interval.</param>
    /// <param name="seed">The seed of the draws.</param>
    /// <param name="resampling">Naming one refits the estimator to resampled data. In place of the default it refits least squares.</param>
    /// <param name="level">The intervals' nominal coverage.</param>
    public BootstrapResult Bootstrap(
        int resamples = UsualDraws, long seed = 1, Resampling resampling = Resampling.Automatic, double level = 0.95) => new(
        resampling != Resampling.Automatic && asked.Estimator.IsAutomatic
            ? new(asked with { Estimator = searched.Estimator }, searched, Identification)
            : this,
        resamples,
        seed,
        resampling,
        level);

    /// <summary>
    /// What the fitted investor would choose at any decision, seen or not, with this fit's model, limits and benchmark. It never looks
    /// at the decision's own weights. <see cref="BootstrapResult.Predict"/> adds intervals.
    /// </summary>
    public Prediction Predict(Decision decision) => new(this, decision);

    /// <summary>Predicts each decision from a date on, from a refit to those before it. The assessment's starts halfway.</summary>
    public Backtest Backtest(DateOnly from) => InversePortfolio.Backtest.From(Problem, searched.Estimator, from);

    /// <summary><see cref="Validation"/> with regret measured by known preferences, as a simulation can.</summary>
    public Validation? ValidateAgainst(Preferences truth) => Validation.Of(searched, asked, truth);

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

        SearchResult from = quantity.IsShifted ? Uncentred(searched) : searched;
        quantity = from.Problem.Quantities[Problem.IndexOf(name)];
        return ProfileLoss.Of(from, onTangent: false).Trace(quantity, [.. values.Select(quantity.Checked)]);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        Summarise(Verdict, Parameters, Ratios) +
        string.Concat(Diagnostics.Warnings.Select(warning => Environment.NewLine + warning));

    internal Assessment Assess(Backtest? backtest) => new(
        History,
        backtest,
        () => IsExact ? [] : new MisfitSearch(ByDefault).Find(asked.Estimator.IsAutomatic ? ByDefault.Result : searched),
        () => History.Suspicion is { } fault ? Symptoms.FaultInFiles(fault) : OtherReadings.Rescue(Problem, asked));

    /// <summary>The half-life is the one quantity that is derived from another, the speed.</summary>
    internal bool IsHalfLife(string name) => name == Quantity.HalfLife && HasSpeed;

    /// <summary>What the profile of the paper's loss allows a parameter or ratio, or the likelihood's if that is the estimator.</summary>
    internal ParameterEstimate ProfileBounds(string name) => profiles.Value[name].Interval;

    /// <summary>A result of this fit, with each parameter measured where the covariates are 0.</summary>
    internal SearchResult Uncentred(SearchResult result)
    {
        var problem = new InverseProblem(History, asked, isCentred: false);
        return new(problem, problem.Objective.TermWeights(Problem.Objective.AtZero(Problem.Values(result.TermWeights))));
    }

    internal string Summarise(string verdict, IReadOnlyList<ParameterEstimate> parameters, IReadOnlyList<ParameterEstimate> ratios)
    {
        string?[] lines =
        [
            verdict, .. Meanings.Of(parameters, ratios, History), .. parameters.Concat(ratios).Select(one => one.ToString()),
            EstimatorNote, ScaleNote,
        ];
        return string.Join(Environment.NewLine, lines.OfType<string>());
    }

    /// <summary>A part that was cancelled can be asked for again.</summary>
    private static Lazy<T> Later<T>(Func<T> compute) => new(compute, LazyThreadSafetyMode.PublicationOnly);
}
