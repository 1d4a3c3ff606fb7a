namespace InversePortfolio;

/// <summary>
/// A factorisation of <c>I + F' diag(1/d) F</c> over a set of assets, bordered by the budget. As the set changes, only the assets that
/// come and go are multiplied out, starting from none or from all of them, whichever is nearer.
/// </summary>
internal sealed class Capacitance(FactorCovariance covariance)
{
    private readonly int factors = covariance.Loadings.Length;
    private readonly double[] products = new double[(covariance.Loadings.Length + 1) * (covariance.Loadings.Length + 1)];
    private readonly bool[] included = new bool[covariance.Size];
    private readonly bool[] wanted = new bool[covariance.Size];
    private readonly int[] changed = new int[covariance.Size];
    private readonly Cholesky factor = new();

    // Assets added or taken away since the last fresh start, whose rounding errors are still in the sums.
    private int updates;

    public void Cover(ReadOnlySpan<int> assets)
    {
        wanted.AsSpan().Clear();
        foreach (int asset in assets)
        {
            wanted[asset] = true;
        }

        int differences = 0;
        for (int asset = 0; asset < wanted.Length; asset++)
        {
            differences += wanted[asset] != included[asset] ? 1 : 0;
        }

        if (differences == 0 && factor.Size > 0)
        {
            return;
        }

        updates += differences;
        if (differences >= Math.Min(assets.Length, wanted.Length - assets.Length) || updates > 8 * assets.Length)
        {
            StartAfresh(fromAll: 2 * assets.Length > wanted.Length);
        }

        Change(toIncluded: true);
        Change(toIncluded: false);
        factor.Clear();
        factor.AppendUpTo(factors + 1, Row, smallestShare: 0);
    }

    /// <summary>Solves for a value per factor and, if <paramref name="values"/> has one more entry, for the budget too.</summary>
    public void Solve(Span<double> values) => factor.SolveLeading(values[..Math.Min(values.Length, factor.Size)]);

    private double Row(int row, Span<double> column)
    {
        products.AsSpan(row * (factors + 1), row).CopyTo(column);

        // With no asset the budget has no curvature: borrow one asset's.
        double own = row < factors ? 1 : included.Contains(true) ? 0 : 1 / covariance.Specific[0];
        return products[row * (factors + 2)] + own;
    }

    private void StartAfresh(bool fromAll)
    {
        updates = 0;
        included.AsSpan().Fill(fromAll);
        products.AsSpan().Clear();
        if (fromAll)
        {
            covariance.AllSpecificProducts.CopyTo(products, 0);
        }
    }

    private void Change(bool toIncluded)
    {
        int count = 0;
        for (int asset = 0; asset < wanted.Length; asset++)
        {
            changed[count] = asset;
            count += wanted[asset] == toIncluded && included[asset] != toIncluded ? 1 : 0;
        }

        covariance.AddSpecificProducts(toIncluded ? 1 : -1, changed.AsSpan(0, count), products);
        foreach (int asset in changed.AsSpan(0, count))
        {
            included[asset] = toIncluded;
        }
    }
}
