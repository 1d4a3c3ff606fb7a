namespace InversePortfolio;

/// <summary>
/// The preferences under which every observed portfolio is exactly optimal. They form a cone of term weights. With a quantity's
/// denominator as the unit, its extent is a pair of linear programmes, which generate violated conditions as they go.
/// Covariates that move a weight by a factor bend the cone, and its tangent at the estimate then stands for it.
/// </summary>
internal sealed class IdentifiedSet(InverseProblem problem, double[] counts, double[]? estimate = null)
{
    /// <summary>In multiples of a parameter's typical value. An extreme that depends on this box is reported as open.</summary>
    public const double Far = 1e5;

    private readonly OptimalityConditions conditions =
        OptimalityConditions.Of(problem, problem.Observed, Tolerance.Solved, around: estimate);
    private readonly TypicalInvestor typical = new(problem, counts);
    private readonly Dictionary<(Restrictions, int?), Programme> programmes = [];

    public bool IsEmpty
    {
        get
        {
            Programme programme = Widest(problem.Restrictions);
            return programme.Space.Size > 0 && programme.Extreme(new double[programme.Space.Size]) is null;
        }
    }

    /// <summary>The least and greatest value of a free quantity, or null if its denominator is 0 throughout the set.</summary>
    public (double Lower, double Upper)? Range(Quantity quantity, Restrictions restrictions)
    {
        Programme programme = For(restrictions, quantity.IsShare ? null : quantity.Denominator);
        var slope = new double[programme.Space.Size];
        double constant = programme.Space.Project(quantity.TopRow(), slope);
        if (programme.Extreme(slope) is not { } least || programme.Extreme([.. slope.Select(entry => -entry)]) is not { } negated)
        {
            return null;
        }

        double lower = Math.Max(quantity.Least, constant + least);
        double upper = Math.Min(quantity.Greatest, constant - negated);
        bool atRangeEnd = quantity.IsRho && lower <= Restrictions.LeastRiskAversion * (1 + Tolerance.Input);
        return (atRangeEnd ? 0 : lower, upper);
    }

    /// <summary>The mean of the extreme points, or null if the set is empty.</summary>
    public double[]? Centre()
    {
        Programme programme = Widest(problem.Restrictions);
        var centre = new double[programme.Space.Size];
        for (int side = 0; side < 2 * centre.Length; side++)
        {
            var cost = new double[centre.Length];
            cost[side / 2] = side % 2 == 0 ? 1 : -1;
            if (programme.Extreme(cost) is null)
            {
                return null;
            }

            Simd.AddScaled(0.5 / centre.Length, programme.Point, centre);
        }

        return programme.Space.SolverWeights(centre);
    }

    /// <summary>The programme whose unit is never 0.</summary>
    private Programme Widest(Restrictions restrictions) => For(restrictions, problem.IsTracker ? null : Objective.ReturnTerm);

    private Programme For(Restrictions restrictions, int? unitTerm)
    {
        if (!programmes.TryGetValue((restrictions, unitTerm), out Programme? programme))
        {
            Coordinates space = unitTerm is int term ? Coordinates.PerUnitOf(term, restrictions) : Coordinates.PerUnitRisk(restrictions);
            double[] scale = [.. typical.TermWeights];
            scale[Objective.ReturnTerm] = problem.IsScaleFree ? problem.Rho.Top(scale) : scale[Objective.ReturnTerm];
            programmes[(restrictions, unitTerm)] = programme = new Programme(conditions, counts, space, space.Locate(scale));
        }

        return programme;
    }

    /// <summary>The linear programme, in coordinates divided by their typical values.</summary>
    private sealed class Programme(OptimalityConditions conditions, double[] counts, Coordinates space, double[] units)
    {
        private readonly double[] termWeights = new double[space.Terms];
        private readonly DualSimplex simplex = new(
            [.. space.Lower.Select((bound, i) => Math.Max(-Far, bound / units[i]))],
            [.. space.Upper.Select((bound, i) => Math.Min(Far, bound / units[i]))]);

        public Coordinates Space => space;

        /// <summary>The last extreme point.</summary>
        public double[] Point { get; } = new double[space.Size];

        /// <summary>The least value of a linear function of the coordinates; null if the set is empty.</summary>
        public double? Extreme(double[] slope)
        {
            double[] cost = [.. slope.Select((entry, i) => entry * units[i])];
            double size = Math.Max(Tolerance.Underflow, cost.Max(Math.Abs));
            cost = Array.ConvertAll(cost, entry => entry / size);
            if (!simplex.Minimise(cost, AddViolated))
            {
                return null;
            }

            double pull = Enumerable.Range(0, space.Size).Where(IsFarSide).Sum(position => Simd.Dot(cost, simplex.Edge(position)));

            // So far out along an open direction, the conditions' tolerance alone moves the extreme, and most of that is taken back.
            return pull > 1e-8 ? double.NegativeInfinity : Simd.Dot(slope, Point) + size * pull * 0.999 * Far;
        }

        /// <summary>Whether a row of the basis is a side of the box that only the search needs.</summary>
        private bool IsFarSide(int position) => simplex.BoxSide(position) switch
        {
            (int coordinate, IsUpper: true) => space.Upper[coordinate] > 1,
            (int coordinate, IsUpper: false) => space.Lower[coordinate] < 0,
            _ => false,
        };

        private void AddViolated(ReadOnlySpan<double> vertex)
        {
            for (int i = 0; i < Point.Length; i++)
            {
                Point[i] = Math.Max(space.Lower[i], vertex[i] * units[i]);
            }

            space.TermWeights(Point, termWeights);
            for (int t = 0; t < counts.Length; t++)
            {
                if (counts[t] > 0 && conditions.MostViolated(t, termWeights) is { } condition)
                {
                    var row = new double[Point.Length];
                    double constant = space.Project(condition.Row, row) - condition.Slack;
                    double size = Math.Max(Math.Abs(constant), row.Select((slope, i) => Math.Abs(slope * units[i])).Max());
                    simplex.Add([.. row.Select((slope, i) => -slope * units[i] / size)], constant / size);
                }
            }
        }
    }
}
