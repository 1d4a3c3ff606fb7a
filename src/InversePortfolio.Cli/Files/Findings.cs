using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>What <c>recover</c> found, for its text and its JSON alike.</summary>
internal sealed record Findings(Estimates Main, int Seed, IReadOnlyList<string> Notes)
{
    /// <summary>The number of investors behind the main fit.</summary>
    public required int Investors { get; init; }

    /// <summary>Each investor alone, if that was asked for.</summary>
    public required IReadOnlyList<KeyValuePair<string, Estimates>> Each { get; init; }

    /// <summary>The benchmark that was given, by its rule or its file.</summary>
    public required string Benchmark { get; init; }

    /// <summary>Where expected returns came from.</summary>
    public required string Forecasts { get; init; }

    public ImpliedFinding? Implied { get; init; }

    /// <summary>The mean share of the holdings that lay outside the universe.</summary>
    public double SetAside => Main.Fit.History.Decisions.Average(decision => decision.SetAside);
}
