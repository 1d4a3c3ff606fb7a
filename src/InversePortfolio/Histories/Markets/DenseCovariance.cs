namespace InversePortfolio;

/// <summary>A covariance stored entry by entry. The constructor trusts its caller; <see cref="Checked"/> does not.</summary>
internal sealed class DenseCovariance(int size, double[] entries) : Covariance(size)
{
    // Relative to each asset's variance: room for the rounding of a singular matrix written to a file.
    private const double RoundingAllowance = 1e-7;

    /// <summary>Row-major.</summary>
    public double[] Entries { get; } = entries;

    public override double this[int row, int column] => Entries[row * Size + column];

    internal override bool IsPositiveDefinite => FirstFailingPivot(-Tolerance.Singular, 0) < 0;

    public static DenseCovariance Checked(double[,] entries)
    {
        int size = entries.GetLength(0);
        if (size == 0 || entries.GetLength(1) != size)
        {
            throw new InputException($"A covariance must be square and not empty, but this one is {size} by {entries.GetLength(1)}.");
        }

        double[] values = Guard.Matrix(entries, "covariance");
        Symmetrise(size, values);
        var covariance = new DenseCovariance(size, values);
        int failing = covariance.FirstFailingPivot(RoundingAllowance, absoluteNudge: Tolerance.Underflow);
        return failing < 0 ? covariance : throw new InputException(
            $"The covariance is indefinite: some portfolio of its first {failing + 1} assets has negative variance. " +
            "Estimate it from one common sample, shrink it, or give more digits.");
    }

    public override Covariance Scale(double factor)
    {
        var scaled = new double[Entries.Length];
        Simd.AddScaled(Guard.Positive(factor), Entries, scaled);
        return new DenseCovariance(Size, scaled);
    }

    public ReadOnlySpan<double> Row(int asset) => Entries.AsSpan(asset * Size, Size);

    internal override DenseCovariance ToDense() => this;

    internal override Func<RandomStream, double[]> Sampler(int[] order)
    {
        var factor = new Cholesky();
        var column = new double[Size];
        foreach (int asset in order)
        {
            for (int earlier = 0; earlier < factor.Size; earlier++)
            {
                column[earlier] = this[asset, order[earlier]];
            }

            // The nudge lets a singular covariance through.
            if (!factor.TryAppend(column, this[asset, asset] * (1 + 2 * RoundingAllowance) + Tolerance.Underflow, 0))
            {
                throw new InputException("Returns cannot be drawn from an indefinite covariance. Shrink it first.");
            }
        }

        return random =>
        {
            double[] inOrder = random.Normals(Size, 0, 1);
            factor.Correlate(inOrder);
            var draw = new double[Size];
            for (int rank = 0; rank < Size; rank++)
            {
                draw[order[rank]] = inOrder[rank];
            }

            return draw;
        };
    }

    internal override void AddProduct(double factor, ReadOnlySpan<double> x, Span<double> target)
    {
        // When most of a long vector is filled, inner products are faster: they store nothing as they go.
        if (Size >= 64 && 2 * x[..Size].Count(0.0) < Size)
        {
            for (int asset = 0; asset < Size; asset++)
            {
                target[asset] += factor * Simd.Dot(Row(asset), x);
            }

            return;
        }

        for (int asset = 0; asset < Size; asset++)
        {
            // On a short row, skipping zeros costs more in mispredicted branches than it saves.
            if (Size <= 16 || x[asset] != 0)
            {
                Simd.AddScaled(factor * x[asset], Row(asset), target);
            }
        }
    }

    internal override void AddColumns(double factor, ReadOnlySpan<int> assets, ReadOnlySpan<double> values, Span<double> target)
    {
        for (int i = 0; i < assets.Length; i++)
        {
            Simd.AddScaled(factor * values[i], Row(assets[i]), target);
        }
    }

    private static void Symmetrise(int size, double[] values)
    {
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < row; column++)
            {
                double below = values[row * size + column], above = values[column * size + row];
                if (Math.Abs(
                    below - above) > Tolerance.Input * Math.Sqrt(Math.Abs(values[row * size + row] * values[column * size + column])))
                {
                    throw new InputException(
                        $"The covariance is not symmetric: entry [{row}, {column}] is {Guard.Show(below)} and [{column}, {row}] is " +
                        $"{Guard.Show(above)}. Check that rows and columns list the assets in the same order.");
                }

                values[row * size + column] = values[column * size + row] = (below + above) / 2;
            }
        }
    }

    /// <summary>Where a Cholesky factorisation breaks down once each variance is nudged, or -1.</summary>
    private int FirstFailingPivot(double relativeNudge, double absoluteNudge)
    {
        var factor = new Cholesky();
        var column = new double[Size];
        for (int asset = 0; asset < Size; asset++)
        {
            Row(asset)[..asset].CopyTo(column);
            if (!factor.TryAppend(column, this[asset, asset] * (1 + relativeNudge) + absoluteNudge, 0))
            {
                return asset;
            }
        }

        return -1;
    }
}
