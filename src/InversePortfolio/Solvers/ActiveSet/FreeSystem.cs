namespace InversePortfolio;

/// <summary>
/// The assets that are free to move, and a factorisation of a positive definite matrix that equals their
/// covariance on every trade that keeps the budget.
/// </summary>
internal abstract class FreeSystem(int size)
{
    private readonly int[] assets = new int[size];
    private readonly double[] budgetResponse = new double[size];
    private double inverseBudgetTotal = double.NaN;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Assets => assets.AsSpan(0, Count);

    public virtual void Clear(double typicalEntry) => Count = 0;

    /// <summary>Frees an asset, unless the free assets can replicate it without risk.</summary>
    public bool TryAdd(int asset)
    {
        if (!TryExtend(asset))
        {
            return false;
        }

        assets[Count++] = asset;
        inverseBudgetTotal = double.NaN;
        return true;
    }

    /// <summary>Frees these assets in turn, as <see cref="TryAdd"/> would. None may be free yet.</summary>
    public void AddAll(ReadOnlySpan<int> candidates)
    {
        candidates.CopyTo(assets);
        Count = ExtendTogether(assets.AsMemory(0, candidates.Length));
        inverseBudgetTotal = double.NaN;
        foreach (int asset in candidates[Count..])
        {
            TryAdd(asset);
        }
    }

    public void RemoveAt(int position)
    {
        Shrink(position);
        Count--;
        for (int i = position; i < Count; i++)
        {
            assets[i] = assets[i + 1];
        }

        inverseBudgetTotal = double.NaN;
    }

    /// <summary>Overwrites the free assets' marginal costs with the trade, summing to zero, that makes them all equal.</summary>
    public void Equalise(Span<double> costs)
    {
        costs = costs[..Count];
        if (costs.Length <= 1)
        {
            costs.Clear();
            return;
        }

        Span<double> response = budgetResponse.AsSpan(0, Count);
        if (double.IsNaN(inverseBudgetTotal))
        {
            foreach (ref double entry in response)
            {
                entry = 1;
            }

            Solve(response);
            inverseBudgetTotal = 1 / Total(response);
        }

        // Only differences matter, and taking them first keeps a large common cost out of the solve.
        double common = costs[0];
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = common - costs[i];
        }

        Solve(costs);
        double multiplier = Total(costs) * inverseBudgetTotal;
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] -= multiplier * response[i];
        }

        Balance(costs, 0);
    }

    /// <summary>The portfolio of free assets that replicates an asset which <see cref="TryAdd"/> refused.</summary>
    public void Replicate(int asset, Span<double> portfolio)
    {
        portfolio = portfolio[..Count];
        Column(asset, portfolio);
        Solve(portfolio);
        Balance(portfolio, 1);
    }

    /// <summary>Takes the first of many assets into an empty system at once, where that is faster, and returns how many.</summary>
    protected virtual int ExtendTogether(ReadOnlyMemory<int> candidates) => 0;

    protected abstract bool TryExtend(int asset);

    protected abstract void Shrink(int position);

    protected abstract void Solve(Span<double> values);

    protected abstract void Column(int asset, Span<double> column);

    private static double Total(ReadOnlySpan<double> values)
    {
        double total = 0;
        foreach (double value in values)
        {
            total += value;
        }

        return total;
    }

    /// <summary>Spreads the rounding error of the sum over the values by size, so that the budget never drifts.</summary>
    private static void Balance(Span<double> values, double total)
    {
        double size = Tolerance.Underflow;
        foreach (double value in values)
        {
            total -= value;
            size += Math.Abs(value);
        }

        total /= size;
        foreach (ref double value in values)
        {
            value += total * Math.Abs(value);
        }
    }
}
