using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// The Jacobian that turns a density of errors into one of weights: the determinant of the objective's Hessian on the free assets,
/// within the budget.
/// </summary>
internal sealed class FreeCurvature
{
    private readonly int dimensions;

    // By term. With variance alone the determinant is a power of its weight, and no matrix is needed.
    private readonly Dictionary<int, Matrix<double>> hessians = [];

    public FreeCurvature(Objective objective, Period period, double[] weights, int[] free)
    {
        dimensions = Math.Max(0, free.Length - 1);
        if (dimensions == 0 || !objective.Terms.OfType<CurvedTerm>().Any())
        {
            return;
        }

        Covariance covariance = period.Market.Covariance;
        hessians[Objective.RiskTerm] = WithinBudget(free, (row, column) => covariance[row, column]);
        hessians[Objective.RiskTerm] += Matrix<double>.Build.DenseIdentity(dimensions) * Tolerance.Singular * covariance.TypicalVariance;
        foreach ((int place, Term term) in objective.Terms.Index())
        {
            if (term is CurvedTerm curved)
            {
                var hessian = new double[period.Size * period.Size];
                curved.AddCurvature(1, period, weights, new double[period.Size], hessian);
                hessians[place] = WithinBudget(free, (row, column) => hessian[row * period.Size + column]);
            }
        }
    }

    /// <summary>Returns the logarithm of the determinant, up to a constant, and adds its slope in each term's weight.</summary>
    public double Log(double[] termWeights, double[] slopes)
    {
        if (hessians.Count == 0)
        {
            slopes[Objective.RiskTerm] += dimensions / termWeights[Objective.RiskTerm];
            return dimensions * Math.Log(termWeights[Objective.RiskTerm]);
        }

        var factor = hessians.Select(pair => termWeights[pair.Key] * pair.Value).Aggregate((sum, part) => sum + part).Cholesky();
        Matrix<double> inverse = factor.Solve(Matrix<double>.Build.DenseIdentity(dimensions));
        foreach ((int term, Matrix<double> hessian) in hessians)
        {
            slopes[term] += Simd.Dot(inverse.AsColumnMajorArray(), hessian.AsColumnMajorArray());
        }

        return factor.DeterminantLn;
    }

    /// <summary>The last free asset pays for a move in any other.</summary>
    private Matrix<double> WithinBudget(int[] free, Func<int, int, double> entry) => Matrix<double>.Build.Dense(
        dimensions,
        dimensions,
        (i, j) => entry(free[i], free[j]) - entry(free[i], free[^1]) - entry(free[^1], free[j]) + entry(free[^1], free[^1]));
}
