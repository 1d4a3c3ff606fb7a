using System.Globalization;

namespace InversePortfolio;

/// <summary>The paragraph that tells a referee what was done to one history.</summary>
internal static class MethodText
{
    private static readonly (string Citation, string Reference)[] Works =
    [
        ("Cha et al.", "Cha, Pham, Vo, Cho and Lee, Inverse Portfolio Optimization with Synthetic Investor Data"),
        ("Amemiya, 1974", "Amemiya (1974), The nonlinear two-stage least-squares estimator, Journal of Econometrics 2"),
        ("Andrews and Monahan, 1992",
            "Andrews and Monahan (1992), An improved heteroskedasticity and autocorrelation consistent covariance matrix estimator, " +
            "Econometrica 60"),
        ("Cameron, Gelbach and Miller, 2011",
            "Cameron, Gelbach and Miller (2011), Robust inference with multiway clustering, " +
            "Journal of Business and Economic Statistics 29"),
        ("Efron, 1979", "Efron (1979), Bootstrap methods: another look at the jackknife, Annals of Statistics 7"),
        ("Gouriéroux, Monfort and Renault, 1993",
            "Gouriéroux, Monfort and Renault (1993), Indirect inference, Journal of Applied Econometrics 8"),
        ("Hansen, 1982", "Hansen (1982), Large sample properties of generalized method of moments estimators, Econometrica 50"),
        ("Künsch, 1989", "Künsch (1989), The jackknife and the bootstrap for general stationary observations, Annals of Statistics 17"),
        ("Pesaran and Smith, 1995",
            "Pesaran and Smith (1995), Estimating long-run relationships from dynamic heterogeneous panels, Journal of Econometrics 68"),
    ];

    /// <param name="estimate">The estimate.</param>
    /// <param name="isExact">Whether the data are.</param>
    /// <param name="draws">How they were made; null for none.</param>
    public static string Of(Estimate estimate, bool isExact, Drawing? draws)
    {
        string?[] sentences =
        [
            Subject(estimate.Result.Problem),
            isExact ? "The model reproduces every decision, so there is no sampling error." : Estimation(estimate),
            isExact ? null : Why(estimate),
            isExact ? "Each range is the identified set: the values at which every portfolio held is optimal, found by linear programming."
            : draws is null ? "Each range holds the values at which the profile of the loss rises by no more than noise explains, at 95%."
            : Intervals(estimate, draws),
        ];
        string text = string.Join(' ', sentences.OfType<string>());
        IEnumerable<string> cited =
            Works.Where(work => text.Contains(work.Citation, StringComparison.Ordinal)).Select(work => work.Reference);
        return $"{text} References: {string.Join("; ", cited)}.";
    }

    public static string Of(Comparison comparison) =>
        $"We compared {comparison.Candidates.Count} specifications on held-out decisions, and kept {comparison.Survivors.Count} by a 95% " +
        "model confidence set (Hansen, Lunde and Nason, 2011, Econometrica 79). The ranges reported span the intervals of all that were " +
        $"kept. The estimates are those of \"{comparison.Chosen.Name}\". " +
        (comparison.Chosen.Bootstrap?.Method ?? comparison.Chosen.Fit.Method);

    /// <summary>Why the default did not use indirect inference, or null.</summary>
    public static string? Why(Estimate estimate) => estimate.Fallback switch
    {
        Obstacle.Penalised => "the loss has penalties",
        Obstacle.Steps => "this model's weights move in steps",
        Obstacle.PerAsset => "there is a parameter for each asset",
        Obstacle.NoForecasts => "there are no forecasts for beliefs to err from",
        Obstacle.NoScale => "the holdings do not show what weight the forecasts have",
        Obstacle.FewDates => $"there are fewer than {Estimate.FewestDates} dates",
        Obstacle.Unlike => "the investors plainly differ, and simulated ones would all be alike",
        Obstacle.TooLarge => "simulating a problem of this size takes many minutes, unless that estimator is named",
        Obstacle.Unsolved => "some simulated decisions could not be solved",
        Obstacle.Unconverged => "its search did not settle",
        Obstacle.Rejected => $"the data reject its model of noise (Hansen, 1982; {Guard.ShowPValue(estimate.Indirect!.PValue)})",
        _ => null,
    } is { } reason ? $"Indirect inference was not used, because {reason}." : null;

    private static string Subject(InverseProblem problem)
    {
        History history = problem.History;
        int investors = history.Decisions.DistinctBy(decision => decision.Investor).Count();
        string[] names = [.. problem.Estimated.Select(free => free.Parameter.Name).Distinct()];
        string estimated = names.Length == 0 ? "no parameter" : List(names) + (problem.IsScaleFree ? ", relative to rho," : "");
        string benchmark = history.HasBenchmark ? ", with risk measured against a benchmark" : "";
        string limits = problem.Objective.Limits.Where(limit => (limit.AtMost ?? limit.AtLeast) is not null).ToArray() is [_, ..] bound
            ? $", subject to {List([.. bound.Select(limit => limit.ToString())])}"
            : "";
        string who = investors > 1 ? $" by {investors} investors, who share the parameters," : "";
        return $"We estimated {estimated} from {history.Decisions.Count} decisions{who} among {history.Assets.Count} assets, " +
            $"in the {problem.Objective.Model.Name} model{benchmark}{limits} (Cha et al.).";
    }

    private static string Estimation(Estimate estimate) => estimate.Result switch
    {
        _ when estimate.Between is var (pooled, slopes) =>
            $"{Estimation(pooled)} A pooled slope is biased where investors differ (Pesaran and Smith, 1995), so for {List(slopes)} each " +
            "investor was also fitted alone, and their estimates were regressed on their means of the covariates. The estimate and its " +
            "robust standard error are that regression's.",
        _ when estimate.Accepted is { } indirect => Indirect(indirect),
        { Estimator.IsAutomatic: true } =>
            "The residuals persist or reverse, which biases least squares, so the estimator is nonlinear two-stage least squares " +
            "(Amemiya, 1974). The instruments are the slopes of the optimal weights of an investor who starts on the benchmark and never " +
            "errs, whose gaps are made by prices and the benchmark alone.",
        { Likelihood: not null } =>
            "The estimator is maximum likelihood, with independent errors in each expected return and no error in the weights.",
        { Estimator.IsLeastSquares: true } result =>
            "The estimator is least squares: it minimises the squared distance between held and optimal weights" +
            (result.Problem.IsPenalised ? ", plus L1 penalties." : "."),
        { Estimator.IsGrid: true } => "The estimate is the point of a grid whose optimal weights are nearest to those held, in squares.",
        { Estimator: var other } when other.Name == Estimator.Kkt.Name =>
            "The estimator minimises the squared violations of the optimality conditions.",
        { Estimator: var other } => $"The estimator is \"{other.Name}\".",
    };

    private static string Indirect(IndirectFit indirect)
    {
        NoiseModel noise = indirect.Noise;
        string Rough(double value) => value.ToString("0.####", CultureInfo.InvariantCulture);
        string persistence = indirect.HasBeliefErrors ? $" and an autocorrelation of {Rough(Math.Round(noise.Persistence, 2))}" : "";
        string[] departures = Array.ConvertAll(indirect.Departures, departure => departure switch
        {
            Departure.Fill => "errors that fill weights of zero",
            Departure.Views => "lasting private views",
            Departure.Asleep => "decisions that were slept through",
            _ => "beliefs that are smoother than the forecasts",
        });
        return "The estimator is indirect inference (Gouriéroux, Monfort and Renault, 1993). Whole histories were simulated on the " +
            $"observed markets, and preferences and noise were chosen together so that they match the data on {indirect.Statistics} " +
            $"statistics. The fitted errors in annual expected returns have a standard deviation of {Rough(noise.BeliefErrors)}" +
            $"{persistence}. Those in a typical weight have one of {Rough(double.Hypot(noise.WeightErrors, noise.Fill))}. " +
            (departures is [] ? "" : $"On the evidence of score tests, the simulations also have {List(departures)}. ") +
            "The test of overidentifying restrictions (Hansen, 1982), judged against the simulations, does not reject this model of " +
            $"noise ({Guard.ShowPValue(indirect.PValue)}).";
    }

    private static string Intervals(Estimate estimate, Drawing draws)
    {
        bool isPanel = estimate.Result.Problem.History.Clusters.IsPanel;
        string unit = isPanel ? "dates" : "decisions";
        string clusters = "clustered by date, and prewhitened for dependence between dates (Andrews and Monahan, 1992)" +
            (isPanel ? ", and also by investor (Cameron, Gelbach and Miller, 2011)" : "");
        string source = draws.Resampling switch
        {
            Resampling.Nonparametric => $"refits to {unit} drawn with replacement (Efron, 1979)",
            Resampling.Block => $"refits to circular blocks of {draws.BlockLength} {unit} (Künsch, 1989)",
            Resampling.Parametric => "refits to Dirichlet noise drawn around the fitted weights (Efron, 1979)",
            _ when estimate.Accepted is not null =>
                $"normal draws around the estimate, with the covariance of its linearised error over {CloudSearch.FinePaths} simulated " +
                $"histories{(isPanel ? $" or, where it is larger, one {clusters}" : "")}",
            _ => $"normal draws around the estimate. Their variance is the larger of the classical one and a sandwich {clusters}" +
                (isPanel ? ", with the curvature that the loss shows two standard errors to either side" : "") +
                (estimate.CountsAssets ? ", or by asset for a lasting characteristic, since the residuals persist by asset" : ""),
        };
        return string.Create(
            CultureInfo.InvariantCulture,
            $"Standard errors, tests and {100 * draws.Level:0.##}% intervals all come from {draws.Count} {source}. The draws are widened " +
            $"as a t interval would be. A parameter that the data only bound gets bounds from the profile of the loss.");
    }

    public static string List(string[] items) => items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";

    /// <summary>How a set of draws was made.</summary>
    internal sealed record Drawing(int Count, double Level, Resampling Resampling, int BlockLength);
}
