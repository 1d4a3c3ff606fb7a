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

    /// <summary>The median of a quantity over independent trials, with its standard error from the order statistics around it.</summary>
    public static Measured Median<TTrial>(this IEnumerable<TTrial> trials, Func<TTrial, double> quantity) =>
        Quantile([.. trials.Select(quantity).Order()], 0.5);

    /// <summary>
    /// The distance between the quartiles of a quantity. Its error takes them to be independent, and so is on the high side.
    /// </summary>
    public static Measured InterquartileRange<TTrial>(this IEnumerable<TTrial> trials, Func<TTrial, double> quantity)
    {
        double[] sorted = [.. trials.Select(quantity).Order()];
        Measured lower = Quantile(sorted, 0.25);
        Measured upper = Quantile(sorted, 0.75);
        return new(upper.Value - lower.Value, double.Hypot(upper.StandardError, lower.StandardError), upper.DegreesOfFreedom);
    }

    /// <summary>The mean error in one parameter.</summary>
    public static Measured Bias(this IEnumerable<Recovered> trials, string name) => trials.Mean(trial => trial.Error(name));

    /// <summary>The variance of the error in one parameter, so that squared bias plus variance is <see cref="Mse"/>.</summary>
    public static Measured Variance(this IEnumerable<Recovered> trials, string name) =>
        Measured.Variance(trials.Select(trial => trial.Error(name)));

    /// <summary>The mean squared error in one parameter.</summary>
    public static Measured Mse(this IEnumerable<Recovered> trials, string name) => Measured.Mean(trials.SquaredErrors(name));

    /// <summary>Each trial's squared error in one parameter, for a paired comparison.</summary>
    public static IReadOnlyList<double> SquaredErrors(this IEnumerable<Recovered> trials, string name) =>
        [.. trials.Select(trial => trial.Error(name)).Select(error => error * error)];

    /// <summary>The share of trials whose interval for one parameter holds the truth.</summary>
    public static Measured Coverage(this IEnumerable<Recovered> trials, string name) => trials.Share(trial => trial.Covers(name));

    // The jackknife is not consistent for a quantile. The ranks two binomial errors to either side lie four standard errors apart.
    private static Measured Quantile(double[] sorted, double share)
    {
        Guard.AtLeast(sorted.Length, 1, "The number of trials");
        double At(double rank) => sorted[Math.Clamp((int)Math.Round(rank), 0, sorted.Length - 1)];
        double centre = share * (sorted.Length - 1);
        double reach = 2 * Math.Sqrt(sorted.Length * share * (1 - share));
        double value = (At(Math.Floor(centre)) + At(Math.Ceiling(centre))) / 2;
        return new(value, (At(centre + reach) - At(centre - reach)) / 4, sorted.Length - 1);
    }
}
