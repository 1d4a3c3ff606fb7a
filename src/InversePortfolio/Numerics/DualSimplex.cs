namespace InversePortfolio;

/// <summary>
/// Minimises <c>c'v</c> over a box and rows <c>a'v &gt;= b</c>, for few variables and rows that are generated on demand.
/// The basis is a set of rows that meet in a vertex; the most violated row enters it until none is violated.
/// Rows are kept between solves.
/// </summary>
internal sealed class DualSimplex
{
    private const double TightestTolerance = 1e-12, LoosestTolerance = 1e-9;
    private const double SmallestPivot = 1e-9;

    private readonly int size;
    private readonly List<double[]> rows = [];
    private readonly List<double> limits = [];
    private readonly int[] basis;
    private readonly double[][] edges;
    private readonly double[] multipliers;
    private readonly double[] rates;
    private readonly double[] vertex;

    public DualSimplex(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        size = lower.Length;
        basis = new int[size];
        (multipliers, rates, vertex) = (new double[size], new double[size], new double[size]);
        edges = [.. basis.Select(_ => new double[size])];
        for (int variable = 0; variable < size; variable++)
        {
            Add(Unit(variable, 1), lower[variable]);
            Add(Unit(variable, -1), -upper[variable]);
        }
    }

    /// <summary>Adds, with <see cref="Add"/>, any rows that the vertex violates.</summary>
    public delegate void RowSource(ReadOnlySpan<double> vertex);

    public ReadOnlySpan<double> Vertex => vertex;

    /// <summary>Whether a row of the basis is the upper side of the box.</summary>
    public bool IsUpperBound(int position) => basis[position] < 2 * size && basis[position] % 2 == 1;

    /// <summary>The side of the box that a row of the basis is, or null for a generated row.</summary>
    public (int Variable, bool IsUpper)? BoxSide(int position) =>
        basis[position] < 2 * size ? (basis[position] / 2, IsUpperBound(position)) : null;

    public ReadOnlySpan<double> BasisRow(int position) => rows[basis[position]];

    /// <summary>The direction that leaves one row of the basis and keeps the others. Its cost is that row's multiplier.</summary>
    public ReadOnlySpan<double> Edge(int position) => edges[position];

    /// <summary>Keeps <paramref name="row"/>, whose largest entry should be near 1.</summary>
    public void Add(double[] row, double limit)
    {
        rows.Add(row);
        limits.Add(limit);
    }

    /// <summary>Returns false when the rows contradict each other, or no optimal vertex was reached.</summary>
    public bool Minimise(ReadOnlySpan<double> cost, RowSource source)
    {
        StartAtBestCorner(cost);
        double tolerance = TightestTolerance;
        for (int pivots = 0; pivots < 500 * size + 1000; pivots++)
        {
            int entering = MostViolated(0, tolerance);
            if (entering < 0)
            {
                Refine();
                int known = rows.Count;
                source(vertex);
                entering = MostViolated(known, tolerance);
            }

            if (entering < 0)
            {
                return true;
            }

            // Where the feasible set has no interior, rounding alone can violate a row that no pivot mends.
            if (!Pivot(entering) && (tolerance *= 8) > LoosestTolerance)
            {
                return false;
            }
        }

        return false;
    }

    private double[] Unit(int variable, double sign)
    {
        var unit = new double[size];
        unit[variable] = sign;
        return unit;
    }

    private void StartAtBestCorner(ReadOnlySpan<double> cost)
    {
        double largest = 0;
        foreach (double entry in cost)
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        for (int variable = 0; variable < size; variable++)
        {
            double sign = cost[variable] >= 0 ? 1 : -1;
            basis[variable] = 2 * variable + (sign > 0 ? 0 : 1);
            vertex[variable] = sign * limits[basis[variable]];
            edges[variable].AsSpan().Clear();
            edges[variable][variable] = sign;

            // Unequal costs at the level of rounding break the ties on which the method could cycle.
            multipliers[variable] = Math.Abs(cost[variable]) + 1e-14 * largest * (1 + Math.Sqrt(variable + 2) % 1);
        }
    }

    private int MostViolated(int first, double tolerance)
    {
        int worst = -1;
        double violation = tolerance * (1 + Math.Sqrt(Simd.Dot(vertex, vertex)));
        for (int row = first; row < rows.Count; row++)
        {
            double shortfall = limits[row] - Simd.Dot(rows[row], vertex);
            if (shortfall > violation)
            {
                (worst, violation) = (row, shortfall);
            }
        }

        return worst;
    }

    private bool Pivot(int entering)
    {
        int leaving = -1;
        double ratio = double.PositiveInfinity;
        for (int position = 0; position < size; position++)
        {
            double rate = rates[position] = Simd.Dot(rows[entering], edges[position]);
            if (rate > 0 && multipliers[position] < ratio * rate
                && rate > SmallestPivot * Math.Sqrt(Simd.Dot(edges[position], edges[position])))
            {
                (leaving, ratio) = (position, multipliers[position] / rate);
            }
        }

        if (leaving < 0)
        {
            return false;
        }

        double[] edge = edges[leaving];
        for (int variable = 0; variable < size; variable++)
        {
            edge[variable] /= rates[leaving];
        }

        for (int position = 0; position < size; position++)
        {
            if (position != leaving && rates[position] != 0)
            {
                Simd.AddScaled(-rates[position], edge, edges[position]);
                multipliers[position] = Math.Max(0, multipliers[position] - ratio * rates[position]);
            }
        }

        (basis[leaving], multipliers[leaving]) = (entering, ratio);
        double length = limits[entering] - Simd.Dot(rows[entering], vertex);
        Simd.AddScaled(length, edge, vertex);
        if (length * length * Simd.Dot(edge, edge) > 1e4)
        {
            Refine();
        }

        return true;
    }

    /// <summary>Puts the vertex back on the rows of the basis, from which rounding moves it.</summary>
    private void Refine()
    {
        for (int position = 0; position < size; position++)
        {
            Simd.AddScaled(limits[basis[position]] - Simd.Dot(rows[basis[position]], vertex), edges[position], vertex);
        }
    }
}
