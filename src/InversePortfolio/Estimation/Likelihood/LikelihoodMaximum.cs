using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>Where a history's likelihood is greatest.</summary>
internal sealed class LikelihoodMaximum(InverseProblem problem, BeliefLikelihood likelihood, double[] unknowns)
{
    private bool IsTailFree => unknowns[likelihood.Tail] is > 0 and < LikelihoodFitter.HeaviestTail;

    /// <summary>
    /// Minus twice the log-likelihood nearby, with the errors' law refitted as the term weights move. It is put in the form of a sum of
    /// squares whose noise has variance 1, so that profiles, sandwiches and resamples need nothing of their own.
    /// </summary>
    public double[][] Products(double[] termWeights)
    {
        const int Risk = Objective.RiskTerm;
        double[] counts = problem.EveryPeriod();
        BeliefLikelihood.Loss loss = likelihood.Evaluate(unknowns, counts);
        Matrix<double>[] curvatures = likelihood.Curvatures(unknowns, counts, loss, IsTailFree);
        var slopes = Matrix<double>.Build.DenseOfRowVectors(loss.Periods.Select(period => period.Slope));
        Matrix<double> moves = Moves(curvatures.Aggregate((sum, part) => sum + part), slopes, termWeights.Length);
        double each = (double)Math.Max(problem.NoisyWeights, counts.Length) / counts.Length;
        return [.. loss.Periods.Zip(curvatures, (period, curvature) =>
        {
            Matrix<double> form = moves.TransposeThisAndMultiply(curvature * moves);
            Vector<double> slope = period.Slope * moves;
            slope[Risk] = each;
            form.SetRow(Risk, slope);
            form.SetColumn(Risk, slope);
            return form.ToRowMajorArray();
        })];
    }

    /// <summary>
    /// A projection that drops the directions in which no period has a slope. The error of differencing would give them a curvature.
    /// </summary>
    private static Matrix<double> WithoutFlatDirections(Matrix<double> slopes)
    {
        Vector<double> sizes = slopes.ColumnNorms(2).Map(size => size > 0 ? size : 1);
        var spectrum = slopes.TransposeThisAndMultiply(slopes).PointwiseDivide(sizes.OuterProduct(sizes)).Evd(Symmetricity.Symmetric);
        Matrix<double> flat = spectrum.EigenVectors * spectrum.D.MapIndexed(
            (row, column, value) => row == column && value <= Tolerance.Singular ? 1.0 : 0, Zeros.Include);
        return flat.TransposeAndMultiply(flat).MapIndexed(
            (row, column, entry) => ((row == column ? 1 : 0) - entry) * sizes[column] / sizes[row], Zeros.Include);
    }

    /// <summary>How each unknown, a row, moves with each term's weight.</summary>
    private Matrix<double> Moves(Matrix<double> curvature, Matrix<double> slopes, int terms)
    {
        int size = likelihood.Space.Size;
        if (size == 0)
        {
            return Matrix<double>.Build.Dense(likelihood.Unknowns, terms);
        }

        var directions = Matrix<double>.Build.DenseOfRowArrays(likelihood.Directions);
        Matrix<double> coordinates = WithoutFlatDirections(slopes.SubMatrix(0, slopes.RowCount, 0, size))
            * directions.TransposeAndMultiply(directions).Solve(directions);
        var nuisance = new NormalEquations(2).Factor(curvature.SubMatrix(size, 2, size, 2).ToRowMajorArray());
        var following = Matrix<double>.Build.DenseOfColumnArrays(
            curvature.SubMatrix(size, 2, 0, size).ToColumnArrays().Select(column => nuisance.Solve(column)));
        return coordinates.Stack(-following * coordinates);
    }
}
