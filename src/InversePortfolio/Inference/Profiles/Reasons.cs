namespace InversePortfolio;

/// <summary>Says in a sentence why a quantity has its status, from features of the data that a user can check.</summary>
internal sealed class Reasons(InverseProblem problem, SearchResult minimum)
{
    public const string Reference = "Only differences between holding costs matter, so the smallest, this one, is set to 0.";

    private const string Confounded =
        "The scores never change, so the ESG penalty and the holding costs are confounded: fix eta, or give scores that vary over time.";

    public const string Unscaled = "Without forecasts nothing sets the scale of the parameters, so only their ratios are identified.";

    // The terms of the scores and characteristics that the holding costs can mimic.
    private readonly int[] absorbed = [.. problem.Estimated
        .Where(parameter =>
            problem.RelativeCosts.Length > 0 && (parameter.Parameter.Term is LinearTerm { IsRisk: false }))
        .Where(parameter => !IsEqualAcrossAssets(problem, parameter) && IsSteady(problem, parameter))
        .Select(parameter => parameter.Numerator)];

    public int TradingPeriods { get; } = problem.TradingPeriods;

    private string Periods => problem.Periods.Length == 1 ? "1 period" : $"{problem.Periods.Length} periods";

    /// <summary>Why another parameter can mimic a quantity whatever the decisions, or null.</summary>
    public string? Confounding(Quantity quantity) =>
        absorbed.Contains(quantity.Numerator) || (absorbed.Length > 0 && quantity.Parameter.Name == Parameter.HoldingCost) 
            ? Confounded
            : null;

    /// <summary>Whether a limit leaves the loss flat below some value. Noise then puts its minimum anywhere up to there.</summary>
    public bool IsHidden(Quantity quantity, Extent extent) =>
        extent.Lower <= quantity.Least && extent.Upper * quantity.Parameter.Unit > Tolerance.Input && Hiding(quantity) is not null;

    public string Fixed(Quantity quantity) => quantity.Parameter.Name == Parameter.Eta && !problem.HasScores
        ? "No scores were given, so eta has no effect and is not estimated."
        : "Held at the value given.";

    /// <param name="extent">What the data allow.</param>
    /// <param name="exact">Whether the data are exact.</param>
    /// <param name="elsewhere">Where the loss is least, if the estimator does not look for that.</param>
    /// <param name="atEnd">Whether the estimate is the least or greatest that the quantity can be.</param>
    public string Identified(Extent extent, bool exact, double? elsewhere, bool atEnd) => (exact, elsewhere) switch
    {
        (true, null) => $"Only this value reproduces all {Periods}.",
        (true, double only) => $"Only {Guard.Show(only)} reproduces all {Periods}.",
        (false, double least) => $"The loss over {Periods} is least at {Guard.Show(least)}, which this estimator does not look for.",
        _ when extent.HasRival => $"The loss over {Periods} has other minima that fit about as well as this one.",
        _ when atEnd => $"The loss over {Periods} is least at this end of the range.",
        _ => $"The loss over {Periods} has a clear minimum here.",
    };

    public string NoPoint(Quantity quantity, Extent extent, bool exact)
    {
        string outcome = (extent.Lower > quantity.Least, extent.Upper < quantity.Greatest) switch
        {
            (true, true) => "is only known to lie in a range",
            (true, false) => "is only bounded below",
            (false, true) => "is only bounded above",
            _ => "is not identified",
        };
        return $"{Cause(quantity, extent, exact)}, so {quantity.Name} {outcome}.";
    }

    private static bool IsEqualAcrossAssets(InverseProblem problem, Quantity parameter) => problem.Periods.All(period =>
        ((LinearTerm)parameter.Parameter.Term).Coefficients(period).ToArray() is var values && values.Distinct().Count() <= 1);

    /// <summary>Whether differences between assets are the same in every period.</summary>
    private static bool IsSteady(InverseProblem problem, Quantity parameter)
    {
        var term = (LinearTerm)parameter.Parameter.Term;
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
                if (!known.TryAdd(asset, value - shift) && Math.Abs(known[asset] - (value - shift)) > Tolerance.Rounding)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private string Cause(Quantity quantity, Extent extent, bool exact) => quantity.Parameter switch
    {
        { Covariate: { } covariate } when problem.Periods.All(period => covariate.At(period) == 0) => "The covariate never changes",
        { Name: Parameter.Eta } when IsEqualAcrossAssets(problem, quantity) => "All assets have the same score",
        { IsSigned: true, Term: LinearTerm } when IsEqualAcrossAssets(problem, quantity) => "All assets have the same value of it",
        _ when TradingPeriods == 0 => $"No trade in {Periods}",
        _ when extent.Lower <= quantity.Least && Hiding(quantity) is { } limit => limit,
        { Asset: int asset } when IsNeverHeld(asset) => $"{problem.History.Assets[asset]} is never held",
        _ when !problem.HasSlopes => "This model's weights move in steps",
        _ when TradingPeriods <= 3 => $"Only {TradingPeriods} of {Periods} saw a trade",
        _ when problem.IsTracker && quantity.IsUnscaled && double.IsInfinity(extent.Upper) => "The trades may owe nothing to the forecasts",
        _ when exact => "Several values reproduce every decision",
        _ when double.IsInfinity(extent.Upper) => "Very large values fit about as well as any",
        _ => "The loss is flat near its minimum",
    };

    /// <summary>A limit's price acts as a weight on the limited term, so that while it binds, only their sum shows.</summary>
    private string? Hiding(Quantity quantity) => (
        from limit in problem.Objective.Limits
        where limit.Duplicates(quantity.Parameter.Term, problem.Periods)
        let binding = problem.Periods.Where((period, t) => problem.Objective.LimitsIn(period)
            .Any(row => row.Limit == limit && row.Excess(minimum.Predicted[t]) > -Tolerance.Input)).Count()
        where 2 * binding > problem.Periods.Length
        select $"The limit on {limit.Name} binds in {binding} of {Periods}, and while it does its price cannot be told from this cost")
        .FirstOrDefault();

    private bool IsNeverHeld(int asset) =>
        problem.Periods.Zip(problem.Observed).All(pair => pair.First.PositionOf(asset) is int at && (at < 0 || pair.Second[at] == 0));
}
