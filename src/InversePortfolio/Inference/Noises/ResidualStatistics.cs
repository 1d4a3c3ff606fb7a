namespace InversePortfolio;

/// <summary>
/// The marks that noise leaves on weights, beside the fitted ones. Errors in beliefs leave weights exactly untraded, Dirichlet
/// noise keeps zeros and spares small weights, and clipped noise fills them.
/// </summary>
internal sealed class ResidualStatistics
{
    // Estimation error alone leaves a few of each mark, so small counts are pulled together.
    private const double Background = 2;

    private double untraded;
    private double emptied;
    private double filled;
    private double lossAtFloor;
    private double lossAtRest;
    private double lossOnSmall;
    private double held;

    public double Loss { get; private set; }

    public void Add(Period period, double[] fitted, ReadOnlySpan<double> weights, double tolerance, double count)
    {
        for (int asset = 0; asset < fitted.Length; asset++)
        {
            double error = count * (weights[asset] - fitted[asset]) * (weights[asset] - fitted[asset]);
            bool isHeld = period.CanSell(asset, weights[asset], tolerance / 2);
            bool isFittedHeld = period.CanSell(asset, fitted[asset], tolerance / 2);
            Loss += error;
            held += isFittedHeld ? count : 0;
            untraded += isHeld && Math.Abs(weights[asset] - period.Previous[asset]) <= tolerance ? count : 0;
            emptied += isFittedHeld && !isHeld ? count : 0;
            filled += isHeld && !isFittedHeld ? count : 0;
            lossAtFloor += isFittedHeld ? 0 : error;
            lossAtRest += isFittedHeld && Math.Abs(fitted[asset] - period.Previous[asset]) <= Tolerance.Rounding ? error : 0;
            lossOnSmall += isFittedHeld && fitted[asset] - period.Bounds.Lower(asset) < 1.0 / fitted.Length ? error : 0;
        }
    }

    /// <summary>About a chi-square with six degrees of freedom, when both come from one kind of noise.</summary>
    public double DistanceFrom(ResidualStatistics other) =>
        Gap(untraded, other.untraded) + Gap(emptied, other.emptied) + Gap(filled, other.filled)
        + Gap(InWeights(lossAtFloor), other.InWeights(other.lossAtFloor)) / 2
        + Gap(InWeights(lossAtRest), other.InWeights(other.lossAtRest)) / 2
        + Gap(InWeights(lossOnSmall), other.InWeights(other.lossOnSmall)) / 2;

    /// <summary>The root of a count has variance 1/4, and here both sides vary.</summary>
    private static double Gap(double count, double other) => 3 * Math.Pow(Math.Sqrt(count + Background) - Math.Sqrt(other + Background), 2);

    /// <summary>A part of the loss, as a number of typical squared errors.</summary>
    private double InWeights(double part) => Loss > 0 ? held * part / Loss : 0;
}
