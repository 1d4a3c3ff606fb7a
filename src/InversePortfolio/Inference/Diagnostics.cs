namespace InversePortfolio;

/// <summary>The conditions of the paper's identifiability theorem, checked on one history, and the conditioning of the fit.</summary>
public sealed class Diagnostics
{
    private const int FewDates = 20;

    internal Diagnostics(SearchResult result, Identification identification)
    {
        InverseProblem problem = result.Problem;
        Period[] periods = problem.Periods;
        Dictionary<Covariance, bool> definite = periods.Select(period => period.Market.Covariance)
            .Distinct().ToDictionary(s => s, s => s.IsPositiveDefinite);
        SingularCovariances = periods.Count(period => !definite[period.Market.Covariance]);
        DistinctActiveSets = periods.Select((period, t) => ActiveSet(period, problem.Observed[t], problem.TradeTolerance))
            .Distinct().Count();
        TradingPeriods = problem.TradingPeriods;
        RedundantAssets = [.. Twins(periods).Select(pair => (problem.History.Assets[pair.First], problem.History.Assets[pair.Second]))];
        JacobianCondition = identification.JacobianCondition;
        Warnings = [.. Warn(problem), .. WarnOfEstimator(result, identification), .. WarnOfSearch(result)];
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
        static bool Same(double left, double right) => Math.Abs(left - right) <= Tolerance.Rounding * Math.Abs(left);
        static bool AreTwins(Market market, int first, int second) => first < 0 || second < 0
            ? first < 0 && second < 0
            : Same(market.MeanValues[first], market.MeanValues[second])
                && Enumerable.Range(0, market.Size).All(other => Same(market.Covariance[first, other], market.Covariance[second, other]));
        Market start = periods[0].Market;
        (float, float) Signature(int position) => ((float)start.MeanValues[position], (float)start.Covariance[position, position]);
        IEnumerable<(int Index, int Item)> assets = (periods[0].Universe?.Members ?? Enumerable.Range(0, start.Size)).Index();
        return
            from alike in assets.GroupBy(at => Signature(at.Index), at => at.Item)
            from first in alike
            from second in alike
            where first < second && periods.All(period => AreTwins(period.Market, period.PositionOf(first), period.PositionOf(second)))
            select (first, second);
    }

    private static IEnumerable<string> WarnOfEstimator(SearchResult result, Identification identification) => identification.Parameters
        .Where(parameter => parameter.Estimate is double estimate

                && Math.Abs(estimate - Math.Clamp(estimate, parameter.Lower, parameter.Upper)) > Tolerance.Input * Math.Abs(estimate) + Tolerance.Solved)
        .Take(1)
        .Select(parameter =>
            $"The {result.Estimator.Name} estimate of {parameter.Name} lies outside the range that the loss supports. " +
            "It is biased here, and bootstrap intervals do not allow for that. Prefer least squares without penalties.");

    private static string[] WarnOfSearch(SearchResult result) => result.IsUnfinished
        ? ["The search reached its limit of steps while the loss was still falling, so the estimates may be short of the minimum. " +
            "Fix a parameter that the data say little about."]
        : [];

    private IEnumerable<string> Warn(InverseProblem problem)
    {
        if (SingularCovariances > 0 && problem.Objective.Terms.OfType<VarianceTerm>().Any())
        {
            yield return $"The covariance is singular in {SingularCovariances} of {problem.Periods.Length} periods, " +
                "so the optimal portfolio may not be unique. " +
                "One riskless asset is harmless; otherwise use a longer window or a shrinkage estimate.";
        }

        if (problem.History.Clusters is { IsPanel: true, Count: < FewDates } clusters)
        {
            yield return $"The panel has only {clusters.Count} date(s). Investors share each date's returns, so however many they are, " +
                "the intervals rest on that few observations. Read them as rough.";
        }

        if (DistinctActiveSets < 2 && !problem.IsTracker)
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
            !problem.History.Decisions[t].IsClosed
            && (weight < problem.Periods[t].Bounds.Lower(asset) - problem.TradeTolerance
                || weight > problem.Periods[t].Bounds.Upper(asset) + problem.TradeTolerance)).Any());
        if (outside > 0)
        {
            yield return $"In {outside} of {problem.Periods.Length} periods a weight lies a little outside the weight bounds, " +
                "which the fit treats as noise.";
        }
    }
}
