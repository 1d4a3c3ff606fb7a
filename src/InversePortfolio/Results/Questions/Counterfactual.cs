namespace InversePortfolio;

/// <summary>
/// A history replayed twice without noise: by the fitted investor, and by another. Every figure is a mean over the decisions, and a
/// change is the other investor's figure less the fitted one's.
/// </summary>
public sealed class Counterfactual
{
    private const double BasisPoints = 1e4;

    private static readonly (string Name, Func<Period, double[], double> Of)[] Measures =
    [
        ("expected return", (period, x) => Simd.Dot(period.Market.MeanValues, x)),
        ("volatility", (period, x) => Math.Sqrt(Math.Max(0, period.Market.Covariance.Variance(x)))),
        ("tracking error", (period, x) => Math.Sqrt(Math.Max(0, period.Market.Covariance.Variance(period.Active(x))))),
        ("turnover", (period, x) => Distance(x, period.Previous)),
        ("score", (period, x) => period.Market.ScoreValues is { } scores ? Simd.Dot(scores, x) : 0),
    ];

    private readonly History otherSetting;
    private readonly Func<Preferences, Preferences> change;
    private readonly PortfolioModel model;
    private readonly ParameterEstimate[] figures;

    internal Counterfactual(
        BootstrapResult bootstrap, Func<Preferences, Preferences> change, PortfolioModel model, WeightBounds? bounds, string? removed)
    {
        Bootstrap = bootstrap;
        Removed = removed;
        this.change = change;
        this.model = model;
        Fit fit = bootstrap.Fit;
        otherSetting = bounds is null ? fit.History : fit.History.WithBounds(bounds);
        figures = bootstrap.Of(
            ["cost", "price", "weights", .. Measures.Select(measure => measure.Name)],
            values => Figures(Replays(values)),
            isSlow: fit.Problem.Plan.Subsamples || !fit.Problem.Plan.KeepsRegions);

        (Path fitted, Path other) = Replays(fit.Problem.Values(fit.Result.TermWeights));
        Fitted = fitted.History;
        Other = other.History;
        CostByDecision = fitted.Losses(other);
        PriceByDecision = other.Losses(fitted);
        Changes = [..
            from measure in Measures.Zip(figures[^Measures.Length..], (one, figure) => (one.Name, one.Of, Change: figure))
            where (measure.Name != "score" || fit.Problem.HasScores) && (measure.Name != "tracking error" || fit.History.HasBenchmark)
            select new CounterfactualChange(measure.Name, Mean(fitted, measure.Of), Mean(other, measure.Of), measure.Change)];
    }

    /// <summary>
    /// What acting as the other investor would cost the fitted one, by the fitted utility, in basis points a year. It is negative for
    /// a gain, as from lifting a limit.
    /// </summary>
    public ParameterEstimate Cost => figures[0];

    /// <summary>
    /// What the fitted investor gives up, by the other's utility, in basis points a year. If the other lacks a term or a limit, it is
    /// the price paid for that: for the ESG penalty, the loss of expected return net of risk and costs.
    /// </summary>
    public ParameterEstimate Price => figures[1];

    /// <summary>The share of wealth that the two hold differently: half the sum of the weights' absolute differences.</summary>
    public ParameterEstimate WeightsMoved => figures[2];

    /// <summary>
    /// The annual <c>expected return</c> and <c>volatility</c>, the <c>tracking error</c> if there is a benchmark, the <c>turnover</c> of
    /// a decision, and the <c>score</c> if there is one.
    /// </summary>
    public IReadOnlyList<CounterfactualChange> Changes { get; }

    /// <summary>The fitted investor's replay.</summary>
    public History Fitted { get; }

    /// <summary>The other investor's replay.</summary>
    public History Other { get; }

    internal double[] CostByDecision { get; }

    internal double[] PriceByDecision { get; }

    internal BootstrapResult Bootstrap { get; }

    /// <summary>The term or limit that the other investor lacks, if that is the only difference.</summary>
    internal string? Removed { get; }

    /// <summary>One of the <see cref="Changes"/>, such as <c>turnover</c>.</summary>
    public ParameterEstimate this[string measure] => Changes.FirstOrDefault(one => one.Measure == measure)?.Change
        ?? throw new InputException(
            $"There is no change in '{measure}'. There are {string.Join(", ", Changes.Select(one => one.Measure))}.");

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(Environment.NewLine, [Cost, Price, WeightsMoved, .. Changes.Select(one => one.Change)]);

    private static double Distance(double[] left, double[] right) => left.Zip(right, (one, other) => Math.Abs(one - other)).Sum();

    private static double Mean(Path replay, Func<Period, double[], double> measure) =>
        replay.Periods.Select((period, t) => measure(period, replay.Weights(t))).Average();

    private static double[] Figures((Path Fitted, Path Other) paths)
    {
        (Path fitted, Path other) = paths;
        return
        [
            fitted.Losses(other).Average(),
            other.Losses(fitted).Average(),
            fitted.Periods.Select((_, t) => Distance(fitted.Weights(t), other.Weights(t)) / 2).Average(),
            .. Measures.Select(measure => Mean(other, measure.Of) - Mean(fitted, measure.Of)),
        ];
    }

    private (Path Fitted, Path Other) Replays(double[] values)
    {
        Objective own = Bootstrap.Fit.Problem.Objective;
        Preferences other = change(own.Investor(values));
        Objective others = Objective.Of(model, otherSetting, other);
        return (new(Bootstrap.Fit.History, own, own.TermWeights(values)), new(otherSetting, others, others.TermWeights(other)));
    }

    private sealed class Path(History setting, Objective objective, double[] termWeights)
    {
        public History History { get; } = Simulator.Run(setting, NoisyConduct.Of(objective, termWeights, Noise.None, seed: 0), limits: []);

        public Period[] Periods => field ??= Period.Of(History);

        public double[] Weights(int t) => History.Decisions[t].WeightValues;

        /// <summary>What this investor would lose at each decision by following another replay, in basis points a year.</summary>
        public double[] Losses(Path other) => [.. Periods.Select((period, t) => BasisPoints * Objective.Shortfall(
            objective.Utility(termWeights, period, Weights(t)), objective.Utility(termWeights, other.Periods[t], other.Weights(t))))];
    }
}
