namespace InversePortfolio;

/// <summary>Solves with a factor covariance by Woodbury's identity, in time linear in the number of free assets.</summary>
internal sealed class WoodburyFreeSystem(FactorCovariance covariance, Capacitance capacitance) : FreeSystem(covariance.Size)
{
    private readonly double[] exposures = new double[covariance.Loadings.Length];
    private double[] spread = [];
    private bool stale = true;

    /// <summary>The identity divides by the specific variances, so none may be negligible.</summary>
    public static bool Suits(FactorCovariance covariance, double typicalVariance) => covariance.Specific.Min() > 1e-4 * typicalVariance;

    public override void Clear(double typicalEntry)
    {
        base.Clear(typicalEntry);
        stale = true;
    }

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
            capacitance.Cover(Assets);
            stale = false;
        }

        ReadOnlySpan<int> free = Assets;
        if (8 * free.Length > covariance.Size)
        {
            RemoveFactorsFromMany(free, values);
        }
        else
        {
            RemoveFactors(free, values);
        }

        for (int i = 0; i < free.Length; i++)
        {
            values[i] /= covariance.Specific[free[i]];
        }
    }

    private void RemoveFactors(ReadOnlySpan<int> free, Span<double> values)
    {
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
        }
    }

    /// <summary>The same with the zeros of the resting assets written out, so that whole vectors can be multiplied.</summary>
    private void RemoveFactorsFromMany(ReadOnlySpan<int> free, Span<double> values)
    {
        double[][] loadings = covariance.Loadings;
        spread = spread.Length == 0 ? new double[covariance.Size] : spread;
        spread.AsSpan().Clear();
        for (int i = 0; i < free.Length; i++)
        {
            spread[free[i]] = values[i] / covariance.Specific[free[i]];
        }

        for (int k = 0; k < loadings.Length; k++)
        {
            exposures[k] = Simd.Dot(loadings[k], spread);
        }

        capacitance.Solve(exposures);
        spread.AsSpan().Clear();
        for (int k = 0; k < loadings.Length; k++)
        {
            Simd.AddScaled(exposures[k], loadings[k], spread);
        }

        for (int i = 0; i < free.Length; i++)
        {
            values[i] -= spread[free[i]];
        }
    }
}
