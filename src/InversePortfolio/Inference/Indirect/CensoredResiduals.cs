using System.Numerics;

namespace InversePortfolio;

/// <summary>
/// The generalised residuals of a censored regression: what a portfolio says of the error in each asset's marginal cost, by one
/// formula whether the weight traded, rested or lay on a bound. Vectors are padded with assets that can move neither way.
/// </summary>
internal sealed class CensoredResiduals(int mostAssets)
{
    private const int MostSteps = 30;

    /// <summary>
    /// Each asset's marginal cost just below its weight, in typical errors. It comes back net of the budget's multiplier.
    /// </summary>
    public double[] Below { get; } = new double[Simd.Padded(mostAssets)];

    /// <summary>The same just above.</summary>
    public double[] Above { get; } = new double[Simd.Padded(mostAssets)];

    /// <summary>How far each weight could fall, from 0 on its bound to 1.</summary>
    public double[] CanSell { get; } = new double[Simd.Padded(mostAssets)];

    public double[] CanBuy { get; } = new double[Simd.Padded(mostAssets)];

    /// <summary>The evidence that the investor liked each asset more than the model does, since they did not sell more of it.</summary>
    public double[] Liked { get; } = new double[Simd.Padded(mostAssets)];

    /// <summary>The evidence that they liked it less, since they did not buy more.</summary>
    public double[] Disliked { get; } = new double[Simd.Padded(mostAssets)];

    /// <summary>Finds the multiplier at which the two kinds of evidence balance, by Newton steps within a bracket.</summary>
    /// <returns>The little by which the liking still exceeds the disliking.</returns>
    public double Balance(int assets)
    {
        CanSell.AsSpan(assets..Simd.Padded(assets)).Clear();
        CanBuy.AsSpan(assets..Simd.Padded(assets)).Clear();
        double free = Tolerance.Underflow;
        double multiplier = 0;
        for (int asset = 0; asset < assets; asset++)
        {
            free += CanSell[asset];
            multiplier -= CanSell[asset] * (Below[asset] + Above[asset]) / 2;
        }

        multiplier /= free;
        (double low, double high) = (-1e9, 1e9);
        double excess = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            (excess, double slope) = Weigh(assets, multiplier);
            if (!(Math.Abs(excess) > 1e-2 * slope))
            {
                break;
            }

            (low, high) = excess > 0 ? (low, multiplier) : (multiplier, high);
            double next = multiplier - Math.Clamp(excess / slope, -2 - step * step, 2 + step * step);
            multiplier = next > low && next < high ? next : (low + high) / 2;
        }

        for (int asset = 0; asset < assets; asset++)
        {
            Below[asset] += multiplier;
            Above[asset] += multiplier;
        }

        return excess;
    }

    /// <summary>The evidence is a smooth step, <c>(1 + v / sqrt(3 + v^2)) / 2</c>, so that no one asset can dominate.</summary>
    private (double Excess, double Slope) Weigh(int assets, double multiplier)
    {
        Vector<double> shift = new(multiplier);
        Vector<double> three = new(3);
        Vector<double> excess = default;
        Vector<double> slope = default;
        for (int at = 0; at < assets; at += Vector<double>.Count)
        {
            Vector<double> below = new Vector<double>(Below, at) + shift;
            Vector<double> above = new Vector<double>(Above, at) + shift;
            Vector<double> belowDamping = Vector<double>.One / Vector.SquareRoot(three + below * below);
            Vector<double> aboveDamping = Vector<double>.One / Vector.SquareRoot(three + above * above);
            Vector<double> canSell = new(CanSell, at);
            Vector<double> canBuy = new(CanBuy, at);
            Vector<double> liked = 0.5 * canSell * (Vector<double>.One + below * belowDamping);
            Vector<double> disliked = 0.5 * canBuy * (Vector<double>.One - above * aboveDamping);
            liked.CopyTo(Liked, at);
            disliked.CopyTo(Disliked, at);
            excess += liked - disliked;
            slope += canSell * belowDamping * belowDamping * belowDamping + canBuy * aboveDamping * aboveDamping * aboveDamping;
        }

        return (Vector.Sum(excess), 1.5 * Vector.Sum(slope));
    }
}
