using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// One round of the search. It simulates a path at each point of a cloud, and regresses the statistics on the points. That gives their
/// mean and slopes at the centre, and the residuals give their covariance.
/// </summary>
internal sealed class Round
{
    private const double Ridge = 1e-4;

    private readonly Rehearsal rehearsal;
    private readonly double[] anchor;
    private readonly double[] observed;
    private readonly double[] simulated;
    private readonly NormalEquations covariance;
    private readonly double[] sizes;

    /// <param name="rehearsal">The simulations.</param>
    /// <param name="unknowns">What the points mean.</param>
    /// <param name="centre">The anchor of the statistics.</param>
    /// <param name="offsets">Of each point from the centre.</param>
    public Round(Rehearsal rehearsal, Unknowns unknowns, double[] centre, double[][] offsets)
    {
        this.rehearsal = rehearsal;
        anchor = unknowns.At(centre).TermWeights;
        Hypothesis[] hypotheses = Array.ConvertAll(offsets, offset => unknowns.At([.. centre.Zip(offset, (from, move) => from + move)]));
        observed = rehearsal.Observe(anchor);
        (double[][] residuals, simulated) = rehearsal.Simulate(hypotheses, anchor);
        double[][] coefficients = TakeOutRegression(residuals, Array.ConvertAll(offsets, double[] (offset) => [1, .. offset]));
        Gap = Simd.Difference(Total(observed), Total(coefficients[0]));
        Slopes = Array.ConvertAll(coefficients[1..], Total);
        Surprises = Array.ConvertAll(residuals, Total);
        (covariance, sizes) = Covariance(residuals);
        WeightedSlopes = Array.ConvertAll(Slopes, Weighted);
        Information = Matrix<double>.Build.Dense(
            Slopes.Length, Slopes.Length, (i, j) => Simd.Dot(WeightedSlopes[Math.Min(i, j)], Slopes[Math.Max(i, j)]));
    }

    /// <summary>The observed statistics less their mean at the centre.</summary>
    public double[] Gap { get; }

    /// <summary>The same for each path, at its own point.</summary>
    public double[][] Surprises { get; }

    /// <summary><c>D'WD</c>, with the slopes D and the inverse covariance W.</summary>
    public Matrix<double> Information { get; }

    private double[][] Slopes { get; }

    private double[][] WeightedSlopes { get; }

    /// <summary><c>D'W</c> times a gap.</summary>
    public Vector<double> Score(double[] gap) =>
        CreateVector.Dense(Array.ConvertAll(WeightedSlopes, slope => Simd.Dot(slope, gap)));

    /// <summary>What a step leaves of a gap.</summary>
    public double[] Left(double[] gap, double[] step)
    {
        double[] left = [.. gap];
        foreach ((double[] slope, double move) in Slopes.Zip(step))
        {
            Simd.AddScaled(-move, slope, left);
        }

        return left;
    }

    /// <summary>The weighted square of that.</summary>
    public double Distance(double[] gap, double[] step)
    {
        double[] left = Left(gap, step);
        return Simd.Dot(left, Weighted(left));
    }

    /// <summary>W times a gap.</summary>
    public double[] Weighted(double[] gap) =>
        [.. covariance.Solve([.. gap.Zip(sizes, (value, size) => value / size)]).Zip(sizes, (value, size) => value / size)];

    /// <summary>How far other hypotheses would move the mean statistics, from some paths of each.</summary>
    public double[][] Shifts(Hypothesis[] others, int paths)
    {
        double[][] byPath = rehearsal.Simulate([.. Enumerable.Repeat(others, paths).SelectMany(each => each)], anchor).ByPath;
        double[][] shifts = Array.ConvertAll(others, _ => Simd.Difference(Gap, Total(observed)));
        foreach ((int path, double[] statistics) in byPath.Index())
        {
            Simd.AddScaled(1.0 / paths, Total(statistics), shifts[path % others.Length]);
        }

        return shifts;
    }

    /// <summary>Each observed decision's statistics less their mean over the paths.</summary>
    public IEnumerable<double[]> GapsByDecision() => Simd.Difference(observed, simulated).Chunk(rehearsal.Statistics);

    /// <summary>Leaves the residuals in place of the responses, and returns a row of coefficients for each regressor.</summary>
    private static double[][] TakeOutRegression(double[][] responses, double[][] regressors)
    {
        int size = regressors[0].Length;
        var products = new double[size * size];
        Array.ForEach(regressors, row => AddOuter(row, products));
        var equations = new NormalEquations(size).Factor(products);
        double[][] coefficients = [.. regressors[0].Select(_ => new double[responses[0].Length])];
        foreach ((double[] row, double[] response) in regressors.Zip(responses))
        {
            foreach ((double share, double[] sum) in equations.Solve(row).Zip(coefficients))
            {
                Simd.AddScaled(share, response, sum);
            }
        }

        foreach ((double[] row, double[] response) in regressors.Zip(responses))
        {
            for (int regressor = 0; regressor < size; regressor++)
            {
                Simd.AddScaled(-row[regressor], coefficients[regressor], response);
            }
        }

        return coefficients;
    }

    private static void AddOuter(ReadOnlySpan<double> vector, double[] products)
    {
        for (int row = 0; row < vector.Length; row++)
        {
            Simd.AddScaled(vector[row], vector, products.AsSpan(row * vector.Length));
        }
    }

    private double[] Total(double[] parts)
    {
        var total = new double[rehearsal.Statistics];
        for (int first = 0; first < parts.Length; first += total.Length)
        {
            Simd.AddScaled(1, parts.AsSpan(first, total.Length), total);
        }

        return total;
    }

    /// <summary>The sum of the blocks' covariances, as correlations and the sizes that they were divided by.</summary>
    private (NormalEquations Correlations, double[] Sizes) Covariance(double[][] residuals)
    {
        int count = rehearsal.Statistics;
        var products = new double[count * count];
        foreach (double[] path in residuals)
        {
            for (int first = 0; first < path.Length; first += count)
            {
                AddOuter(path.AsSpan(first, count), products);
            }
        }

        var deviations = new double[count];
        for (int i = 0; i < count; i++)
        {
            products[i * (count + 1)] =
                (1 + Ridge) * products[i * (count + 1)] + residuals.Length * Auxiliary.LeastVariance(rehearsal.Space, i);
            deviations[i] = Math.Sqrt(products[i * (count + 1)] / residuals.Length + Tolerance.Underflow);
        }

        double[] correlations =
            [.. products.Select((sum, entry) => sum / residuals.Length / deviations[entry / count] / deviations[entry % count])];
        return (new NormalEquations(count).Factor(correlations), deviations);
    }
}
