using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace InversePortfolio;

/// <summary>
/// What the Jacobian J of the residuals says at a minimum. Its columns are scaled to length one, so that nothing
/// here depends on units. One instance can examine many minima in turn.
/// </summary>
internal sealed class Sensitivity(MixSpace space)
{
    private const double Flat = 1e-10;

    private readonly double[] scales = new double[space.Size];
    private readonly double[] products = new double[space.Size * space.Size];
    private readonly double[] column = new double[space.Size];
    private readonly int[] independent = new int[space.Size];
    private readonly Cholesky factor = new();
    private double[] mix = [];
    private double[] point = [];
    private Evd<double>? spectrum;

    public MixSpace Space => space;

    /// <summary>Whether every change of the free parameters moves the residuals.</summary>
    public bool IsRegular => factor.Size == space.Size;

    /// <summary>The ratio of the largest singular value of J to the smallest.</summary>
    public double ConditionNumber => point.Length == 0 ? 1
        : IsRegular ? Math.Sqrt(Spectrum.EigenValues[^1].Real / Spectrum.EigenValues[0].Real)
        : double.PositiveInfinity;

    private Evd<double> Spectrum =>
        spectrum ??= Matrix<double>.Build.Dense(point.Length, point.Length, products).Evd(Symmetricity.Symmetric);

    public Sensitivity At(double[] minimum, LocalQuadratic local)
    {
        int size = space.Size;
        mix = minimum;
        point = space.Locate(minimum);
        spectrum = null;
        space.Project(local, column, products);
        double negligible = BoxedQuadratic.NegligibleCurvature(products, size);
        for (int i = 0; i < size; i++)
        {
            scales[i] = products[i * size + i] > negligible ? 1 / Math.Sqrt(products[i * size + i]) : 0;
        }

        factor.Clear();
        for (int i = 0; i < size; i++)
        {
            Span<double> row = products.AsSpan(i * size, size);
            for (int j = 0; j < size; j++)
            {
                row[j] *= scales[i] * scales[j];
            }

            for (int j = 0; j < factor.Size; j++)
            {
                column[j] = row[independent[j]];
            }

            if (factor.TryAppend(column, row[i], Flat))
            {
                independent[factor.Size - 1] = i;
            }
        }

        return this;
    }

    /// <summary>Whether a free quantity can change while the residuals do not, or has run to the end of its range.</summary>
    public bool Loses(Quantity quantity)
    {
        bool atEdge = space.IsAtEdge(quantity, point, mix);
        if (atEdge || IsRegular)
        {
            return atEdge;
        }

        double[] gradient = space.Gradient(quantity, point);
        if (gradient.Where((slope, i) => slope != 0 && scales[i] == 0).Any())
        {
            return true;
        }

        if (factor.Size == scales.Count(scale => scale > 0))
        {
            return false;
        }

        var scaled = Vector<double>.Build.Dense(point.Length, i => gradient[i] * scales[i]).Normalize(2);
        return Enumerable.Range(0, point.Length)
            .Any(k => Spectrum.EigenValues[k].Real <= Flat && Math.Abs(Spectrum.EigenVectors.Column(k) * scaled) > 1e-4);
    }

    /// <summary>
    /// For the gradient by term of a quantity that is not lost: <c>(J'J)^-1</c> times it, which turns a period's slope into its
    /// influence on the estimate; and the estimate's variance per unit of noise variance.
    /// </summary>
    public (double[] Influence, double Variance) Of(double[] byTerm)
    {
        var gradient = new double[space.Size];
        space.Project(byTerm, gradient);
        double[] influence = Solve(gradient);
        return (influence, Simd.Dot(influence, gradient));
    }

    /// <summary><see cref="Of"/>, with every coordinate that is on a side of its box kept there.</summary>
    public (double[] Influence, double Variance) WithinInterior(double[] byTerm)
    {
        int[] interior = space.Interior(mix);
        var gradient = new double[space.Size];
        space.Project(byTerm, gradient);
        double[] inner = [.. interior.SelectMany(i => interior.Select(j => products[i * space.Size + j]))];
        double[] solved = new NormalEquations(inner, interior.Length).Solve(Array.ConvertAll(interior, i => gradient[i] * scales[i]));
        var influence = new double[space.Size];
        foreach ((int i, double value) in interior.Zip(solved))
        {
            influence[i] = value * scales[i];
        }

        return (influence, Simd.Dot(influence, gradient));
    }

    /// <summary>A solution of <c>J'J x = right</c>, with 0 for each column of J that the earlier ones span.</summary>
    private double[] Solve(double[] right)
    {
        double[] solved = [.. independent.Take(factor.Size).Select(i => right[i] * scales[i])];
        factor.Solve(solved);
        var solution = new double[right.Length];
        for (int j = 0; j < solved.Length; j++)
        {
            solution[independent[j]] = solved[j] * scales[independent[j]];
        }

        return solution;
    }
}
