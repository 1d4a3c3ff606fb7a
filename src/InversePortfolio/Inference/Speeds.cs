using System.Globalization;

namespace InversePortfolio;

/// <summary>The speed of partial adjustment, as a half-life and in words.</summary>
internal static class Speeds
{
    /// <summary>Null without a speed.</summary>
    public static string? Describe(IReadOnlyList<ParameterEstimate> ratios, History history)
    {
        if (ratios.FirstOrDefault(ratio => ratio.Name == Quantity.Speed) is not { } speed)
        {
            return null;
        }

        (string each, string unit) = Spacing(history);
        string who = history.Clusters.IsPanel ? "these investors close" : "this investor closes";
        string range = $"{Percent(speed.Lower)} to {Percent(speed.Upper)}";
        if (speed.Estimate is not double share || speed.Length > 0.8)
        {
            return $"The speed of adjustment is not pinned down: anything from {range} of the gap {each} fits.";
        }

        string halfLife = share switch
        {
            < Tolerance.Input => "so a gap is never closed",
            _ when history.Tracks(Benchmark.Previous) => "but the aim then resets to what they chose, so the rest need never close",
            _ when history.BenchmarkRule?.Name == Benchmark.Habit().Name => "while the aim itself follows their weights",
            >= 0.5 => $"so at least half of it is gone within one {unit}",
            _ => string.Create(CultureInfo.InvariantCulture, $"so half of it is gone in {Periods(share):0.0} {unit}s"),
        };
        string interval = Percent(speed.Lower) == Percent(speed.Upper) ? "" : $" ({range})";
        return $"By the model, {who} {Percent(share)}{interval} of the gap to their aim {each}, {halfLife}.";
    }

    public static ParameterEstimate HalfLife(ParameterEstimate speed)
    {
        double? estimate = speed.Estimate is double share and > 0 ? Periods(share) : null;
        ParameterStatus status = estimate is null && speed.Estimate is not null ? ParameterStatus.Bounded : speed.Status;
        const string Reason = "The number of decisions that close half of a gap, at that speed, if the aim stays where it is.";
        return new(Quantity.HalfLife, status, estimate, Periods(speed.Upper), Periods(speed.Lower), Reason)
        {
            LostResamples = speed.LostResamples,
        };
    }

    public static double Periods(double speed) => speed > 1e-15 ? Math.Log(0.5) / Math.Log(1 - speed) + 0.0 : double.PositiveInfinity;

    private static string Percent(double share) => string.Create(CultureInfo.InvariantCulture, $"{100 * share:0}%");

    private static (string Each, string Unit) Spacing(History history) => history.UsualDays switch
    {
        >= 6 and <= 8 => ("each week", "week"),
        >= 27 and <= 33 => ("each month", "month"),
        >= 88 and <= 94 => ("each quarter", "quarter"),
        >= 360 and <= 370 => ("each year", "year"),
        _ => ("at each decision", "decision"),
    };
}
