namespace InversePortfolio;

/// <summary>
/// The preferences under which every observed portfolio is exactly optimal. They form a polyhedron, whose extent is
/// found by linear programmes that generate violated optimality conditions as they go.
/// </summary>
internal sealed class IdentifiedSet(InverseProblem problem, double[] counts)
{
    // In multiples of a parameter's typical value. An extreme that depends on this box is reported as open.
    private const double Far = 1e5;

    private readonly OptimalityConditions conditions = OptimalityConditions.Of(problem, problem.Observed, tradeTolerance: 1e-9);
    private readonly double[] typical = problem.TypicalValues(counts);
    private readonly Dictionary<double?[], Programme> programmes = [];

    /// <summary>The least and greatest value of a free parameter, or null if no preferences fit exactly.</summary>
    public (double Lower, double Upper)? Range(int parameter, double?[] held)
    {
        Programme programme = For(held);
        if (programme.Extreme(parameter, 1) is not { } least || programme.Extreme(parameter, -1) is not { } greatest)
        {
            return null;
        }

        if (parameter == 0 && least <= InverseProblem.LeastRiskAversion * (1 + 1e-6))
        {
            least = 0;
        }

        if (!problem.Objective.Parameters[parameter].MultipliesRisk)
        {
            return (least, greatest);
        }

        // The programme bounds rho times this parameter. Dividing gives an outer range, exact when rho is a point.
        return (held[0] is double rho ? (rho, rho) : Range(0, held)) is (double leastRho, double greatestRho)
            ? (least / greatestRho, double.IsFinite(greatest) && leastRho > 0 ? greatest / leastRho : double.PositiveInfinity)
            : null;
    }

    /// <summary>The mean of the extreme points, or null if the set is empty.</summary>
    public double[]? Centre(double?[] held)
    {
        Programme programme = For(held);
        var centre = new double[programme.MixSpace.Size];
        foreach (int parameter in Enumerable.Range(0, held.Length).Where(p => held[p] is null))
        {
            foreach (double sign in (double[])[1, -1])
            {
                if (programme.Extreme(parameter, sign) is null)
                {
                    return null;
                }

                Simd.AddScaled(0.5 / centre.Length, programme.Point, centre);
            }
        }

        return programme.MixSpace.Values(centre);
    }

    private Programme For(double?[] held) => programmes.TryGetValue(held, out Programme? known)
        ? known
        : programmes[held] = new Programme(conditions, counts, MixSpace.PerUnitReturn(problem.Objective, held), typical);

    /// <summary>The linear programme, in coordinates divided by their typical values.</summary>
    private sealed class Programme
    {
        private readonly OptimalityConditions conditions;
        private readonly double[] counts;
        private readonly double[] units;
        private readonly double[] mix;
        private readonly DualSimplex simplex;

        public Programme(OptimalityConditions conditions, double[] counts, MixSpace chart, double[] typical)
        {
            (this.conditions, this.counts, MixSpace, units) = (conditions, counts, chart, chart.Locate(typical));
            (mix, Point) = (new double[typical.Length + 1], new double[chart.Size]);
            simplex = new DualSimplex(
                [.. chart.Lower.Select((bound, i) => bound / units[i])],
                [.. chart.Upper.Select((bound, i) => Math.Min(Far, bound / units[i]))]);
        }

        public MixSpace MixSpace { get; }

        /// <summary>The last extreme point.</summary>
        public double[] Point { get; }

        /// <summary>The least (sign 1) or greatest (sign -1) value of the parameter's coordinate.</summary>
        public double? Extreme(int parameter, double sign)
        {
            int coordinate = MixSpace.CoordinateOf(parameter);
            var cost = new double[MixSpace.Size];
            cost[coordinate] = sign;
            if (!simplex.Minimise(cost, AddViolated))
            {
                return null;
            }

            bool open = Enumerable.Range(0, MixSpace.Size)
                .Any(position => simplex.IsUpperBound(position) && Simd.Dot(cost, simplex.Edge(position)) > 1e-8);
            return !open ? Point[coordinate] : sign > 0 ? 0 : double.PositiveInfinity;
        }

        private void AddViolated(ReadOnlySpan<double> vertex)
        {
            for (int i = 0; i < Point.Length; i++)
            {
                Point[i] = Math.Max(MixSpace.Lower[i], vertex[i] * units[i]);
            }

            MixSpace.Mix(Point, mix);
            for (int t = 0; t < counts.Length; t++)
            {
                if (counts[t] > 0 && conditions.MostViolated(t, mix) is { } condition)
                {
                    var row = new double[Point.Length];
                    double constant = MixSpace.Project(condition, row);
                    double size = Math.Max(Math.Abs(constant), row.Select((slope, i) => Math.Abs(slope * units[i])).Max());
                    simplex.Add([.. row.Select((slope, i) => -slope * units[i] / size)], constant / size);
                }
            }
        }
    }
}
