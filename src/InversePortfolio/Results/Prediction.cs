namespace InversePortfolio;

/// <summary>The portfolio that a fitted investor would choose at one decision. Every vector lists <see cref="Assets"/>.</summary>
public sealed class Prediction
{
    // Where each of the assets stands in the period, or -1.
    private readonly int[] places;

    internal Prediction(Fit fit, Decision decision, double[]? termWeights = null)
    {
        Period = fit.Problem.Pose(decision);
        Assets = decision.Assets ?? fit.History.Assets;
        Dictionary<string, int> positions = fit.History.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);
        places = [.. Assets.Select(asset => Period.PositionOf(positions[asset]))];
        Optimum = fit.Problem.Objective.CreateSolver(Period).Solve(termWeights ?? fit.Result.TermWeights).ToArray();
        Weights = Spread(Optimum);
    }

    /// <summary>With intervals. What is held departs from the optimum as it did in the fit's own decisions.</summary>
    internal Prediction(BootstrapResult bootstrap, Decision decision)
        : this(bootstrap.Fit, decision)
    {
        Level = bootstrap.Level;
        Objective objective = bootstrap.Fit.Problem.Objective;
        ParameterEstimate[] optima = bootstrap.Of(
            Period.Context.Assets,
            values => objective.CreateSolver(Period).Solve(objective.TermWeights(values)).ToArray(),
            isSlow: bootstrap.Fit.Problem.Plan.IsCostly);
        double[] misses = UsualMisses(bootstrap.Fit, Period.Decision!, bootstrap.Level);
        IReadOnlyList<double> Ends(Func<int, double> end) =>
            Spread([.. Optimum.Select((_, asset) => Math.Clamp(end(asset), Period.Bounds.Lower(asset), Period.Bounds.Upper(asset)))]);
        OptimumLower = Ends(asset => optima[asset].Lower);
        OptimumUpper = Ends(asset => optima[asset].Upper);
        Lower = Ends(asset => Optimum[asset] - double.Hypot(Optimum[asset] - optima[asset].Lower, misses[asset]));
        Upper = Ends(asset => Optimum[asset] + double.Hypot(optima[asset].Upper - Optimum[asset], misses[asset]));
    }

    /// <summary>The assets of the history that the decision came from.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>The day of the decision, if it has one.</summary>
    public DateOnly? Date => Period.Decision?.Date;

    /// <summary>The portfolio before trading.</summary>
    public IReadOnlyList<double> Previous => Spread(Period.Previous);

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

    internal Period Period { get; }

    /// <summary>The decision, for a title.</summary>
    internal string Name => Period.Decision!.Name;

    /// <summary>The predicted portfolio, over the period's universe.</summary>
    internal double[] Optimum { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", Assets.Zip(Weights, (asset, weight) => $"{asset} {Guard.Show(weight)}"));

    /// <summary>A vector over the period's universe, as one over <see cref="Assets"/>.</summary>
    internal IReadOnlyList<double> Spread(double[] values) => Array.ConvertAll(places, place => place < 0 ? 0 : values[place]).AsReadOnly();

    /// <summary>
    /// For each asset of a decision, the size that its residuals stay below at this level. One with too few of its own takes all assets'.
    /// </summary>
    private static double[] UsualMisses(Fit fit, Decision decision, double level)
    {
        ILookup<int, double> byAsset = fit.History.Decisions
            .SelectMany((past, t) => past.Universe.Zip(fit.Result.Residual(t)))
            .ToLookup(pair => pair.First, pair => Math.Abs(pair.Second));
        double Quantile(double[] sizes) =>
            sizes.Order().ElementAt(Math.Min(sizes.Length, (int)Math.Ceiling(level * (sizes.Length + 1))) - 1);
        var pooled = new Lazy<double>(() => Quantile([.. byAsset.SelectMany(sizes => sizes)]));
        return [.. decision.Universe.Select(
            asset => byAsset[asset].Count() < BootstrapResult.FewestResamples(level) ? pooled.Value : Quantile([.. byAsset[asset]]))];
    }
}
