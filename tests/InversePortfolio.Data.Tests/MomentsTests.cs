using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace InversePortfolio.Data.Tests;

/// <summary>Each estimator against its published formula, written out in matrices.</summary>
public class MomentsTests
{
    [Theory]
    [InlineData(60, 4)]
    [InlineData(5, 12)]
    public void Ledoit_Wolf_follows_the_lemmas_of_its_paper(int count, int size)
    {
        Matrix<double> returns = Returns(count, size), identity = Matrix<double>.Build.DenseIdentity(size);
        Matrix<double>[] products =
            [.. returns.EnumerateRows().Select(row => row - returns.ColumnSums() / count).Select(x => x.OuterProduct(x))];
        Matrix<double> sample = products.Aggregate((sum, next) => sum + next) / count;
        double m = sample.Trace() / size, d2 = SquaredNorm(sample - m * identity);
        double b2 = Math.Min(d2, products.Sum(product => SquaredNorm(product - sample)) / count / count);

        var covariance = Moments.LedoitWolf(returns.ToRowArrays(), 12).Covariance;
        Assert.InRange(b2 / d2, 0.01, 0.99);
        AssertClose(12 * (b2 / d2 * m * identity + (1 - b2 / d2) * sample), covariance);
        Assert.True(covariance.IsPositiveDefinite);

        double SquaredNorm(Matrix<double> matrix) => (matrix * matrix.Transpose()).Trace() / size;
    }

    [Fact]
    public void Ewma_is_the_weighted_mean_of_products_of_differences_between_periods()
    {
        // This form of an unbiased weighted covariance needs no mean and no correction factor.
        Matrix<double> returns = Returns(30, 3), sum = Matrix<double>.Build.Dense(3, 3);
        double total = 0;
        for (int s = 0; s < 30; s++)
        {
            for (int t = 0; t < s; t++)
            {
                double weight = Math.Pow(2, (s + t) / 7.5);
                Vector<double> difference = returns.Row(s) - returns.Row(t);
                sum += weight * difference.OuterProduct(difference) / 2;
                total += weight;
            }
        }

        var (mean, covariance) = Moments.Ewma(returns.ToRowArrays(), 52, halfLife: 7.5);
        AssertClose(52 * sum / total, covariance);
        Assert.Equal(52 * returns.Column(1).Mean(), mean[1], 12);
    }

    [Fact]
    public void The_sample_covariance_agrees_with_MathNet()
    {
        Matrix<double> returns = Returns(40, 5);
        var expected = Matrix<double>.Build.Dense(5, 5, (i, j) => 252 * returns.Column(i).Covariance(returns.Column(j)));
        AssertClose(expected, Moments.Sample(returns.ToRowArrays(), 252).Covariance);
    }

    private static Matrix<double> Returns(int count, int size)
    {
        var random = new Random(7);
        double[] market = [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() - 0.5)];
        return Matrix<double>.Build.Dense(count, size, (period, _) => 0.01 + 0.1 * (market[period] + random.NextDouble() - 0.5));
    }

    private static void AssertClose(Matrix<double> expected, Covariance actual) =>
        Assert.All(expected.EnumerateIndexed(), entry => Assert.Equal(entry.Item3, actual[entry.Item1, entry.Item2], 1e-13));
}
