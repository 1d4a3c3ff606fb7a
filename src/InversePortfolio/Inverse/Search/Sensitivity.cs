using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace InversePortfolio;

/// <summary>
/// What the Jacobian J of the residuals says at a minimum. Its columns are scaled to length one, so that nothing
/// here depends on units.
/// </summary>
internal sealed class Sensitivity
{
    private const double Flat = 1e-10;

    private readonly MixSpace chart;
    private readonly double[] point;
    private readonly double[] scales;
    private readonly double[] products;
    private readonly Cholesky factor = new();
    private Evd<double>? spectrum;

    public Sensitivity(MixSpace chart, double[] values, LocalQuadratic local)
    {
        int size = chart.Size;
        (this.chart, point, scales, products) = (chart, chart.Locate(values), new double[size], new double[size * size]);
        chart.Project(local, scales, products);
        double negligible = BoxedQuadratic.NegligibleCurvature(products, size);
        for (int i = 0; i < size; i++)
        {
            scales[i] = products[i * size + i] > negligible ? 1 / Math.Sqrt(products[i * size + i]) : 0;
        }

        IsRegular = true;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                products[i * size + j] *= scales[i] * scales[j];
            }

            IsRegular = IsRegular && factor.TryAppend(products.AsSpan(i * size), products[i * size + i], Flat);
        }
    }

    /// <summary>Whether every change of the free parameters moves the residuals.</summary>
    public bool IsRegular { get; }

    /// <summary>The ratio of the largest singular value of J to the smallest.</summary>
    public double ConditionNumber => point.Length == 0 ? 1
        : IsRegular ? Math.Sqrt(Spectrum.EigenValues[^1].Real / Spectrum.EigenValues[0].Real)
        : double.PositiveInfinity;

    private Evd<double> Spectrum =>
        spectrum ??= Matrix<double>.Build.Dense(point.Length, point.Length, products).Evd(Symmetricity.Symmetric);

    /// <summary>Whether a free parameter can change while the residuals do not, or has run to the end of its range.</summary>
    public bool Loses(int parameter)
    {
        bool atEdge = point[0] <= chart.Lower[0] * (1 + 1e-9) && chart.Lower[0] > 0 || point[0] >= chart.Upper[0] * (1 - 1e-9);
        if (atEdge || IsRegular)
        {
            return atEdge;
        }

        double[] gradient = chart.Gradient(parameter, point);
        if (gradient.Where((slope, i) => slope != 0 && scales[i] == 0).Any())
        {
            return true;
        }

        var scaled = Vector<double>.Build.Dense(point.Length, i => gradient[i] * scales[i]).Normalize(2);
        return Enumerable.Range(0, point.Length)
            .Any(k => Spectrum.EigenValues[k].Real <= Flat && Math.Abs(Spectrum.EigenVectors.Column(k) * scaled) > 1e-4);
    }

    /// <summary>
    /// For a regular J, <c>(J'J)^-1</c> times the parameter's gradient, which turns a period's slope into its influence on
    /// the estimate; and the estimate's variance per unit of noise variance.
    /// </summary>
    public (double[] Influence, double Variance) Of(int parameter)
    {
        double[] gradient = chart.Gradient(parameter, point), solved = [.. gradient.Select((slope, i) => slope * scales[i])];
        factor.Solve(solved);
        double[] influence = [.. solved.Select((value, i) => value * scales[i])];
        return (influence, Simd.Dot(influence, gradient));
    }
}
