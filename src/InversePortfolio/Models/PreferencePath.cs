using System.Collections;

namespace InversePortfolio;

/// <summary>Preferences for each decision in turn.</summary>
public sealed class PreferencePath(IEnumerable<Preferences> preferences) : IReadOnlyList<Preferences>
{
    private readonly List<Preferences> steps = [.. preferences];

    /// <inheritdoc/>
    public int Count => steps.Count;

    /// <summary>Rho at each decision.</summary>
    public IReadOnlyList<double> RiskAversion => [.. steps.Select(investor => investor.RiskAversion)];

    /// <inheritdoc/>
    public Preferences this[int index] => steps[index];

    /// <summary>No drift.</summary>
    public static PreferencePath Constant(Preferences investor, int periods) => new(Enumerable.Repeat(investor, Guard.AtLeast(periods, 1)));

    /// <summary>Rho moves by <paramref name="drift"/> along half a cosine wave.</summary>
    public static PreferencePath Smooth(Preferences start, double drift, int periods) =>
        Shifted(start, periods, t => drift * (1 - Math.Cos(Math.PI * t / (periods - 1))) / 2);

    /// <summary>Rho moves by <paramref name="drift"/> at once, halfway through.</summary>
    public static PreferencePath Jump(Preferences start, double drift, int periods) =>
        Shifted(start, periods, t => t < periods / 2 ? 0 : drift);

    /// <summary>
    /// Rho takes normal steps whose sizes add up to <paramref name="drift"/>. A step that would take it below a quarter of
    /// its starting value goes up instead.
    /// </summary>
    public static PreferencePath RandomWalk(Preferences start, double drift, int periods, long seed)
    {
        double[] moves = new RandomStream(seed, Streams.Drift).Normals(Guard.AtLeast(periods, 2) - 1, 0, 1), shifts = new double[periods];
        double scale = Guard.NonNegative(drift) / moves.Sum(Math.Abs);
        for (int t = 1; t < periods; t++)
        {
            double move = scale * moves[t - 1];
            shifts[t] = shifts[t - 1] + (shifts[t - 1] + move < -0.75 * start.RiskAversion ? -move : move);
        }

        return Shifted(start, periods, t => shifts[t]);
    }

    /// <inheritdoc/>
    public IEnumerator<Preferences> GetEnumerator() => steps.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal void RequireOnePer(int decisions)
    {
        if (Count != decisions)
        {
            throw new InputException($"The path has {Count} steps for {decisions} decisions. Give preferences for each decision.");
        }
    }

    private static PreferencePath Shifted(Preferences start, int periods, Func<int, double> shift) =>
        new(Enumerable.Range(0, Guard.AtLeast(periods, 2)).Select(t => start with { RiskAversion = start.RiskAversion + shift(t) }));
}
