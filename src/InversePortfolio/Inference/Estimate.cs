namespace InversePortfolio;

/// <summary>Why the default did not use indirect inference.</summary>
internal enum Obstacle
{
    Exact,
    Penalised,
    Steps,
    PerAsset,
    NoForecasts,
    NoScale,
    FewDates,
    Unlike,
    TooLarge,
    Unsolved,
    Unconverged,
    Rejected,
}

/// <summary>One estimate, and the law of its error where it has one. <see cref="Choose"/> is the default method of inference.</summary>
/// <param name="Result">The estimate.</param>
/// <param name="Law">Null if its draws have to be refits.</param>
internal sealed record Estimate(SearchResult Result, SamplingLaw? Law)
{
    public const int FewestDates = 8;

    public Obstacle? Fallback { get; private init; }

    /// <summary>What the simulations found, if they ran to the end. They gave the estimate unless there is an obstacle.</summary>
    public IndirectFit? Indirect { get; private init; }

    /// <summary>The same, only if they gave the estimate.</summary>
    public IndirectFit? Accepted => Fallback is null ? Indirect : null;

    /// <summary>The slopes that came from comparing investors' own estimates, and the estimate that they were put into.</summary>
    public (Estimate Pooled, string[] Slopes)? Between { get; init; }

    /// <summary>Whether the error of some characteristic's weight is clustered by asset.</summary>
    public bool CountsAssets { get; private init; }

    /// <summary>An estimator's own answer. Least squares and the likelihood have slopes, and so a sandwich.</summary>
    public static Estimate Plain(SearchResult result, Identification identification) =>
        (result.IsLeastLoss || result.Likelihood is not null) && result.Problem.HasSlopes && !identification.IsExact
            ? Of(result, identification.Linearisation)
            : new(result, null);

    /// <param name="result">The minimum of the paper's loss, with any penalties.</param>
    /// <param name="identification">Its statuses.</param>
    /// <param name="atAnyCost">Whether to simulate however long that takes.</param>
    /// <param name="investorsDiffer">Whether a panel's plainly do, so that simulations of like ones could only be rejected.</param>
    public static Estimate Choose(SearchResult result, Identification identification, bool atAnyCost, Func<bool> investorsDiffer)
    {
        Obstacle? obstacle = ObstacleTo(result, identification, atAnyCost, investorsDiffer);
        IndirectFit? indirect = obstacle is null ? Simulate(result) : null;
        if (indirect is { IsAccepted: true })
        {
            var estimator = Estimator.IndirectInference.With(result.Estimator.Effort);
            return new(new(result, estimator, indirect.Hypothesis.TermWeights), indirect.Law) { Indirect = indirect };
        }

        obstacle ??= indirect is null ? Obstacle.Unsolved
            : indirect.PValue < IndirectFit.Rejection ? Obstacle.Rejected
            : Obstacle.Unconverged;
        return (Instrumented(result, identification) ?? Plain(result, identification)) with { Fallback = obstacle, Indirect = indirect };
    }

    private static Estimate Of(SearchResult result, Linearisation linearisation) =>
        new(result, linearisation.Law) { CountsAssets = linearisation.CountsAssets };

    private static Obstacle? ObstacleTo(
        SearchResult result, Identification identification, bool atAnyCost, Func<bool> investorsDiffer) => result.Problem switch
        {
            { IsPenalised: true } => Obstacle.Penalised,
            _ when identification.IsExact || result.IsExact => Obstacle.Exact,
            { HasSlopes: false } => Obstacle.Steps,
            { } problem when problem.Estimated.Any(free => free.Parameter.Asset is not null) => Obstacle.PerAsset,
            { History.HasForecasts: false } => Obstacle.NoForecasts,
            { } problem when identification.Parameters[0].Estimate is null || problem.TradingPeriods == 0 || !problem.Estimated.Any() =>
                Obstacle.NoScale,
            { History.Clusters.Count: < FewestDates } => Obstacle.FewDates,
            { } problem when !atAnyCost && (problem.IsOneOfMany || !WorkPlan.CanSimulate(problem.Periods, problem.Observed)) =>
                Obstacle.TooLarge,
            { History.Clusters.IsPanel: true } when !atAnyCost && investorsDiffer() => Obstacle.Unlike,
            _ => null,
        };

    /// <summary>A user's term may be undefined at a portfolio that the real investor never held.</summary>
    private static IndirectFit? Simulate(SearchResult leastSquares)
    {
        try
        {
            return IndirectFit.Of(leastSquares);
        }
        catch (Exception failure) when (failure is ComputationException or InputException)
        {
            return null;
        }
    }

    private static Estimate? Instrumented(SearchResult result, Identification identification)
    {
        int speed = Array.FindIndex(result.Problem.Ratios, ratio => ratio.IsShare);
        bool applies = speed >= 0 && result.IsLeastLoss && !identification.IsExact && result.Problem.RelativeCosts.Length == 0
            && identification.Ratios[speed].Status == ParameterStatus.Identified && Instruments.AreNeeded(result);
        return applies && Instruments.Fit(result, result.Problem.Ratios[speed]) is var (found, linearisation)
            ? Of(found, linearisation)
            : null;
    }
}
