namespace InversePortfolio;

/// <summary>A path of risk aversion that minimises the paper's loss plus <c>gamma sum (rho_t - rho_{t-1})^2</c>.</summary>
public sealed class PathFit
{
    private const int Folds = 5;
    private const int Rungs = 14;

    internal PathFit(History history, double? gamma, FitOptions options)
    {
        if (options.Fixed.ContainsKey(Parameter.Rho) || options.Estimator != Estimator.LeastSquares || options.Penalties.Count > 0)
        {
            throw new InputException(
                "A path is fitted by least squares with rho free. Remove the fixed rho, the penalties or the other estimator.");
        }

        int periods = Guard.AtLeast(history.Decisions.Count, gamma is null ? Folds : 2, "The number of decisions for a path");
        Static = Recovery.Fit(history, options);
        var search = new PathSearch(Static.Problem, Static.Values);

        // Gamma smooths over about sqrt(gamma / curvature) periods. The ladder runs from ten samples down to half a period.
        double curvature = search.TypicalCurvature;
        double[] ladder = [.. Enumerable.Range(0, Rungs)
            .Select(rung => curvature * Math.Pow(0.5 * Math.Pow(20.0 * periods, 1 - rung / (Rungs - 1.0)), 2))];
        Candidates = gamma is null ? [.. ladder.Zip(CrossValidate(search, ladder, history))] : [];
        Gamma = gamma is double given ? Guard.NonNegative(given, "gamma") : Candidates.MinBy(candidate => candidate.Rmse).Gamma;

        // Relaxing gamma by stages keeps each search near a good minimum.
        double[] all = Static.Problem.EveryPeriod();
        PathSearch.Point point = ladder.Where(rung => rung > Gamma)
            .Aggregate(search.Start, (from, rung) => search.Minimise(from, rung, all, 1e-3));
        point = search.Minimise(point, Gamma, all, 1e-10);
        Path = new PreferencePath(Enumerable.Range(0, periods).Select(t => Static.Problem.Objective.Preferences(point.At(t))));
        Loss = search.Loss(point, all);
    }

    /// <summary>
    /// The preferences at each decision. Only rho changes. Where the static fit does not identify rho, neither does this.
    /// </summary>
    public PreferencePath Path { get; }

    /// <summary>The smoothness penalty used.</summary>
    public double Gamma { get; }

    /// <summary>The paper's loss along the path, without the penalty.</summary>
    public double Loss { get; }

    /// <summary>The fit with constant preferences.</summary>
    public Fit Static { get; }

    /// <summary>Each gamma tried, largest first, with its error on held-out weights. Empty when gamma was given.</summary>
    public IReadOnlyList<(double Gamma, double Rmse)> Candidates { get; }

    /// <summary>Holds out every fifth decision in turn; its rho then comes from its neighbours.</summary>
    private static IEnumerable<double> CrossValidate(PathSearch search, double[] ladder, History history)
    {
        int periods = history.Decisions.Count;
        var errors = new double[ladder.Length];
        using IWorkProgress? progress = Work.Begin("Choosing gamma", Folds * ladder.Length);
        for (int fold = 0; fold < Folds; fold++)
        {
            double[] test = [.. Enumerable.Range(0, periods).Select(t => t % Folds == fold ? 1.0 : 0)],
                training = [.. test.Select(count => 1 - count)];
            PathSearch.Point point = search.Start;
            for (int rung = 0; rung < ladder.Length; rung++)
            {
                point = search.Minimise(point, ladder[rung], training, 1e-4);
                errors[rung] += search.Loss(point, test);
                progress?.Advance();
            }
        }

        return errors.Select(error => Math.Sqrt(error / (periods * history.Assets.Count)));
    }
}
