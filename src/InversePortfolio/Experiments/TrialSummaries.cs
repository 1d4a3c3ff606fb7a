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

    /// <summary>The mean error in one parameter.</summary>
    public static Measured Bias(this IEnumerable<Recovered> trials, string name) => trials.Mean(trial => trial.Error(name));

    /// <summary>The variance of the error in one parameter, so that squared bias plus variance is <see cref="Mse"/>.</summary>
    public static Measured Variance(this IEnumerable<Recovered> trials, string name) => Measured.Variance(trials.Select(trial => trial.Error(name)));

    /// <summary>The mean squared error in one parameter.</summary>
    public static Measured Mse(this IEnumerable<Recovered> trials, string name) => Measured.Mean(trials.SquaredErrors(name));

    /// <summary>Each trial's squared error in one parameter, for a paired comparison.</summary>
    public static IReadOnlyList<double> SquaredErrors(this IEnumerable<Recovered> trials, string name) =>
        [.. trials.Select(trial => trial.Error(name)).Select(error => error * error)];

    /// <summary>The share of trials whose interval for one parameter holds the truth.</summary>
    public static Measured Coverage(this IEnumerable<Recovered> trials, string name) => trials.Share(trial => trial.Covers(name));
}
