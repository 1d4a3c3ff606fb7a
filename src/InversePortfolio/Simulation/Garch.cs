namespace InversePortfolio;

/// <summary>
/// GARCH(1,1): next variance is <c>a0 + Reaction eps^2 + Persistence variance</c>, with a0 set so that each asset keeps its
/// specific variance in the long run.
/// </summary>
public sealed record Garch
{
    /// <summary>Creates the process. The two coefficients must sum to less than 1.</summary>
    public Garch(double reaction = 0.1, double persistence = 0.85)
    {
        (Reaction, Persistence) = (Guard.NonNegative(reaction), Guard.NonNegative(persistence));
        Guard.Positive(1 - reaction - persistence, "1 - reaction - persistence");
    }

    /// <summary>The weight of the last squared surprise.</summary>
    public double Reaction { get; }

    /// <summary>The weight of the last variance.</summary>
    public double Persistence { get; }

    internal double Next(double longRun, double variance, double surprise) =>
        (1 - Reaction - Persistence) * longRun + Reaction * surprise * surprise + Persistence * variance;
}
