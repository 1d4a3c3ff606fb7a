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
        Remarks = [.. Check(result, identification).OfType<Remark>()];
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
    public IReadOnlyList<string> Warnings => [.. Remarks.Select(remark => remark.Words)];

    internal Remark[] Remarks { get; }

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

    private static bool IsOutsideItsRange(ParameterEstimate parameter) => parameter.Estimate is double value
        && Math.Abs(value - Math.Clamp(value, parameter.Lower, parameter.Upper)) > Tolerance.Input * Math.Abs(value) + Tolerance.Solved;

    private static bool IsOutsideBounds(Period period, double[] weights, double tolerance) => !period.IsClosed && weights
        .Where((weight, asset) => weight < period.Bounds.Lower(asset) - tolerance || weight > period.Bounds.Upper(asset) + tolerance).Any();

    /// <summary>A caution for each condition that fails, and null for the others.</summary>
    private Remark?[] Check(SearchResult result, Identification identification)
    {
        InverseProblem problem = result.Problem;
        int periods = problem.Periods.Length;
        int outside = problem.Periods.Where((period, t) => IsOutsideBounds(period, problem.Observed[t], problem.TradeTolerance)).Count();
        bool hasVariance = problem.Objective.Terms.OfType<VarianceTerm>().Any();
        return
        [
            SingularCovariances > 0 && hasVariance ? Cautions.Singular(SingularCovariances, periods) : null,
            problem.History.Clusters is { IsPanel: true, Count: < FewDates } clusters ? Cautions.FewDates(clusters.Count) : null,
            DistinctActiveSets < 2 && !problem.IsTracker ? Cautions.OneActiveSet : null,
            .. RedundantAssets.Select(pair => Cautions.Twins(pair.First, pair.Second)),
            JacobianCondition is > 100 and < double.PositiveInfinity ? Cautions.IllConditioned(JacobianCondition) : null,
            outside > 0 ? Cautions.OutsideBounds(outside, periods) : null,
            identification.Parameters.FirstOrDefault(IsOutsideItsRange) is { } biased
                ? Cautions.Biased(result.Estimator, biased.Name)
                : null,
            result.IsUnfinished ? Cautions.Unfinished : null,
        ];
    }
}
