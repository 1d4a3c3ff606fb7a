namespace InversePortfolio.Data;

/// <summary>
/// One investor's holdings over the assets that the market knows: those that they name, then any more of their benchmark's.
/// </summary>
internal sealed class PricedHoldings
{
    private readonly int[] columns;
    private readonly int[] unpriced;

    public PricedHoldings(Holdings holdings, IEnumerable<string> benchmarkAssets, Func<string, bool> isPriced)
    {
        Holdings = holdings;
        Dictionary<string, int> named = AssetNames.Positions(holdings.Assets);
        Assets = [.. holdings.Assets.Union(benchmarkAssets, AssetNames.Comparer).Where(isPriced)];
        columns = Array.ConvertAll(Assets, asset => named.GetValueOrDefault(asset, -1));
        unpriced = [.. Enumerable.Range(0, holdings.Assets.Length).Where(asset => !isPriced(holdings.Assets[asset]))];
    }

    public Holdings Holdings { get; }

    public string[] Assets { get; }

    /// <summary>The share of a row that lies in assets which the market does not know.</summary>
    public double UnpricedShare(int row) => unpriced.Sum(asset => Math.Abs(Holdings.Weights[row][asset]));

    /// <summary>A row of weights, which falls short of 1 by what is unpriced.</summary>
    public double[] Weights(int row) => Select(Holdings.Weights[row]);

    /// <summary>Why the decision in a row cannot be used, or null.</summary>
    public string? Obstacle(StepUniverse available, int row) => Inside(available, row) > 1e-6 && Inside(available, row - 1) > 1e-6
        ? null
        : "nothing held then, or at the date before, has a full --window of prices";

    /// <summary>The decision in a row, and whether its change was put down to rounding.</summary>
    public (Decision Decision, bool IsIdle) Decide(Decision occasion, int row)
    {
        double[] last = Whole(row - 1);
        double[] weights = occasion.Members?.Rescale(Whole(row)) ?? Whole(row);
        double[] previous = occasion.Arrive(last) ?? weights;
        double setAside = Math.Max(Outside(occasion, row - 1), Outside(occasion, row));

        // Drifting rounded weights never quite gives the next ones, and a fit would take the difference for a trade.
        bool isIdle = occasion.Growth is not null && setAside == 0 && !previous.SequenceEqual(weights)
            && Rounding.Explains(Holdings.Resolution, AsWritten(occasion, row - 1), previous, AsWritten(occasion, row));
        return (occasion.Made(isIdle ? weights : previous, weights, last, setAside), isIdle);
    }

    /// <summary>The assets of a row that are held, but outside a market's universe.</summary>
    public IEnumerable<string> HeldOutside(Decision occasion, int row) => occasion.Members is { } universe
        ? Assets.Where((_, asset) => columns[asset] >= 0 && Holdings.Weights[row][columns[asset]] != 0 && universe.PositionOf(asset) < 0)
        : [];

    private double[] Select(double[] row) => Array.ConvertAll(columns, column => column < 0 ? 0 : row[column]);

    private double[] AsWritten(Decision occasion, int row) =>
        occasion.Members?.Select(Select(Holdings.AsWritten[row])) ?? Select(Holdings.AsWritten[row]);

    /// <summary>A row rescaled to sum to 1 without what is unpriced.</summary>
    private double[] Whole(int row)
    {
        double[] weights = Weights(row);
        double total = UnpricedShare(row) == 0 ? 1 : weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private double Inside(StepUniverse available, int row) => (available.Universe?.Select(Weights(row)) ?? Weights(row)).Sum();

    private double Outside(Decision occasion, int row) => UnpricedShare(row) + (occasion.Members?.ShareOutside(Weights(row)) ?? 0);
}
