namespace InversePortfolio;

/// <summary>Products of many vectors with many, tile by tile. Vectors are the rows of a row-major matrix.</summary>
internal static class Gram
{
    /// <summary>Adds <c>factor * A A'</c> to the lower triangle of a square row-major matrix.</summary>
    public static void AddLower(double factor, ReadOnlySpan<double> rows, int count, int length, Span<double> target) =>
        Add(factor, rows, count, rows, count, length, target, lowerOnly: true);

    /// <summary><c>A B'</c>, row-major.</summary>
    public static double[] Products(ReadOnlySpan<double> left, int leftCount, ReadOnlySpan<double> right, int rightCount, int length)
    {
        var products = new double[leftCount * rightCount];
        Add(1, left, leftCount, right, rightCount, length, products, lowerOnly: false);
        return products;
    }

    /// <summary><c>A A'</c>, exactly symmetric.</summary>
    public static double[] Of(ReadOnlySpan<double> rows, int count, int length)
    {
        var products = new double[count * count];
        AddLower(1, rows, count, length, products);
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                products[column * count + row] = products[row * count + column];
            }
        }

        return products;
    }

    private static void Add(
        double factor, ReadOnlySpan<double> left, int leftCount, ReadOnlySpan<double> right, int rightCount, int length,
        Span<double> target, bool lowerOnly)
    {
        Span<double> tile = stackalloc double[Tile.Rows * Tile.Columns];
        for (int top = 0; top < leftCount; top += Tile.Rows)
        {
            int end = lowerOnly ? Math.Min(rightCount, top + Tile.Rows) : rightCount;
            for (int first = 0; first < end; first += Tile.Columns)
            {
                // A tile that overhangs the edge repeats the last vector, and those products are dropped.
                Tile.Dots(
                    length,
                    Row(left, top, leftCount), Row(left, top + 1, leftCount), Row(left, top + 2, leftCount), Row(left, top + 3, leftCount),
                    Row(right, first, rightCount), Row(right, first + 1, rightCount), Row(right, first + 2, rightCount), tile);
                for (int row = top; row < Math.Min(leftCount, top + Tile.Rows); row++)
                {
                    for (int column = first; column < Math.Min(lowerOnly ? row + 1 : rightCount, first + Tile.Columns); column++)
                    {
                        target[row * rightCount + column] += factor * tile[(row - top) * Tile.Columns + column - first];
                    }
                }
            }
        }

        ReadOnlySpan<double> Row(ReadOnlySpan<double> matrix, int index, int count) => matrix[(Math.Min(index, count - 1) * length)..];
    }
}
