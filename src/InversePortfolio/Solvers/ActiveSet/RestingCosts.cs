using System.Numerics;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// What buying or selling each resting asset costs at the margin, before risk. Searches go by whole vectors, because
/// a branch per asset would be mispredicted half the time.
/// </summary>
internal sealed class RestingCosts(int size)
{
    private readonly double[] toBuy = [.. Enumerable.Repeat(double.PositiveInfinity, Simd.Padded(size))];
    private readonly double[] toSell = [.. Enumerable.Repeat(double.NegativeInfinity, Simd.Padded(size))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Post(int asset, in AssetCost cost, double weight) =>
        (toBuy[asset], toSell[asset]) = (cost.ToBuy(weight), cost.ToSell(weight));

    public void Withdraw(int asset) => (toBuy[asset], toSell[asset]) = (double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>The cheapest purchase and the dearest holding once <paramref name="risk"/>, padded to whole vectors, is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Cheapest, double Dearest) Best(double[] risk)
    {
        Vector<double> cheap = new(double.PositiveInfinity), dear = new(double.NegativeInfinity);
        for (int at = 0; at < toBuy.Length; at += Vector<double>.Count)
        {
            Vector<double> added = Vector.LoadUnsafe(ref risk[at]);
            cheap = Vector.MinNative(cheap, added + Vector.LoadUnsafe(ref toBuy[at]));
            dear = Vector.MaxNative(dear, added + Vector.LoadUnsafe(ref toSell[at]));
        }

        return (-Greatest(-cheap), Greatest(dear));
    }

    /// <summary>An asset whose cost is the one that <see cref="Best"/> returned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(double[] risk, bool buy, double cost)
    {
        double[] side = buy ? toBuy : toSell;
        Vector<double> found = default, assets = Vector<double>.Indices;
        for (int at = 0; at < side.Length; at += Vector<double>.Count, assets += new Vector<double>(Vector<double>.Count))
        {
            Vector<double> totals = Vector.LoadUnsafe(ref risk[at]) + Vector.LoadUnsafe(ref side[at]);
            found = Vector.ConditionalSelect(Vector.Equals(totals, new Vector<double>(cost)), assets, found);
        }

        return double.ConvertToIntegerNative<int>(Greatest(found));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Greatest(Vector<double> values) => Vector<double>.Count switch
    {
        2 => double.MaxNative(values[0], values[1]),
        4 => double.MaxNative(double.MaxNative(values[0], values[1]), double.MaxNative(values[2], values[3])),
        _ => GreatestOfMany(values),
    };

    private static double GreatestOfMany(Vector<double> values)
    {
        double greatest = values[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            greatest = double.MaxNative(greatest, values[lane]);
        }

        return greatest;
    }
}
