namespace InversePortfolio;

/// <summary>Like <c>Average</c>, but with a standard error: <c>runs.Mean(run => run.Error)</c>.</summary>
public static class TrialSummaries
{
    /// <summary>The mean of a quantity over independent trials.</summary>
    public static Measured Mean<TTrial>(this IEnumerable<TTrial> trials, Func<TTrial, double> quantity) =>
        Measured.Mean(trials.Select(quantity));

    /// <summary>The mean square of an error over independent trials.</summary>
    public static Measured MeanSquare<TTrial>(this IEnumerable<TTrial> trials, Func<TTrial, double> error) =>
        Measured.Mean(trials.Select(error).Select(value => value * value));

    /// <summary>The share of independent trials in which something holds.</summary>
    public static Measured Share<TTrial>(this IEnumerable<TTrial> trials, Func<TTrial, bool> holds) => Measured.Share(trials.Select(holds));
}
