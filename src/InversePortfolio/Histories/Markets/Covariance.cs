namespace InversePortfolio;

/// <summary>An annual covariance matrix of returns: symmetric and positive semidefinite, dense or in factor form.</summary>
public abstract class Covariance
{
    private protected Covariance(int size) => Size = size;

    /// <summary>The number of assets.</summary>
    public int Size { get; }

    /// <summary>The covariance of two assets.</summary>
    public abstract double this[int row, int column] { get; }

    /// <summary>A covariance from its entries. It may be singular, but not indefinite.</summary>
    public static Covariance Dense(double[,] entries) => DenseCovariance.Checked(entries);

    /// <summary>
    /// <c>F F' + diag(specificVariances)</c>, with a row of <paramref name="loadings"/> per asset.
    /// It stays in this form, so time and memory are linear in the number of assets.
    /// </summary>
    public static Covariance FromFactors(double[,] loadings, IReadOnlyList<double> specificVariances) =>
        FactorCovariance.Checked(loadings, specificVariances);

    /// <summary>This covariance times a positive number.</summary>
    public abstract Covariance Scale(double factor);

    /// <summary>The variance <c>x'Sx</c> of a portfolio.</summary>
    public double Variance(IReadOnlyList<double> weights) => QuadraticForm(Guard.Vector(weights, Size));

    /// <summary><c>S x</c>: each asset's covariance with a portfolio or a trade.</summary>
    public IReadOnlyList<double> Multiply(IReadOnlyList<double> weights) => Times(Guard.Vector(weights, Size));

    /// <summary>Whether no portfolio is riskless, to working precision.</summary>
    internal abstract bool IsPositiveDefinite { get; }

    /// <summary>The mean variance of an asset: the scale that tolerances refer to.</summary>
    internal double TypicalVariance
    {
        get
        {
            double total = 0;
            for (int asset = 0; asset < Size; asset++)
            {
                total += this[asset, asset];
            }

            return total / Size;
        }
    }

    internal abstract DenseCovariance ToDense();

    /// <summary>A source of normal vectors with this covariance. Assets take their random numbers in the order given.</summary>
    internal abstract Func<RandomStream, double[]> Sampler(int[] order);

    /// <summary>
    /// The first asset of whose variance those before it leave less than a share unexplained, or -1. Cash, which has none, does not count.
    /// </summary>
    internal virtual int FirstRedundantAsset(double leastOwnShare)
    {
        int[] risky = [.. Enumerable.Range(0, Size).Where(asset => this[asset, asset] > 0)];
        var factor = new Cholesky();
        var column = new double[risky.Length];
        foreach (int asset in risky)
        {
            for (int earlier = 0; earlier < factor.Size; earlier++)
            {
                column[earlier] = this[asset, risky[earlier]];
            }

            if (!factor.TryAppend(column, this[asset, asset], leastOwnShare * this[asset, asset]))
            {
                return asset;
            }
        }

        return -1;
    }

    internal double QuadraticForm(ReadOnlySpan<double> weights)
    {
        Span<double> product = Size <= 64 ? stackalloc double[Size] : new double[Size];
        AddProduct(1, weights, product);
        return Simd.Dot(product, weights);
    }

    /// <summary><c>S x</c>.</summary>
    internal double[] Times(ReadOnlySpan<double> x)
    {
        var product = new double[Size];
        AddProduct(1, x, product);
        return product;
    }

    /// <summary><c>target += factor * S x</c>.</summary>
    internal abstract void AddProduct(double factor, ReadOnlySpan<double> x, Span<double> target);

    /// <summary><c>target += factor * S x</c> for an x that is zero but for the listed assets.</summary>
    internal abstract void AddColumns(double factor, ReadOnlySpan<int> assets, ReadOnlySpan<double> values, Span<double> target);
}
