namespace InversePortfolio;

/// <summary>The warnings of <see cref="Diagnostics"/>.</summary>
internal static class Cautions
{
    public static Remark OneActiveSet =>
        new("Every decision has the same active set, so the paper's identifiability theorem does not apply.");

    public static Remark Unfinished => new(
        "The search reached its limit of steps while the loss was still falling, so the estimates may be short of the minimum. " +
        "Fix a parameter that the data say little about.");

    public static Remark Singular(int singular, int periods) => new(
        $"The covariance is singular in {singular} of {periods} periods, so the optimal portfolio may not be unique. " +
        "One riskless asset is harmless; otherwise use a longer window or a shrinkage estimate.");

    public static Remark FewDates(int dates) => new(
        $"The panel has only {dates} date(s). Investors share each date's returns, so however many they are, " +
        "the intervals rest on that few observations. Read them as rough.");

    public static Remark Twins(string first, string second) => new(
        $"{first} and {second} have the same mean and covariances throughout, so risk and return cannot explain how they are split. " +
        "Merge them.");

    public static Remark IllConditioned(double condition) => new(
        $"The Jacobian's condition number is {Guard.Show(condition)}: " +
        "some parameters have nearly the same effect, so their errors are strongly correlated.");

    public static Remark OutsideBounds(int outside, int periods) =>
        new($"In {outside} of {periods} periods a weight lies a little outside the weight bounds, which the fit treats as noise.");

    public static Remark Biased(Estimator estimator, string parameter) => new(
        $"The {estimator.Name} estimate of {parameter} lies outside the range that the loss supports. " +
        "It is biased here, and bootstrap intervals do not allow for that. Prefer least squares without penalties.");
}
