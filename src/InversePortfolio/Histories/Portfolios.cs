using System.Globalization;

namespace InversePortfolio;

internal static class Portfolios
{
    private static IReadOnlyList<string>? latestNames;

    public static double[] Equal(int assets) => [.. Enumerable.Repeat(1.0 / assets, assets)];

    /// <summary>The names of assets that have none.</summary>
    public static IReadOnlyList<string> DefaultNames(int assets) => latestNames is { } names && names.Count == assets
        ? names
        : latestNames = [.. Enumerable.Range(1, assets).Select(asset => string.Create(CultureInfo.InvariantCulture, $"A{asset:00}"))];

    /// <summary>A portfolio after each asset has grown by its factor. Null if it has lost all its value.</summary>
    public static double[]? Drifted(double[] weights, double[] growth)
    {
        var values = new double[weights.Length];
        double wealth = 0;
        double gross = 0;
        for (int asset = 0; asset < values.Length; asset++)
        {
            values[asset] = weights[asset] * growth[asset];
            wealth += values[asset];
            gross += Math.Abs(values[asset]);
        }

        for (int asset = 0; asset < values.Length; asset++)
        {
            values[asset] /= wealth;
        }

        return wealth > Tolerance.Solved * gross ? values : null;
    }
}
