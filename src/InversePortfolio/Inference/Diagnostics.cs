namespace InversePortfolio;

/// <summary>The conditions of the paper's identifiability theorem, checked on one history, and the conditioning of the fit.</summary>
public sealed class Diagnostics
{
    internal Diagnostics(Fit fit)
    {
        InverseProblem problem = fit.Problem;
        Period[] periods = problem.Periods;
        Dictionary<Covariance, bool> definite = periods.Select(period => period.Market.Covariance)
            .Distinct().ToDictionary(s => s, s => s.IsPositiveDefinite);
        SingularCovariances = periods.Count(period => !definite[period.Market.Covariance]);
        DistinctActiveSets = periods.Select((period, t) => ActiveSet(period, problem.Observed[t], problem.TradeTolerance))
            .Distinct().Count();
        TradingPeriods = problem.TradingPeriods;
        RedundantAssets = [.. Twins(periods).Select(pair => (problem.History.Assets[pair.First], problem.History.Assets[pair.Second]))];
        JacobianCondition = fit.Identification.JacobianCondition;
        Warnings = [.. Warn(problem), .. WarnOfEstimator(fit)];
    }

    /// <summary>The number of decisions whose covariance is not positive definite. The theorem needs 0.</summary>
    public int SingularCovariances { get; }

    /// <summary>How many patterns of assets at a bound, unchanged, bought and sold were observed. The theorem needs at least 2.</summary>
    public int DistinctActiveSets { get; }

    /// <summary>The number of decisions that changed the portfolio by more than rounding.</summary>
    public int TradingPeriods { get; }

    /// <summary>Pairs of assets with the same mean and covariances in every period.</summary>
    public IReadOnlyList<(string First, string Second)> RedundantAssets { get; }

    /// <summary>
    /// The condition number of the Jacobian of fitted weights with respect to (1/rho, tau/rho, ...), with columns scaled to
    /// length one. Near 1 the parameters have separate effects; infinity means that the loss is flat in some direction.
    /// </summary>
    public double JacobianCondition { get; }

    /// <summary>A sentence for each condition that fails.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static string ActiveSet(Period period, double[] weights, double tolerance) => string.Concat(weights.Select((weight, asset) =>
        !period.CanSell(asset, weight, tolerance / 2) ? 'l'
        : !period.CanBuy(asset, weight, tolerance / 2) ? 'u'
        : Math.Abs(weight - period.Previous[asset]) <= tolerance ? '='
        : weight > period.Previous[asset] ? '+' : '-'));

    private static IEnumerable<(int First, int Second)> Twins(Period[] periods)
    {
        static bool Same(double left, double right) => Math.Abs(left - right) <= 1e-12 * Math.Abs(left);
        Market start = periods[0].Market;
        IEnumerable<int> assets = Enumerable.Range(0, start.Size);
        return
            from alike in assets.GroupBy(asset => ((float)start.MeanValues[asset], (float)start.Covariance[asset, asset]))
            from first in alike
            from second in alike
            where first < second && periods.Select(period => period.Market).All(market =>
                Same(market.MeanValues[first], market.MeanValues[second])
                && assets.All(other => Same(market.Covariance[first, other], market.Covariance[second, other])))
            select (first, second);
    }

    private static IEnumerable<string> WarnOfEstimator(Fit fit) => fit.Parameters
        .Where(parameter => parameter.Estimate is double estimate
            && (estimate < parameter.Lower * (1 - 1e-6) || estimate > parameter.Upper * (1 + 1e-6) + 1e-9))
        .Take(1)
        .Select(parameter =>
            $"The {fit.Options.Estimator.Name} estimate of {parameter.Name} lies outside the range that the loss supports. " +
            "It is biased here, and bootstrap intervals do not allow for that. Prefer least squares without penalties.");

    private IEnumerable<string> Warn(InverseProblem problem)
    {
        bool usesCovariance = problem.Objective.Model.IsContinuous;
        if (SingularCovariances > 0 && usesCovariance)
        {
            yield return $"The covariance is singular in {SingularCovariances} of {problem.Periods.Length} periods, " +
                "so the optimal portfolio may not be unique. " +
                "One riskless asset is harmless; otherwise use a longer window or a shrinkage estimate.";
        }

        if (DistinctActiveSets < 2)
        {
            yield return "Every decision has the same active set, so the paper's identifiability theorem does not apply.";
        }

        foreach ((string first, string second) in RedundantAssets)
        {
            yield return $"{first} and {second} have the same mean and covariances throughout, " +
                "so risk and return cannot explain how they are split. Merge them.";
        }

        if (double.IsFinite(JacobianCondition) && JacobianCondition > 100)
        {
            yield return $"The Jacobian's condition number is {Guard.Show(JacobianCondition)}: " +
                "some parameters have nearly the same effect, so their errors are strongly correlated.";
        }

        int outside = Enumerable.Range(0, problem.Periods.Length).Count(t => problem.Observed[t].Where((weight, asset) =>
            weight < problem.History.Bounds.Lower(asset) - problem.TradeTolerance
                || weight > problem.History.Bounds.Upper(asset) + problem.TradeTolerance).Any());
        if (outside > 0)
        {
            yield return $"In {outside} of {problem.Periods.Length} periods a weight lies a little outside the weight bounds, " +
                "which the fit treats as noise.";
        }
    }
}
