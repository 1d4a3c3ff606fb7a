namespace InversePortfolio;

/// <summary>
/// A path of one parameter, by default rho, that minimises the paper's loss plus <c>gamma</c> times the sum of its squared changes.
/// </summary>
public sealed class PathFit
{
    private const int Folds = 5;
    private const int Rungs = 14;
    private const int Simulations = 64;

    // The paths of rho, tau and eta share the chance of a false alarm.
    internal const double Significance = Assessment.Significance / 3;

    internal PathFit(string parameter, Fit constantFit, double? gamma)
    {
        (History history, FitOptions options) = (constantFit.History, constantFit.Asked);
        if (options.Fixed.ContainsKey(parameter) || !options.Estimator.Searcher.IsLeastSquares || options.Penalties.Count > 0)
        {
            throw new InputException(
                $"A path is fitted by least squares with {parameter} free. " +
                $"Remove the fixed {parameter}, the penalties or the other estimator.");
        }

        Clusters clusters = history.Clusters;
        Guard.AtLeast(clusters.Count, gamma is null ? Folds : 2, "The number of decisions for a path");
        Parameter = parameter;
        Static = constantFit;
        SearchResult constant = Static.Uncentred(Static.Result);
        InverseProblem problem = constant.Problem;
        Quantity moving = Moving(constant, parameter);
        var search = new PathSearch(problem, moving, problem.Values(constant.TermWeights));
        if (Static.Estimate.Accepted is { } indirect)
        {
            search.Observe(WithoutBias(Static.Problem, indirect));
        }

        double[] all = problem.EveryPeriod();
        int block = history.Overlap > 1 ? Math.Max(1, SerialSum.BlockLength(clusters.Count) - 2) : 1;
        ConstancyPValue = Static.IsExact ? 1 : PathInference.PValueOfConstancy(search.Expand(search.Start, all), block);

        // Gamma smooths over about sqrt(gamma / curvature) periods. The ladder runs from ten samples down to half a period.
        double curvature = search.TypicalCurvature;
        double[] ladder = [.. Enumerable.Range(0, Rungs)
            .Select(rung => curvature * Math.Pow(0.5 * Math.Pow(20.0 * clusters.Count, 1 - rung / (Rungs - 1.0)), 2))];
        Candidates = gamma is null ? [.. ladder.Zip(CrossValidate(search, ladder, problem))] : [];
        Gamma = gamma is double given ? Guard.NonNegative(given, "gamma")
            : Drifts ? Candidates.MinBy(candidate => candidate.Rmse).Gamma
            : ladder[0];

        // Relaxing gamma by stages keeps each search near a good minimum.
        PathSearch.Point point = ladder.Where(rung => rung > Gamma)
            .Aggregate(search.Start, (from, rung) => search.Minimise(from, rung, all, 1e-3));
        point = search.Minimise(point, Gamma, all, 10 * LocalSearch.Thorough);
        Anchor = PathSearch.Anchor(problem, moving, search.Start.Shared)?.Name;
        IsUnfinished = search.IsUnfinished;
        Path = new PreferencePath(all.Select((_, t) => problem.Objective.Investor(search.At(point, t))));
        Loss = search.Loss(point, all);
        double[] widths = PathInference.HalfWidths(search.Expand(point, all), Gamma, problem.NoisyWeights);
        Values = [.. all.Select((_, t) => point.Path[clusters.Of(t)])];
        Lower = [.. Values.Select((value, t) => Math.Max(moving.Least, value - widths[clusters.Of(t)]))];
        Upper = [.. Values.Select((value, t) => value + widths[clusters.Of(t)])];
    }

    /// <summary>The parameter that has a path.</summary>
    public string Parameter { get; }

    /// <summary>
    /// The preferences at each decision. Only one parameter changes. Where the static fit does not identify it, neither does this.
    /// </summary>
    public PreferencePath Path { get; }

    /// <summary>That parameter at each decision.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The lower edge of a 95% band, which holds the true path at about that share of the decisions.</summary>
    public IReadOnlyList<double> Lower { get; }

    /// <summary>The upper edge of that band.</summary>
    public IReadOnlyList<double> Upper { get; }

    /// <summary>Of a test that the parameter is constant.</summary>
    public double ConstancyPValue { get; }

    /// <summary>
    /// Whether that test rejects, with 5% shared among the paths of rho, tau and eta. If not, and no gamma was given, the path is flat.
    /// </summary>
    public bool Drifts => ConstancyPValue < Significance;

    /// <summary>Whether the parameter drifts, in a sentence.</summary>
    public string Verdict => VerdictText.Of(this);

    /// <summary>The smoothness penalty used.</summary>
    public double Gamma { get; }

    /// <summary>The paper's loss along the path, without the penalty.</summary>
    public double Loss { get; }

    /// <summary>The fit with constant preferences.</summary>
    public Fit Static { get; }

    /// <summary>Each gamma tried, largest first, with its error on held-out weights. Empty when gamma was given.</summary>
    public IReadOnlyList<(double Gamma, double Rmse)> Candidates { get; }

    /// <summary>The parameter that is held to give the path a scale, if forecasts give it none.</summary>
    internal string? Anchor { get; }

    internal bool IsUnfinished { get; }

    private static Quantity Moving(SearchResult constant, string name)
    {
        InverseProblem problem = constant.Problem;
        Quantity quantity = problem.Quantities[problem.IndexOf(name)];
        if (!problem.Estimated.Contains(quantity) && !(quantity.IsRho && problem.IsScaleFree))
        {
            throw new InputException($"{name} is not estimated here, so it has no path. Choose a free parameter, such as rho, tau or eta.");
        }

        return problem.Rho.Value(constant.TermWeights) is > 0 and < double.PositiveInfinity ? quantity : throw new InputException(
            "The constant fit gives the forecasts or risk no weight, so the parameters have no level to follow. " +
            "Fit without forecasts, which holds rho at 1, or fit windows of decisions.");
    }

    /// <summary>
    /// The bias of noise varies with the markets, and would pass for drift. It is the mean residual of simulated histories.
    /// </summary>
    private static double[][] WithoutBias(InverseProblem problem, IndirectFit indirect)
    {
        double[][] weights = Array.ConvertAll(problem.Observed, observed => observed.ToArray());
        for (int path = 0; path < Simulations; path++)
        {
            var simulated = new SearchResult(problem.On(indirect.Replay(path)), indirect.Hypothesis.TermWeights);
            for (int t = 0; t < weights.Length; t++)
            {
                Simd.AddScaled(-1.0 / Simulations, simulated.Residual(t), weights[t]);
            }
        }

        return weights;
    }

    /// <summary>Holds out every fifth cluster in turn; its value then comes from its neighbours.</summary>
    private static IEnumerable<double> CrossValidate(PathSearch search, double[] ladder, InverseProblem problem)
    {
        var errors = new double[ladder.Length];
        using IWorkProgress? progress = Work.Begin("Choosing gamma", Folds * ladder.Length);
        for (int fold = 0; fold < Folds; fold++)
        {
            double[] test = [.. problem.Periods.Select((_, t) => problem.History.Clusters.Of(t) % Folds == fold ? 1.0 : 0)];
            double[] training = [.. test.Select(count => 1 - count)];
            PathSearch.Point point = search.Start;
            for (int rung = 0; rung < ladder.Length; rung++)
            {
                point = search.Minimise(point, ladder[rung], training, 1e-4);
                errors[rung] += search.Loss(point, test);
                progress?.Advance();
            }
        }

        return errors.Select(error => Math.Sqrt(error / problem.Weights));
    }
}
