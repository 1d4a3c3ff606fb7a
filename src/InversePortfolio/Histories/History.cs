using System.Globalization;

namespace InversePortfolio;

/// <summary>An investor's decisions, oldest first: the data of the inverse problem.</summary>
public sealed class History
{
    /// <summary>Creates a history.</summary>
    /// <param name="assets">Asset names, in the order of every vector in <paramref name="decisions"/>.</param>
    /// <param name="decisions">At least one decision.</param>
    /// <param name="bounds">The weight bounds the investor was under. Default: long only.</param>
    public History(IReadOnlyList<string> assets, IReadOnlyList<Decision> decisions, WeightBounds? bounds = null)
    {
        Guard.AtLeast(assets.Count, 2, "The number of assets");
        Guard.AtLeast(decisions.Count, 1, "The number of decisions");
        Assets = [.. assets];
        Decisions = [.. decisions];
        Bounds = bounds ?? WeightBounds.LongOnly;
        Bounds.RequireFeasible(assets.Count);
        if (assets.CountBy(name => name).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The asset '{repeated}' is listed twice. Give each asset its own name.");
        }

        for (int period = 0; period < decisions.Count; period++)
        {
            if (decisions[period].Market.Size != assets.Count)
            {
                throw new InputException(
                    $"The market of {Describe(period)} has {decisions[period].Market.Size} assets, but {assets.Count} are named.");
            }
        }
    }

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>The decisions, oldest first.</summary>
    public IReadOnlyList<Decision> Decisions { get; }

    /// <summary>The weight bounds the investor was under.</summary>
    public WeightBounds Bounds { get; }

    /// <summary>
    /// How many consecutive decisions share returns through a rolling window. Above 1, intervals allow
    /// for serial dependence. Default 1.
    /// </summary>
    public int Overlap { get; init => field = Guard.AtLeast(value, 1, nameof(Overlap)); } = 1;

    /// <summary>
    /// The step to which weights were rounded: 0.01 for whole percents. A change that rounding can explain
    /// does not count as a trade. Default 0.
    /// </summary>
    public double Resolution { get; init => field = Guard.NonNegative(value, nameof(Resolution)); }

    /// <summary>The first <paramref name="count"/> decisions.</summary>
    public History Take(int count) => With([.. Decisions.Take(count)]);

    internal History With(IReadOnlyList<Decision> decisions) =>
        new(Assets, decisions, Bounds) { Overlap = Overlap, Resolution = Resolution };

    internal Period Period(int t) => new(Decisions[t].Market, Decisions[t].PreviousValues, Bounds);

    /// <summary>A decision's name in messages.</summary>
    internal string Describe(int period) =>
        Decisions[period].Date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? $"period {period + 1}";
}
