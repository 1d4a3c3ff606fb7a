using System.Globalization;

namespace InversePortfolio;

/// <summary>What the estimates mean, in the units and words that a reader thinks in.</summary>
internal static class Meanings
{
    public const string BasisPoints = "basis points per unit traded";

    private static readonly double[] UsualFrequencies = [252, 52, 26, 12, 4, 2, 1];

    /// <summary>Tau stands against annual moments, so it is the cost of one trade times the number of decisions in a year.</summary>
    public static ParameterEstimate InBasisPoints(ParameterEstimate tau, History history) =>
        tau.Times(1e4 / DecisionsPerYear(history), $"tau in {BasisPoints}");

    /// <summary>A sentence each on the speed, the trading cost and the lean on scores, where there is something to say.</summary>
    public static IEnumerable<string> Of(
        IReadOnlyList<ParameterEstimate> parameters, IReadOnlyList<ParameterEstimate> ratios, History history)
    {
        IEnumerable<ParameterEstimate> eta =
            parameters.Concat(ratios).Where(one => one.Name is Parameter.Eta or "eta/rho" && one.Status != ParameterStatus.Fixed);
        string?[] sentences =
        [
            Speed(ratios, history),
            TradingCost(parameters.First(one => one.Name == Parameter.Tau), history),
            Lean(eta, history),
        ];
        return sentences.OfType<string>();
    }

    /// <summary>Null without a speed.</summary>
    public static string? Speed(IReadOnlyList<ParameterEstimate> ratios, History history)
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
            _ when history.BenchmarkRule is { IsHabit: true } => "while the aim itself follows their weights",
            >= 0.5 => $"so at least half of it is gone within one {unit}",
            _ => string.Create(CultureInfo.InvariantCulture, $"so half of it is gone in {HalfLives.Of(share):0.0} {unit}s"),
        };
        string interval = Percent(speed.Lower) == Percent(speed.Upper) ? "" : $" ({range})";
        return $"By the model, {who} {Percent(share)}{interval} of the gap to their aim {each}, {halfLife}.";
    }

    /// <summary>Those at which trading is allowed. Undated decisions count as monthly, and daily ones fall on weekdays.</summary>
    private static double DecisionsPerYear(History history)
    {
        double all = history.UsualDays is > 0 and int days ? Math.Min(365.25 / days, UsualFrequencies[0]) : 12;
        double usual = UsualFrequencies.FirstOrDefault(frequency => Math.Abs(all / frequency - 1) < 0.1, all);
        return usual * (history.TradingMonths is { } months && usual >= 12 ? months.Distinct().Count() / 12.0 : 1);
    }

    private static string? TradingCost(ParameterEstimate tau, History history) =>
        tau is { Status: ParameterStatus.NotIdentified } or { Status: ParameterStatus.Fixed, Estimate: 0 }
            ? null
            : $"With {Guard.Show(DecisionsPerYear(history))} decisions a year, tau is {InBasisPoints(tau, history).Brief} {BasisPoints}.";

    private static string? Lean(IEnumerable<ParameterEstimate> eta, History history)
    {
        string who = history.Clusters.IsPanel ? "these investors lean" : "this investor leans";
        return eta.Any(one => one.Lower > 0) ? $"Eta is above 0: {who} away from high scores."
            : eta.Any(one => one.Upper < 0) ? $"Eta is below 0: {who} towards high scores."
            : eta.Any() ? $"Eta cannot be told from 0: nothing shows that {who} towards high scores or away from them."
            : null;
    }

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
