namespace InversePortfolio;

/// <summary>Solves with a factor covariance by Woodbury's identity, in time linear in the number of free assets.</summary>
internal sealed class WoodburyFreeSystem(FactorCovariance covariance) : FreeSystem(covariance.Size)
{
    private readonly Cholesky capacitance = new();
    private readonly double[] exposures = new double[covariance.Loadings.Length];
    private bool stale = true;

    /// <summary>The identity divides by the specific variances, so none may be negligible.</summary>
    public static bool Suits(FactorCovariance covariance, double typicalVariance) => covariance.Specific.Min() > 1e-4 * typicalVariance;

    protected override bool TryExtend(int asset)
    {
        stale = true;
        return true;
    }

    protected override void Shrink(int position) => stale = true;

    protected override void Column(int asset, Span<double> column)
    {
        for (int i = 0; i < Count; i++)
        {
            column[i] = covariance[asset, Assets[i]];
        }
    }

    protected override void Solve(Span<double> values)
    {
        if (stale)
        {
            Refactor();
        }

        ReadOnlySpan<int> free = Assets;
        double[][] loadings = covariance.Loadings;
        exposures.AsSpan().Clear();
        for (int i = 0; i < free.Length; i++)
        {
            double scaled = values[i] / covariance.Specific[free[i]];
            for (int k = 0; k < loadings.Length; k++)
            {
                exposures[k] += loadings[k][free[i]] * scaled;
            }
        }

        capacitance.Solve(exposures);
        for (int i = 0; i < free.Length; i++)
        {
            for (int k = 0; k < loadings.Length; k++)
            {
                values[i] -= loadings[k][free[i]] * exposures[k];
            }

            values[i] /= covariance.Specific[free[i]];
        }
    }

    private void Refactor()
    {
        double[][] loadings = covariance.Loadings;
        capacitance.Clear();
        for (int k = 0; k < loadings.Length; k++)
        {
            covariance.SpecificProducts(loadings, k, Assets, exposures);
            capacitance.TryAppend(exposures, 1 + exposures[k], 0);
        }

        stale = false;
    }
}
