namespace InversePortfolio;

/// <summary>The portfolio that a fitted investor would choose at one decision. Every vector lists <see cref="Assets"/>.</summary>
public sealed class Prediction
{
    internal Prediction(Occasion occasion, double[] termWeights)
    {
        Occasion = occasion;
        Weights = occasion.Spread(occasion.Solve(termWeights));
    }

    /// <summary>With intervals. What is held departs from the optimum as it did in the fit's own decisions.</summary>
    internal Prediction(Occasion occasion, BootstrapResult bootstrap)
        : this(occasion, bootstrap.Fit.Result.TermWeights)
    {
        Level = bootstrap.Level;
        Objective objective = bootstrap.Fit.Problem.Objective;
        Period period = occasion.Period;
        ParameterEstimate[] optima = bootstrap.Plausible.Of(
            [.. occasion.Decision.Universe.Select(asset => bootstrap.Fit.History.Assets[asset])],
            values => occasion.Solve(objective.TermWeights(values)),
            solves: true);
        double[] optimum = occasion.Solve(bootstrap.Fit.Result.TermWeights);
        double[] misses = UsualMisses(bootstrap.Fit, occasion.Decision, bootstrap.Level);
        IReadOnlyList<double> Ends(Func<int, double> end) => occasion.Spread(
            [.. optimum.Select((_, asset) => Math.Clamp(end(asset), period.Bounds.Lower(asset), period.Bounds.Upper(asset)))]);
        OptimumLower = Ends(asset => optima[asset].Lower);
        OptimumUpper = Ends(asset => optima[asset].Upper);
        Lower = Ends(asset => optimum[asset] - double.Hypot(optimum[asset] - optima[asset].Lower, misses[asset]));
        Upper = Ends(asset => optimum[asset] + double.Hypot(optima[asset].Upper - optimum[asset], misses[asset]));
    }

    /// <summary>The assets of the history that the decision came from.</summary>
    public IReadOnlyList<string> Assets => Occasion.Assets;

    /// <summary>The day of the decision, if it has one.</summary>
    public DateOnly? Date => Occasion.Decision.Date;

    /// <summary>The portfolio before trading.</summary>
    public IReadOnlyList<double> Previous => Occasion.Spread(Occasion.Period.Previous);

    /// <summary>The predicted portfolio: the optimum at the fit's <see cref="Fit.Minimiser"/>.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The predicted portfolio less the previous one.</summary>
    public IReadOnlyList<double> Trades => [.. Weights.Zip(Previous, (after, before) => after - before)];

    /// <summary>The intervals' nominal coverage. They are null, like it, unless a bootstrap made the prediction.</summary>
    public double? Level { get; }

    /// <summary>The least that each weight held is likely to be, allowing for the error of the estimates and for the residuals.</summary>
    public IReadOnlyList<double>? Lower { get; }

    /// <summary>The most that each weight held is likely to be.</summary>
    public IReadOnlyList<double>? Upper { get; }

    /// <summary>The lower end of each optimal weight's interval, which allows for the error of the estimates alone.</summary>
    public IReadOnlyList<double>? OptimumLower { get; }

    /// <summary>The upper end of each optimal weight's interval.</summary>
    public IReadOnlyList<double>? OptimumUpper { get; }

    internal Occasion Occasion { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", Assets.Zip(Weights, (asset, weight) => $"{asset} {Guard.Show(weight)}"));

    /// <summary>
    /// For each asset of a decision, the size that its residuals stay below at this level. One with too few of its own takes all assets'.
    /// </summary>
    private static double[] UsualMisses(Fit fit, Decision decision, double level)
    {
        ILookup<int, double> byAsset = fit.History.Decisions
            .SelectMany((past, t) => past.Universe.Zip(fit.Result.Residual(t)))
            .ToLookup(pair => pair.First, pair => Math.Abs(pair.Second));
        double Quantile(double[] sizes) => sizes.Order().ElementAt(Math.Min(sizes.Length, (int)Math.Ceiling(level * (sizes.Length + 1))) - 1);
        var pooled = new Lazy<double>(() => Quantile([.. byAsset.SelectMany(sizes => sizes)]));
        return [.. decision.Universe.Select(
            asset => byAsset[asset].Count() < BootstrapResult.FewestResamples(level) ? pooled.Value : Quantile([.. byAsset[asset]]))];
    }
}
