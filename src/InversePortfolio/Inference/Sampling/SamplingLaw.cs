namespace InversePortfolio;

/// <summary>How an estimate errs: normally in the coordinates of a space, and cut at the ends of their ranges.</summary>
/// <param name="Space">The coordinates.</param>
/// <param name="TermWeights">The estimate.</param>
/// <param name="Errors">Each coordinate's standard error.</param>
/// <param name="Sample">Vectors of errors, whose correlations are the estimate's.</param>
internal sealed record SamplingLaw(Coordinates Space, double[] TermWeights, double[] Errors, double[][] Sample)
{
    /// <summary>
    /// Draws term weights. Each coordinate takes evenly spaced quantiles of its law, so that the seed decides only how they pair up.
    /// </summary>
    public double[][] Draw(int count, long seed)
    {
        double[] centre = Space.Locate(TermWeights);
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new double[centre.Length])];
        double[][] correlated = Correlated(count, Array.ConvertAll(centre, value => value < 0 ? -1.0 : 1), new(seed, Streams.Bootstrap));
        double[] scores = Spread.NormalScores(count);
        for (int i = 0; i < centre.Length; i++)
        {
            foreach ((int rank, int draw) in Enumerable.Range(0, count).OrderBy(draw => correlated[draw][i]).Index())
            {
                points[draw][i] = Math.Clamp(centre[i] + Errors[i] * scores[rank], Space.Lower[i], Space.Upper[i]);
            }
        }

        return Array.ConvertAll(points, point => Space.SolverWeights(point));
    }

    /// <summary>Normal columns with no sample correlation, as far as their length allows.</summary>
    private static double[][] Uncorrelated(int columns, int count, RandomStream random)
    {
        List<double[]> basis = [[.. Enumerable.Repeat(1 / Math.Sqrt(count), count)]];
        while (basis.Count <= columns)
        {
            double[] column = random.Normals(count, 0, 1);
            foreach (double[] earlier in basis.Take(count / 2))
            {
                Simd.AddScaled(-Simd.Dot(earlier, column), earlier, column);
            }

            double length = Math.Sqrt(Simd.Dot(column, column));
            basis.Add(Array.ConvertAll(column, value => value / length));
        }

        return [.. basis.Skip(1)];
    }

    /// <summary>Each column points the way of its coordinate's sign, so that changing that sign only mirrors the draws.</summary>
    private double[][] Correlated(int count, double[] signs, RandomStream random)
    {
        double[][] columns = [.. signs.Select((_, i) => Array.ConvertAll(Sample, error => error[i]))];
        double[] sizes = Array.ConvertAll(columns, column => Math.Sqrt(Simd.Dot(column, column)) + Tolerance.Underflow);
        var root = new Cholesky();
        for (int i = 0; i < signs.Length; i++)
        {
            double[] correlations = [.. columns.Take(i).Select((other, j) => Simd.Dot(columns[i], other) / sizes[i] / sizes[j])];
            root.TryAppend(correlations, 1 + Tolerance.Input, 0);
        }

        double[][] normals = Uncorrelated(signs.Length, count, random);
        double[][] draws =
            [.. Enumerable.Range(0, count).Select(draw => normals.Zip(signs, (column, sign) => sign * column[draw]).ToArray())];
        Array.ForEach(draws, draw => root.Correlate(draw));
        return draws;
    }
}
