using MathNet.Numerics;

namespace InversePortfolio;

/// <summary>
/// The law of a standardised error e in one belief: Johnson's symmetric SU, under which <c>asinh(k e) / k</c> is standard normal.
/// It is the normal law at k = 0, and close to a Student t beyond.
/// </summary>
/// <param name="Tail">The square of k.</param>
internal readonly record struct ErrorLaw(double Tail)
{
    // A limit this many standard deviations away cuts off less than 1e-10.
    private const double Far = 6.5;

    /// <summary>The error beyond which the law has no weight to speak of.</summary>
    public double Reach => Error(Far);

    /// <summary>The error that a normal deviate stands for.</summary>
    public double Error(double normal) => Tail == 0 ? normal : Math.Sinh(Math.Sqrt(Tail) * normal) / Math.Sqrt(Tail);

    /// <summary>The logarithm of the density at a point, whose slope is given as that of a lower limit.</summary>
    public Chance Density(double error)
    {
        (double normal, double slope, double byTail) = Normalised(error);
        double squaredSlope = slope * slope;
        return new(
            LogNormalDensity(normal) + (Tail == 0 ? 0 : Math.Log(slope)),
            -normal * slope - Tail * error * squaredSlope,
            0,
            -normal * byTail - error * error * squaredSlope / 2);
    }

    /// <summary>The logarithm of the probability between two limits, either of which may be infinite.</summary>
    public Chance Between(double lower, double upper)
    {
        (double low, double lowSlope, double lowByTail) = Normalised(lower);
        (double high, double highSlope, double highByTail) = Normalised(upper);
        double log = low + high > 0 ? LogNormalBetween(-high, -low) : LogNormalBetween(low, high);
        double atLow = double.IsFinite(low) ? Math.Exp(LogNormalDensity(low) - log) : 0;
        double atHigh = double.IsFinite(high) ? Math.Exp(LogNormalDensity(high) - log) : 0;
        return new(log, -atLow * lowSlope, atHigh * highSlope, atHigh * highByTail - atLow * lowByTail);
    }

    private static double LogNormalDensity(double z) => -z * z / 2 - Constants.LogSqrt2Pi;

    /// <summary>For limits that lie mostly below 0, where the difference keeps its digits.</summary>
    private static double LogNormalBetween(double low, double high)
    {
        if (high > -30)
        {
            double belowLow = double.IsFinite(low) ? SpecialFunctions.Erfc(-low / Constants.Sqrt2) : 0;
            return Math.Log((SpecialFunctions.Erfc(-high / Constants.Sqrt2) - belowLow) / 2);
        }

        return LogFarTail(high) + Math.Log(1 - Math.Exp(LogFarTail(low) - LogFarTail(high)));
    }

    /// <summary>Mills' series, where the probability itself would underflow.</summary>
    private static double LogFarTail(double z)
    {
        double inverse = 1 / (z * z);
        return LogNormalDensity(z) - Math.Log(-z) + Math.Log(1 - inverse * (1 - 3 * inverse * (1 - 5 * inverse)));
    }

    /// <summary>The normal deviate that an error stands for, and how it changes with the error and with the tail.</summary>
    private (double Normal, double Slope, double ByTail) Normalised(double error)
    {
        if (double.IsInfinity(error))
        {
            return (error, 0, 0);
        }

        double bend = Tail * error * error;
        double slope = 1 / Math.Sqrt(1 + bend);
        if (bend < 1e-4)
        {
            return (error * (1 - bend / 6 + 0.075 * bend * bend), slope, error * error * error * (0.15 * bend - 1.0 / 6));
        }

        double root = Math.Sqrt(Tail);
        double normal = Math.CopySign(Math.Log(root * Math.Abs(error) + 1 / slope), error) / root;
        return (normal, slope, (error * slope - normal) / (2 * Tail));
    }

    /// <summary>The logarithm of a probability or a density, and its slopes in the two limits and in the tail.</summary>
    internal readonly record struct Chance(double Log, double ByLower, double ByUpper, double ByTail);
}
