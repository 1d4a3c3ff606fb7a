namespace InversePortfolio;

/// <summary>The portfolio that a fitted investor would choose at one decision. Every vector lists <see cref="Assets"/>.</summary>
public sealed class Prediction
{
    internal Prediction(PosedDecision posed, double[] termWeights)
    {
        Posed = posed;
        Weights = posed.Spread(posed.Solve(termWeights));
    }

    /// <summary>With intervals. What is held departs from the optimum as it did in the fit's own decisions.</summary>
    internal Prediction(PosedDecision posed, BootstrapResult bootstrap)
        : this(posed, bootstrap.Fit.Result.TermWeights)
    {
        Level = bootstrap.Level;
        Objective objective = bootstrap.Fit.Problem.Objective;
        Period period = posed.Period;
        ParameterEstimate[] optima = bootstrap.Plausible.Of(
            [.. posed.Decision.Universe.Select(asset => bootstrap.Fit.History.Assets[asset])],
            values => posed.Solve(objective.TermWeights(values)),
            isSlow: bootstrap.Fit.Problem.Plan.IsCostly);
        double[] optimum = posed.Solve(bootstrap.Fit.Result.TermWeights);
        double[] misses = UsualMisses(bootstrap.Fit, posed.Decision, bootstrap.Level);
        IReadOnlyList<double> Ends(Func<int, double> end) => posed.Spread(
            [.. optimum.Select((_, asset) => Math.Clamp(end(asset), period.Bounds.Lower(asset), period.Bounds.Upper(asset)))]);
        OptimumLower = Ends(asset => optima[asset].Lower);
        OptimumUpper = Ends(asset => optima[asset].Upper);
        Lower = Ends(asset => optimum[asset] - double.Hypot(optimum[asset] - optima[asset].Lower, misses[asset]));
        Upper = Ends(asset => optimum[asset] + double.Hypot(optima[asset].Upper - optimum[asset], misses[asset]));
    }

    /// <summary>The assets of the history that the decision came from.</summary>
    public IReadOnlyList<string> Assets => Posed.Assets;

    /// <summary>The day of the decision, if it has one.</summary>
    public DateOnly? Date => Posed.Decision.Date;

    /// <summary>The portfolio before trading.</summary>
    public IReadOnlyList<double> Previous => Posed.Spread(Posed.Period.Previous);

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

    internal PosedDecision Posed { get; }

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
