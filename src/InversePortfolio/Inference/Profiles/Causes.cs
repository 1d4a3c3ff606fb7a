namespace InversePortfolio;

/// <summary>Finds why a quantity has its status, from features of the data that a user can check.</summary>
internal sealed class Causes(InverseProblem problem, SearchResult minimum)
{
    // The terms of the scores and characteristics that the holding costs can mimic.
    private readonly int[] absorbed = [.. problem.Estimated
        .Where(_ => problem.RelativeCosts.Length > 0)
        .Where(parameter => parameter.Parameter.Term is LinearTerm { IsRisk: false } term && IsSteady(problem, term))
        .Select(parameter => parameter.Numerator)];

    public int TradingPeriods { get; } = problem.TradingPeriods;

    private int Periods => problem.Periods.Length;

    /// <summary>Why a quantity is not identified whatever the decisions, or null.</summary>
    public Remark? Confounding(Quantity quantity) =>
        problem.IsScaleFree && quantity.IsUnscaled && problem.FixedValue(quantity) is null ? Reasons.Unscaled
        : absorbed.Contains(quantity.Numerator) || (absorbed.Length > 0 && problem.IsRelativeCost(quantity)) ? Reasons.Confounded
        : null;

    /// <summary>Whether a limit leaves the loss flat below some value. Noise then puts its minimum anywhere up to there.</summary>
    public bool IsHidden(Quantity quantity, Extent extent) =>
        extent.Lower <= quantity.Least && extent.Upper * quantity.Parameter.Unit > Tolerance.Input && Hiding(quantity) is not null;

    public Remark Fixed(Quantity quantity) =>
        quantity.Parameter.Name == Parameter.Eta && !problem.HasScores ? Reasons.NoScores : Reasons.Held;

    /// <param name="extent">What the data allow.</param>
    /// <param name="exact">Whether the data are exact.</param>
    /// <param name="elsewhere">Where the loss is least, if the estimator does not look for that.</param>
    /// <param name="atEnd">Whether the estimate is the least or greatest that the quantity can be.</param>
    public Remark Identified(Extent extent, bool exact, double? elsewhere, bool atEnd) =>
        exact ? Reasons.Exact(Periods, elsewhere)
        : elsewhere is double least ? Reasons.LeastElsewhere(Periods, least)
        : extent.HasRival ? Reasons.RivalMinima(Periods)
        : Reasons.Minimum(Periods, atEnd);

    public Remark NoPoint(Quantity quantity, Extent extent, bool exact) =>
        Reasons.NoPoint(Cause(quantity, extent, exact), quantity.Name, extent.Lower > quantity.Least, extent.Upper < quantity.Greatest);

    /// <summary>Whether assets differ, and in the same way in every period.</summary>
    private static bool IsSteady(InverseProblem problem, LinearTerm term)
    {
        double spread = term.Spread(problem.Periods);
        Dictionary<int, double> known = [];
        foreach (Period period in problem.Periods)
        {
            double[] values = term.Coefficients(period).ToArray();
            int[] assets = [.. period.Universe?.Members ?? Enumerable.Range(0, period.Size)];
            if (values.Length == 0)
            {
                return false;
            }

            int anchor = Array.FindIndex(assets, known.ContainsKey);
            double shift = anchor < 0 ? 0 : values[anchor] - known[assets[anchor]];
            foreach ((int asset, double value) in assets.Zip(values))
            {
                if (!known.TryAdd(asset, value - shift) && Math.Abs(known[asset] - (value - shift)) > Tolerance.Solved * spread)
                {
                    return false;
                }
            }
        }

        return spread > 0;
    }

    private Remark Cause(Quantity quantity, Extent extent, bool exact) => quantity.Parameter switch
    {
        { Covariate: { } covariate } when problem.Periods.All(period => covariate.At(period) == 0) => Reasons.SteadyCovariate,
        { Term: LinearTerm { IsRisk: false } term } when term.Spread(problem.Periods) == 0 =>
            Reasons.EqualAssets(isScore: quantity.Parameter.Name == Parameter.Eta),
        _ when TradingPeriods == 0 => Reasons.FewTrades(TradingPeriods, Periods),
        _ when extent.Lower <= quantity.Least && Hiding(quantity) is { } limit => limit,
        { Asset: int asset } when IsNeverHeld(asset) => Reasons.NeverHeld(problem.History.Assets[asset]),
        _ when !problem.HasSlopes => Reasons.Steps,
        _ when TradingPeriods <= 3 => Reasons.FewTrades(TradingPeriods, Periods),
        _ when problem.IsTracker && quantity.IsUnscaled && double.IsInfinity(extent.Upper) => Reasons.NoWeightOnForecasts,
        _ => exact ? Reasons.ManyExact : double.IsInfinity(extent.Upper) ? Reasons.Endless : Reasons.Flat,
    };

    /// <summary>A limit's price acts as a weight on the limited term, so that while it binds, only their sum shows.</summary>
    private Remark? Hiding(Quantity quantity) => (
        from limit in problem.Objective.Limits
        where limit.Duplicates(quantity.Parameter.Term, problem.Periods)
        let binding = problem.Periods.Where((period, t) => problem.Objective.LimitsIn(period)
            .Any(row => row.Limit == limit && row.Excess(minimum.Predicted[t]) > -Tolerance.Input)).Count()
        where 2 * binding > problem.Periods.Length
        select Reasons.HiddenByLimit(limit.Name, binding, Periods)).FirstOrDefault();

    private bool IsNeverHeld(int asset) =>
        problem.Periods.Zip(problem.Observed).All(pair => pair.First.PositionOf(asset) is int at && (at < 0 || pair.Second[at] == 0));
}
