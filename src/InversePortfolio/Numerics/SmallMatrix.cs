namespace InversePortfolio;

/// <summary>Symmetric matrices of a few rows, stored by rows, for work that is repeated too often to allocate.</summary>
internal static class SmallMatrix
{
    private const double Dependent = 1e-13;

    /// <summary>Inverts in place by sweeping, and returns the log of the determinant. A row that earlier ones explain becomes 0.</summary>
    public static double Invert(Span<double> matrix, int size)
    {
        Span<double> diagonal = stackalloc double[size];
        for (int i = 0; i < size; i++)
        {
            diagonal[i] = matrix[i * size + i];
        }

        double logDeterminant = 0;
        for (int k = 0; k < size; k++)
        {
            Span<double> row = matrix.Slice(k * size, size);
            double inverse = row[k] > Dependent * diagonal[k] + Tolerance.Underflow ? 1 / row[k] : 0;
            logDeterminant += inverse > 0 ? Math.Log(row[k]) : 0;
            row[k] = 1;
            for (int j = 0; j < size; j++)
            {
                row[j] *= inverse;
            }

            for (int i = 0; i < size; i++)
            {
                if (i != k)
                {
                    double factor = matrix[i * size + k];
                    matrix[i * size + k] = 0;
                    Simd.AddScaled(-factor, row, matrix.Slice(i * size, size));
                }
            }
        }

        return logDeterminant;
    }

    public static void Multiply(ReadOnlySpan<double> matrix, ReadOnlySpan<double> vector, Span<double> product)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            product[i] = Simd.Dot(matrix.Slice(i * vector.Length, vector.Length), vector);
        }
    }

    /// <summary><c>A B A</c>, exactly symmetric.</summary>
    public static double[] Between(double[] outer, double[] inner, int size)
    {
        var product = new double[size * size];
        var half = new double[size];
        for (int i = 0; i < size; i++)
        {
            Multiply(inner, outer.AsSpan(i * size, size), half);
            for (int j = 0; j <= i; j++)
            {
                product[i * size + j] = product[j * size + i] = Simd.Dot(half, outer.AsSpan(j * size, size));
            }
        }

        return product;
    }
}
