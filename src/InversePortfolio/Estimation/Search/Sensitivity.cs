using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace InversePortfolio;

/// <summary>
/// What the Jacobian J of the residuals says at a minimum. Its columns are scaled to length one, so that nothing
/// here depends on units. One instance can examine many minima in turn.
/// </summary>
internal sealed class Sensitivity(Coordinates space)
{
    private readonly double[] scales = new double[space.Size];
    private readonly double[] products = new double[space.Size * space.Size];
    private readonly double[] column = new double[space.Size];
    private readonly NormalEquations equations = new(space.Size);
    private double[] termWeights = [];
    private double[] point = [];
    private Evd<double>? spectrum;

    public Coordinates Space => space;

    /// <summary>Whether every change of the free parameters moves the residuals.</summary>
    public bool IsRegular => equations.Rank == space.Size;

    /// <summary>The ratio of the largest singular value of J to the smallest.</summary>
    public double ConditionNumber => point.Length == 0 ? 1
        : IsRegular ? Math.Sqrt(Spectrum.EigenValues[^1].Real / Spectrum.EigenValues[0].Real)
        : double.PositiveInfinity;

    private Evd<double> Spectrum =>
        spectrum ??= Matrix<double>.Build.Dense(point.Length, point.Length, products).Evd(Symmetricity.Symmetric);

    public Sensitivity At(double[] minimum, LocalQuadratic local)
    {
        int size = space.Size;
        termWeights = minimum;
        point = space.Locate(minimum);
        spectrum = null;
        space.Project(local, column, products);
        double negligible = BoxedQuadratic.NegligibleCurvature(products, size);
        for (int i = 0; i < size; i++)
        {
            scales[i] = products[i * size + i] > negligible ? 1 / Math.Sqrt(products[i * size + i]) : 0;
        }

        for (int i = 0; i < size; i++)
        {
            Span<double> row = products.AsSpan(i * size, size);
            for (int j = 0; j < size; j++)
            {
                row[j] *= scales[i] * scales[j];
            }
        }

        equations.Factor(products);
        return this;
    }

    /// <summary>Whether a free quantity can change while the residuals do not, or has run to the end of its range.</summary>
    public bool IsUnidentified(Quantity quantity)
    {
        bool atEdge = space.IsAtEdge(quantity, point, termWeights);
        if (atEdge || IsRegular)
        {
            return atEdge;
        }

        double[] gradient = space.Gradient(quantity, point);
        if (gradient.Where((slope, i) => slope != 0 && scales[i] == 0).Any())
        {
            return true;
        }

        if (equations.Rank == scales.Count(scale => scale > 0))
        {
            return false;
        }

        var scaled = Vector<double>.Build.Dense(point.Length, i => gradient[i] * scales[i]).Normalize(2);
        return Enumerable.Range(0, point.Length)
            .Any(k => Spectrum.EigenValues[k].Real <= Tolerance.Singular && Math.Abs(Spectrum.EigenVectors.Column(k) * scaled) > 1e-4);
    }

    /// <summary>
    /// For the gradient by term of a quantity that is not unidentified: <c>(J'J)^-1</c> times it, which turns a period's slope into its
    /// influence on the estimate; and the estimate's variance per unit of noise variance.
    /// </summary>
    public (double[] Influence, double Variance) Of(double[] byTerm)
    {
        var gradient = new double[space.Size];
        space.Project(byTerm, gradient);
        return Solve(gradient);
    }

    /// <summary>The same for one coordinate.</summary>
    public (double[] Influence, double Variance) OfCoordinate(int coordinate) =>
        Solve([.. point.Select((_, i) => i == coordinate ? 1.0 : 0)]);

    private (double[] Influence, double Variance) Solve(double[] gradient)
    {
        double[] scaled = equations.Solve([.. gradient.Zip(scales, (slope, scale) => slope * scale)]);
        double[] influence = [.. scaled.Zip(scales, (entry, scale) => entry * scale)];
        return (influence, Simd.Dot(influence, gradient));
    }
}
