namespace InversePortfolio;

/// <summary>
/// An updated factorisation of <c>S + shift 11'</c> on the free assets. The shift vanishes on trades that keep the
/// budget, and makes the matrix definite even when S is singular, as it is with cash.
/// </summary>
internal sealed class CholeskyFreeSystem(Covariance covariance) : FreeSystem(covariance.Size)
{
    private const double SmallestRelativePivot = 1e-13;

    private readonly Cholesky factor = new();
    private readonly double[] border = new double[covariance.Size];
    private double shift;

    public override void Clear(double typicalEntry)
    {
        base.Clear(typicalEntry);
        shift = typicalEntry > 0 ? typicalEntry : 1;
        factor.Clear();
    }

    protected override int ExtendTogether(ReadOnlyMemory<int> candidates) =>
        candidates.Length >= 32 && covariance is DenseCovariance dense ? Factorise(dense, candidates) : 0;

    protected override bool TryExtend(int asset)
    {
        Column(asset, border);
        double diagonal = covariance[asset, asset] + shift;
        return factor.TryAppend(border, diagonal, SmallestRelativePivot * diagonal);
    }

    protected override void Shrink(int position) => factor.Remove(position);

    protected override void Solve(Span<double> values) => factor.Solve(values);

    protected override void Column(int asset, Span<double> column)
    {
        ReadOnlySpan<int> free = Assets;
        var dense = covariance as DenseCovariance;
        for (int i = 0; i < free.Length; i++)
        {
            column[i] = (dense is null ? covariance[asset, free[i]] : dense[asset, free[i]]) + shift;
        }
    }

    private int Factorise(DenseCovariance dense, ReadOnlyMemory<int> candidates)
    {
        factor.AppendUpTo(candidates.Length, Gather, SmallestRelativePivot);
        return factor.Size;

        double Gather(int index, Span<double> column)
        {
            ReadOnlySpan<int> assets = candidates.Span;
            ReadOnlySpan<double> row = dense.Row(assets[index]);
            double added = shift;
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = row[assets[i]] + added;
            }

            return row[assets[index]] + added;
        }
    }
}
