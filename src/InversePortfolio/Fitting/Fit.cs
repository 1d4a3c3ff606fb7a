namespace InversePortfolio;

/// <summary>Preferences fitted to a history, and what the data support. Each part is computed when first asked for.</summary>
public sealed class Fit
{
    private readonly Lazy<Identification> identification;
    private readonly Lazy<Validation?> validation;
    private readonly Lazy<Diagnostics> diagnostics;
    private readonly Lazy<double[][]> predicted;

    internal Fit(History history, FitOptions options)
    {
        Options = options with { Fixed = new(options.Fixed), Penalties = new(options.Penalties) };
        Problem = new InverseProblem(history, Options);
        Values = options.Estimator.Prepare(Problem).Fit(Problem.EveryPeriod());
        Minimiser = Problem.Objective.Preferences(Values);
        predicted = new(() => Recovery.Predict(history, Minimiser, options.Model), LazyThreadSafetyMode.PublicationOnly);
        identification = new(() => new Identification(this), LazyThreadSafetyMode.PublicationOnly);
        validation = new(() => Validation.Of(this, Minimiser), LazyThreadSafetyMode.PublicationOnly);
        diagnostics = new(() => new Diagnostics(this), LazyThreadSafetyMode.PublicationOnly);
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

    /// <summary>Whether the model reproduces every decision to rounding error.</summary>
    public bool IsExact => Identification.IsExact;

    /// <summary>The weights that the fitted investor would have chosen at each decision.</summary>
    public IReadOnlyList<IReadOnlyList<double>> FittedWeights => [.. Predicted.Select(weights => weights.AsReadOnly())];

    /// <summary>The paper's loss at <see cref="Minimiser"/>.</summary>
    public double Loss => Predicted.Zip(Problem.Observed, (fitted, observed) => Simd.SquaredDistance(fitted, observed)).Sum();

    /// <summary>The root mean squared error of a fitted weight.</summary>
    public double Rmse => Math.Sqrt(Loss / (History.Decisions.Count * History.Assets.Count));

    /// <summary>A refit on the first 80% of decisions, scored on the rest. Null with fewer than eight decisions.</summary>
    public Validation? Validation => validation.Value;

    /// <summary>The paper's conditions for identification, checked on these data.</summary>
    public Diagnostics Diagnostics => diagnostics.Value;

    /// <summary>Whether the model explains the investor at all, in a sentence. Read it before the estimates.</summary>
    public string Verdict => Validation?.Verdict
        ?? $"With only {History.Decisions.Count} decision(s) none can be held out, " +
            "so nothing shows that the model predicts better than never trading.";

    internal InverseProblem Problem { get; }

    internal double[] Values { get; }

    internal double[][] Predicted => predicted.Value;

    internal Identification Identification => identification.Value;

    /// <summary>One parameter, such as <c>rho</c> or <c>c[SPY]</c>.</summary>
    public ParameterEstimate this[string name] => Parameters[Problem.IndexOf(name)];

    /// <summary>Intervals from refits to resampled data. The same seed gives the same result on any number of threads.</summary>
    /// <param name="resamples">The number of refits; at least 19 for a 95% interval.</param>
    /// <param name="seed">The seed of the resampling.</param>
    /// <param name="resampling">How data are redrawn. By default decisions are, in blocks if they share a rolling window.</param>
    /// <param name="level">The intervals' nominal coverage.</param>
    public BootstrapResult Bootstrap(
        int resamples = 200, long seed = 1, Resampling resampling = Resampling.Automatic, double level = 0.95) =>
        new(this, resamples, seed, resampling, level);

    /// <summary><see cref="Validation"/> with regret measured by known preferences, as a simulation can.</summary>
    public Validation? ValidateAgainst(Preferences truth) => Validation.Of(this, truth);

    /// <summary>The least loss with one parameter held at each of <paramref name="values"/> and the others refitted.</summary>
    public IReadOnlyList<double> Profile(string name, IReadOnlyList<double> values)
    {
        int parameter = Problem.IndexOf(name);
        double[] checkedValues = [.. values.Select(value => parameter == 0 ? Guard.Positive(value, name) : Guard.NonNegative(value, name))];
        return new ProfileLoss(Problem, Values).Trace(parameter, checkedValues);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(Environment.NewLine, [Verdict, .. Parameters.Select(estimate => estimate.ToString()), .. Diagnostics.Warnings]);
}
