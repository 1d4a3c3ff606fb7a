using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// One Newton step on some moment conditions, kept cluster by cluster, so that its spread gives a sandwich standard error.
/// </summary>
internal sealed class MomentStep
{
    private readonly SearchSpace space;
    private readonly double[] termWeights;
    private readonly int[] coordinates;
    private readonly Vector<double>[] steps;

    /// <param name="space">The space of the unknowns.</param>
    /// <param name="termWeights">Where the step starts.</param>
    /// <param name="coordinates">Those that are the first unknowns. Any further unknown is a nuisance.</param>
    /// <param name="slopes">How the expected moments, a row each, change with the unknowns.</param>
    /// <param name="moments">For each cluster, the observed moments less the expected.</param>
    public MomentStep(
        SearchSpace space, double[] termWeights, int[] coordinates, Matrix<double> slopes, IEnumerable<Vector<double>> moments)
    {
        this.space = space;
        this.termWeights = termWeights;
        this.coordinates = coordinates;
        Vector<double> sizes = slopes.Diagonal().Map(entry => entry == 0 ? 0 : Math.Pow(Math.Abs(entry), -0.5));
        var scales = Matrix<double>.Build.DenseOfDiagonalVector(sizes);
        Matrix<double> inverse = scales * (scales * slopes * scales).PseudoInverse() * scales;
        steps = [.. moments.Select(moment => inverse * moment)];
    }

    /// <summary>A quantity's value after the step.</summary>
    public double Value(Quantity quantity) => quantity.Value(termWeights) + Effects(quantity).Sum();

    /// <summary>Half the length of its t interval.</summary>
    public double HalfWidth(Quantity quantity, double confidence, int lags)
    {
        double[] effects = Effects(quantity);
        double freedom = Math.Max(1, effects.Length - coordinates.Length);
        double error = Math.Sqrt(SerialSum.Variance(effects, lags) * effects.Length / freedom);

        // A variance that rests on a few large clusters has few degrees of freedom.
        double squares = Simd.Dot(effects, effects);
        double unevenness = effects.Sum(effect => Math.Pow(effect * effect - squares / effects.Length, 2));
        freedom = unevenness > 0 ? Math.Clamp(2 * squares * squares / unevenness, Math.Min(3, freedom), freedom) : freedom;
        return error * StudentT.InvCDF(0, 1, freedom, (1 + confidence) / 2);
    }

    /// <summary>Each cluster's part of the step in a quantity.</summary>
    public double[] Effects(Quantity quantity)
    {
        double[] gradient = space.Gradient(quantity, space.Locate(termWeights));
        return Array.ConvertAll(steps, step => coordinates.Select((coordinate, i) => gradient[coordinate] * step[i]).Sum());
    }
}
