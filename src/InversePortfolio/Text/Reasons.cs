using static InversePortfolio.Guard;

namespace InversePortfolio;

/// <summary>Why a parameter has its status.</summary>
internal static class Reasons
{
    public static Remark Held => new("Held at the value given.");

    public static Remark NoScores => new("No scores were given, so eta has no effect and is not estimated.");

    public static Remark Reference => new("Only differences between holding costs matter, so the smallest, this one, is set to 0.");

    public static Remark Confounded => new(
        "The scores never change, so the ESG penalty and the holding costs are confounded: fix eta, or give scores that vary over time.");

    public static Remark Unscaled =>
        new("Without forecasts nothing sets the scale of the parameters, so only their ratios are identified.");

    public static Remark Simulated => new("Simulated histories match the data best here.");

    public static Remark ByAsset => new("The residuals persist by asset, so its interval counts assets, and not dates, as the evidence.");

    public static Remark Unfinished => new("The search for a bound reached its limit of steps, so that side is left open.");

    public static Remark HalfLife => new("The number of decisions that close half of a gap, at that speed, if the aim stays where it is.");

    public static Remark Derived => new("It follows from the parameters' estimates and intervals.");

    public static Remark DerivedFromRange => new("It depends on a parameter that has no point estimate, so only its range is known.");

    public static Remark NotFinite => new("It has no finite value at the estimates.");

    // The causes of having no point estimate, which NoPoint completes.
    public static Remark SteadyCovariate => new("The covariate never changes");

    public static Remark Steps => new("This model's weights move in steps");

    public static Remark NoWeightOnForecasts => new("The trades may owe nothing to the forecasts");

    public static Remark ManyExact => new("Several values reproduce every decision");

    public static Remark Endless => new("Very large values fit about as well as any");

    public static Remark Flat => new("The loss is flat near its minimum");

    public static Remark EqualAssets(bool isScore) => new($"All assets have the same {(isScore ? "score" : "value of it")}");

    public static Remark NeverHeld(string asset) => new($"{asset} is never held");

    public static Remark FewTrades(int trading, int periods) =>
        new(trading == 0 ? $"No trade in {Count(periods)}" : $"Only {trading} of {Count(periods)} saw a trade");

    public static Remark HiddenByLimit(string limit, int binding, int periods) =>
        new($"The limit on {limit} binds in {binding} of {Count(periods)}, and while it does its price cannot be told from this cost");

    public static Remark NoPoint(Remark cause, string name, bool hasLower, bool hasUpper) => cause with
    {
        Words = $"{cause}, so {name} " + (hasLower, hasUpper) switch
        {
            (true, true) => "is only known to lie in a range.",
            (true, false) => "is only bounded below.",
            (false, true) => "is only bounded above.",
            _ => "is not identified.",
        },
    };

    public static Remark Exact(int periods, double? elsewhere) =>
        new($"Only {(elsewhere is double only ? Show(only) : "this value")} reproduces all {Count(periods)}.");

    public static Remark LeastElsewhere(int periods, double least) =>
        new($"The loss over {Count(periods)} is least at {Show(least)}, which this estimator does not look for.");

    public static Remark RivalMinima(int periods) =>
        new($"The loss over {Count(periods)} has other minima that fit about as well as this one.");

    public static Remark Minimum(int periods, bool atEnd) =>
        new($"The loss over {Count(periods)} {(atEnd ? "is least at this end of the range" : "has a clear minimum here")}.");

    public static Remark LostResamples(int lost, int all) => new($"{lost} of {all} resamples lost identification, and widen the interval.");

    public static Remark TooLittle(double best) => new($"The fit is best at {Show(best)}, but that rests on too little to be an estimate.");

    public static Remark AtZero(ParameterEstimate atMeans) =>
        new($"It is the value where the covariates are 0. At their means it is {atMeans.Brief}.");

    public static Remark OpenedBy(string survivor, ParameterEstimate chosen) =>
        new($"The chosen specification alone gives {chosen.Brief}, but \"{survivor}\" survives too, and does not pin it down.");

    private static string Count(int periods) => periods == 1 ? "1 period" : $"{periods} periods";
}
