namespace InversePortfolio;

/// <summary>Says in a sentence why a parameter has its status, from features of the data that a user can check.</summary>
internal sealed class Reasons(InverseProblem problem)
{
    public const string Reference = "Only differences between holding costs matter, so the smallest, this one, is set to 0.";

    public const string Confounded =
        "The scores never change, so the ESG penalty and the holding costs are confounded: fix eta, or give scores that vary over time.";

    private readonly bool costsAbsorbScores = problem.RelativeCosts.Length > 0 && problem.Fixed[problem.IndexOf(Parameter.Eta)] is null
        && !ScoresAreEqual(problem) && ScoresAreSteady(problem);

    public int TradingPeriods { get; } = problem.TradingPeriods;

    public bool IsConfounded(int parameter) =>
        costsAbsorbScores && problem.Objective.Parameters[parameter].Name is Parameter.Eta or Parameter.HoldingCost;

    public string Fixed(int parameter) => problem.Labels[parameter] == Parameter.Eta && !problem.HasScores
        ? "No scores were given, so eta has no effect and is not estimated."
        : "Held at the value given.";

    public string Identified(bool exact) => exact
        ? $"Only this value reproduces all {Periods}."
        : $"The loss over {Periods} has a clear minimum here.";

    public string NoPoint(int parameter, double lower, double upper, bool exact)
    {
        string outcome = (lower > 0, double.IsFinite(upper)) switch
        {
            (true, true) => "is only known to lie in a range",
            (true, false) => "is only bounded below",
            (false, true) => "is only bounded above",
            _ => "is not identified",
        };
        return $"{Cause(parameter, upper, exact)}, so {problem.Labels[parameter]} {outcome}.";
    }

    private string Periods => problem.Periods.Length == 1 ? "1 period" : $"{problem.Periods.Length} periods";

    private string Cause(int index, double upper, bool exact)
    {
        Parameter parameter = problem.Objective.Parameters[index];
        return parameter switch
        {
            { Name: Parameter.Eta } when ScoresAreEqual(problem) => "All assets have the same score",
            _ when TradingPeriods == 0 => $"No trade in {Periods}",
            { Asset: int asset } when problem.Observed.All(weights => weights[asset] == 0) =>
                $"{problem.History.Assets[asset]} is never held",
            _ when !problem.Objective.Model.IsContinuous => "This model's weights move in steps",
            _ when TradingPeriods <= 3 => $"Only {TradingPeriods} of {Periods} saw a trade",
            _ when exact => "Several values reproduce every decision",
            _ when double.IsInfinity(upper) => "Very large values fit about as well as any",
            _ => "The loss is flat near its minimum",
        };
    }

    private static bool ScoresAreEqual(InverseProblem problem) =>
        problem.Periods.All(period => period.Market.ScoreValues is not { } scores || scores.Min() == scores.Max());

    /// <summary>Whether differences between assets' scores are the same in every period.</summary>
    private static bool ScoresAreSteady(InverseProblem problem) => problem.Periods[0].Market.ScoreValues is { } first
        && problem.Periods.All(period => period.Market.ScoreValues is { } scores
            && scores.Select((score, asset) => Math.Abs(score - scores[0] - (first[asset] - first[0]))).Max() <= 1e-12);
}
