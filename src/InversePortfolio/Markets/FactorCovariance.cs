namespace InversePortfolio;

/// <summary><c>F F' + diag(d)</c>, never multiplied out.</summary>
internal sealed class FactorCovariance(double[][] loadings, double[] specific) : Covariance(specific.Length)
{
    /// <summary>An array per factor, with an entry per asset.</summary>
    public double[][] Loadings { get; } = loadings;

    public double[] Specific { get; } = specific;

    public override double this[int row, int column]
    {
        get
        {
            double sum = row == column ? Specific[row] : 0;
            foreach (double[] factor in Loadings)
            {
                sum += factor[row] * factor[column];
            }

            return sum;
        }
    }

    internal override bool IsPositiveDefinite => Specific.Count(variance => variance == 0) switch
    {
        0 => true,
        int riskless when riskless > Loadings.Length => false,
        _ => ToDense().IsPositiveDefinite,
    };

    public static FactorCovariance Checked(double[,] loadings, IReadOnlyList<double> specificVariances)
    {
        int size = Guard.AtLeast(loadings.GetLength(0), 1, "The number of assets"), factors = loadings.GetLength(1);
        double[] values = Guard.Matrix(loadings), specific = Guard.Vector(specificVariances, size);
        Guard.NonNegative(specific.Min(), "Each specific variance");
        return new([.. Enumerable.Range(0, factors).Select(k => Enumerable.Range(0, size).Select(i => values[i * factors + k]).ToArray())],
            specific);
    }

    public override Covariance Scale(double factor)
    {
        double root = Math.Sqrt(Guard.Positive(factor));
        return new FactorCovariance(
            Array.ConvertAll(Loadings, column => Array.ConvertAll(column, loading => root * loading)),
            Array.ConvertAll(Specific, variance => factor * variance));
    }

    /// <summary>Row <paramref name="k"/> of <c>G' diag(1/d) G</c> up to its diagonal, summed over some assets only.</summary>
    public void SpecificProducts(double[][] factors, int k, ReadOnlySpan<int> assets, Span<double> row)
    {
        row.Clear();
        foreach (int asset in assets)
        {
            double scaled = factors[k][asset] / Specific[asset];
            for (int other = 0; other <= k; other++)
            {
                row[other] += scaled * factors[other][asset];
            }
        }
    }

    internal override DenseCovariance ToDense()
    {
        var entries = new double[Size * Size];
        for (int row = 0; row < Size; row++)
        {
            foreach (double[] factor in Loadings)
            {
                Simd.AddScaled(factor[row], factor, entries.AsSpan(row * Size));
            }

            entries[row * Size + row] += Specific[row];
        }

        return new DenseCovariance(Size, entries);
    }

    internal override void AddProduct(double factor, ReadOnlySpan<double> x, Span<double> target)
    {
        foreach (double[] column in Loadings)
        {
            Simd.AddScaled(factor * Simd.Dot(column, x), column, target);
        }

        for (int asset = 0; asset < Size; asset++)
        {
            target[asset] += factor * Specific[asset] * x[asset];
        }
    }

    internal override void AddColumns(double factor, ReadOnlySpan<int> assets, ReadOnlySpan<double> values, Span<double> target)
    {
        foreach (double[] column in Loadings)
        {
            double exposure = 0;
            for (int i = 0; i < assets.Length; i++)
            {
                exposure += column[assets[i]] * values[i];
            }

            Simd.AddScaled(factor * exposure, column, target);
        }

        for (int i = 0; i < assets.Length; i++)
        {
            target[assets[i]] += factor * Specific[assets[i]] * values[i];
        }
    }
}
