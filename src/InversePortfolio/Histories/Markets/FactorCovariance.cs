using System.Buffers;

namespace InversePortfolio;

/// <summary><c>F F' + diag(d)</c>, never multiplied out.</summary>
internal sealed class FactorCovariance(double[][] loadings, double[] specific) : Covariance(specific.Length)
{
    private double[]? variances;
    private double[]? allProducts;

    /// <summary>An array per factor, with an entry per asset.</summary>
    public double[][] Loadings { get; } = loadings;

    public double[] Specific { get; } = specific;

    public override double this[int row, int column]
    {
        get
        {
            if (row == column)
            {
                return (variances ??= Variances())[row];
            }

            double sum = 0;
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

    /// <summary><see cref="AddSpecificProducts"/> over every asset, which all who face this market share.</summary>
    public double[] AllSpecificProducts
    {
        get
        {
            if (allProducts is null)
            {
                var products = new double[(Loadings.Length + 1) * (Loadings.Length + 1)];
                AddSpecificProducts(1, [.. Enumerable.Range(0, Size)], products);
                allProducts = products;
            }

            return allProducts;
        }
    }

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

    /// <summary>
    /// Adds <c>sign * G' diag(1/d) G</c>, summed over some assets, to the lower triangle of a row-major matrix. G is the loadings and,
    /// last, the budget as one more factor on which every asset loads 1.
    /// </summary>
    public void AddSpecificProducts(double sign, ReadOnlySpan<int> assets, Span<double> products)
    {
        // Few enough assets at a time that their loadings stay in the processor's cache.
        const int Batch = 256;
        int factors = Loadings.Length;
        double[] scaled = ArrayPool<double>.Shared.Rent((factors + 1) * Math.Min(Batch, assets.Length));
        for (int first = 0; first < assets.Length; first += Batch)
        {
            ReadOnlySpan<int> some = assets.Slice(first, Math.Min(Batch, assets.Length - first));
            Span<double> roots = scaled.AsSpan(factors * some.Length, some.Length);
            for (int i = 0; i < some.Length; i++)
            {
                roots[i] = 1 / Math.Sqrt(Specific[some[i]]);
            }

            for (int k = 0; k < factors; k++)
            {
                double[] loadings = Loadings[k];
                Span<double> row = scaled.AsSpan(k * some.Length, some.Length);
                for (int i = 0; i < row.Length; i++)
                {
                    row[i] = loadings[some[i]] * roots[i];
                }
            }

            Gram.AddLower(sign, scaled, factors + 1, some.Length, products);
        }

        ArrayPool<double>.Shared.Return(scaled);
    }

    /// <summary>Only an asset with little specific variance can be a mix of others, so the rest need no factorisation.</summary>
    internal override int FirstRedundantAsset(double leastOwnShare)
    {
        int suspect = Enumerable.Range(0, Size).FirstOrDefault(asset => Specific[asset] < leastOwnShare * this[asset, asset], -1);
        return suspect < 0 || Size > 500 ? suspect : base.FirstRedundantAsset(leastOwnShare);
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

    internal override Func<RandomStream, double[]> Sampler(int[] order) => random =>
    {
        var draw = new double[Size];
        Array.ForEach(order, asset => draw[asset] = Math.Sqrt(Specific[asset]) * random.Normal());
        Array.ForEach(Loadings, column => Simd.AddScaled(random.Normal(), column, draw));
        return draw;
    };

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
        if (8 * assets.Length > Size)
        {
            AddManyColumns(factor, assets, values, target);
            return;
        }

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

    /// <summary>With the zeros written out, whole vectors can be multiplied.</summary>
    private void AddManyColumns(double factor, ReadOnlySpan<int> assets, ReadOnlySpan<double> values, Span<double> target)
    {
        double[] spread = ArrayPool<double>.Shared.Rent(Size);
        spread.AsSpan(0, Size).Clear();
        for (int i = 0; i < assets.Length; i++)
        {
            spread[assets[i]] = values[i];
        }

        AddProduct(factor, spread, target);
        ArrayPool<double>.Shared.Return(spread);
    }

    private double[] Variances()
    {
        double[] sums = [.. Specific];
        foreach (double[] factor in Loadings)
        {
            for (int asset = 0; asset < sums.Length; asset++)
            {
                sums[asset] += factor[asset] * factor[asset];
            }
        }

        return sums;
    }
}
