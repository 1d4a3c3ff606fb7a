using System.Globalization;

namespace InversePortfolio;

/// <summary>Where a period stands in an investor's history. Its vectors list the assets of its universe.</summary>
/// <param name="Assets">The names of all the history's assets.</param>
/// <param name="Date">The day, or null for a simulated period.</param>
/// <param name="Investor">Whose decision it is, if the history is part of a panel.</param>
/// <param name="LastWeights">The weights chosen the time before.</param>
/// <param name="Before">The same investor's decision before it.</param>
internal sealed record PlaceInHistory(IReadOnlyList<string> Assets, DateOnly? Date, string? Investor, double[] LastWeights, Outcome? Before)
{
    private static IReadOnlyList<string>? latestNames;

    /// <summary>Whether <see cref="Assets"/> are only one investor's, among those of a panel.</summary>
    public bool ListsOwnAssets { get; init; }

    public int Index => Before?.Count ?? 0;

    /// <summary>The index by which users look values up. A selection or resample of decisions keeps the ones that they had.</summary>
    public int Number { get; init; } = Before?.Count ?? 0;

    /// <summary>The names of assets that have none.</summary>
    public static IReadOnlyList<string> DefaultNames(int assets) => latestNames is { } names && names.Count == assets
        ? names
        : latestNames = [.. Enumerable.Range(1, assets).Select(asset => string.Create(CultureInfo.InvariantCulture, $"A{asset:00}"))];

    /// <summary>A decision's name in messages.</summary>
    public static string Describe(DateOnly? date, int index, string? investor)
    {
        string when = date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? $"period {index + 1}";
        return investor is null ? when : $"{when} ({investor})";
    }

    public override string ToString() => Describe(Date, Index, Investor);
}
