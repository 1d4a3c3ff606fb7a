namespace InversePortfolio;

/// <summary>
/// Coordinates for the term weights that some restrictions allow. Only proportions matter, so one weight is the unit. Each other ray has
/// a coordinate, which is the weight of its first term, and the term weights are affine in them.
/// </summary>
internal sealed class Coordinates
{
    private readonly Objective objective;
    private readonly int? unitTerm;
    private readonly double[] origin;
    private readonly Axis[] axes;

    /// <param name="restrictions">What is held.</param>
    /// <param name="unitTerm">The term whose own weight is 1; null for the variance's, which is rho's and lambda's together.</param>
    private Coordinates(Restrictions restrictions, int? unitTerm)
    {
        Restrictions = restrictions;
        objective = restrictions.Objective;
        this.unitTerm = unitTerm;
        origin = new double[objective.Terms.Length];
        List<Axis> found = [];
        bool hasOrigin = false;

        // Rho's ray goes first, so that it is the origin when lambda's shares the unit with it.
        List<List<(int Term, double Weight)>> rays = restrictions.Rays();
        if (rays is [_, [(Objective.RiskTerm, _), ..], ..])
        {
            rays.Reverse(0, 2);
        }

        foreach (List<(int Term, double Weight)> ray in rays)
        {
            double[] direction = AsTermWeights(ray);
            double unit = Unit(direction);
            if (unit == 0)
            {
                found.Add(Along(ray[0].Term, direction));
                continue;
            }

            direction = Array.ConvertAll(direction, weight => weight / unit);
            if (hasOrigin)
            {
                Simd.AddScaled(-1, origin, direction);
                found.Add(new Axis(objective.RiskTerms[^1], direction, 0, 1));
            }
            else
            {
                origin = direction;
                hasOrigin = true;
            }
        }

        found.Sort((first, second) => first.Term.CompareTo(second.Term));
        axes = [.. found];
        Lower = Array.ConvertAll(axes, axis => axis.Lower);
        Upper = Array.ConvertAll(axes, axis => axis.Upper);
    }

    public Restrictions Restrictions { get; }

    public int Size => axes.Length;

    public int Terms => origin.Length;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>
    /// The variance has weight 1: coordinates <c>(1/rho, tau/rho, ...)</c>, in which optimal weights are piecewise affine.
    /// </summary>
    public static Coordinates PerUnitRisk(Restrictions restrictions) => new(restrictions, null);

    /// <summary>One term has weight 1. With return's, the coordinates are <c>(rho, tau, ...)</c>.</summary>
    public static Coordinates PerUnitOf(int term, Restrictions restrictions) => new(restrictions, term);

    /// <summary>The same kind of space under other restrictions.</summary>
    public Coordinates Under(Restrictions others) => others == Restrictions ? this : new(others, unitTerm);

    /// <summary>The parameter that a coordinate stands for. The weight of return stands for rho, being its reciprocal.</summary>
    public Parameter ParameterOf(int coordinate) => objective.At(Math.Max(axes[coordinate].Term, Objective.RiskTerm));

    /// <summary>The point nearest to given term weights.</summary>
    public double[] Locate(ReadOnlySpan<double> termWeights)
    {
        double unit = Math.Max(Unit(termWeights), Tolerance.Underflow);
        var point = new double[Size];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = Math.Clamp(objective.OwnWeight(termWeights, axes[i].Term) / unit, Lower[i], Upper[i]);
        }

        return point;
    }

    public void TermWeights(ReadOnlySpan<double> point, Span<double> termWeights)
    {
        origin.CopyTo(termWeights);
        for (int i = 0; i < axes.Length; i++)
        {
            foreach ((int term, double weight) in axes[i].Parts)
            {
                termWeights[term] += weight * point[i];
            }
        }
    }

    /// <summary>The term weights at a point, scaled as solvers take it.</summary>
    public double[] SolverWeights(ReadOnlySpan<double> point)
    {
        var termWeights = new double[Terms];
        TermWeights(point, termWeights);
        return unitTerm is null ? termWeights : objective.FromOwnWeights(objective.OwnWeights(termWeights));
    }

    /// <summary>Writes a linear function of the term weights in these coordinates, and returns its constant.</summary>
    public double Project(ReadOnlySpan<double> byTerm, Span<double> byCoordinate)
    {
        for (int i = 0; i < axes.Length; i++)
        {
            byCoordinate[i] = axes[i].Dot(byTerm);
        }

        return Simd.Dot(origin, byTerm);
    }

    public void Project(LocalQuadratic local, Span<double> slope, Span<double> curvature)
    {
        for (int i = 0; i < axes.Length; i++)
        {
            slope[i] = axes[i].Dot(local.Slope);
            for (int j = 0; j <= i; j++)
            {
                double sum = 0;
                foreach ((int term, double weight) in axes[i].Parts)
                {
                    sum += weight * axes[j].Dot(local.CurvatureRow(term));
                }

                curvature[i * axes.Length + j] = curvature[j * axes.Length + i] = sum;
            }
        }
    }

    /// <summary>How a region's weights move with one coordinate.</summary>
    public double[] Column(int coordinate, CriticalRegion region, int assets)
    {
        var column = new double[assets];
        foreach ((int term, double weight) in axes[coordinate].Parts)
        {
            Simd.AddScaled(weight, region.Slopes(term), column);
        }

        return column;
    }

    /// <summary>The coordinates that are not on a side of the box.</summary>
    public int[] Interior(ReadOnlySpan<double> termWeights)
    {
        double[] point = Locate(termWeights);
        return [.. Enumerable.Range(0, Size).Where(i => point[i] > Lower[i] && point[i] < Upper[i])];
    }

    /// <summary>The gradient of a quantity with respect to the coordinates.</summary>
    public double[] Gradient(Quantity quantity, ReadOnlySpan<double> point)
    {
        var termWeights = new double[Terms];
        var gradient = new double[Size];
        TermWeights(point, termWeights);
        Project(quantity.Gradient(termWeights), gradient);
        return gradient;
    }

    /// <summary>Whether a quantity has run to the end of rho's search range, or has no finite value.</summary>
    public bool IsAtEdge(Quantity quantity, ReadOnlySpan<double> point, ReadOnlySpan<double> termWeights)
    {
        if (!(quantity.Bottom(termWeights) > 0) || (quantity.IsRho && quantity.Top(termWeights) <= 0))
        {
            return true;
        }

        if (axes is not [{ Term: Objective.ReturnTerm or Objective.RiskTerm } scale, ..])
        {
            return false;
        }

        bool atLower = scale.Lower > 0 && point[0] <= scale.Lower * (1 + Tolerance.Solved);
        bool atUpper = point[0] >= scale.Upper * (1 - Tolerance.Solved);
        bool rhoIsGreatest = scale.Term == Objective.ReturnTerm ? atLower : atUpper;
        return rhoIsGreatest ? quantity.IsUnscaled : atLower || atUpper;
    }

    private double Unit(ReadOnlySpan<double> termWeights) =>
        unitTerm is int term ? objective.OwnWeight(termWeights, term) : termWeights[Objective.RiskTerm];

    private double[] AsTermWeights(List<(int Term, double Weight)> ray)
    {
        var termWeights = new double[Terms];
        foreach ((int term, double weight) in ray)
        {
            termWeights[term] += weight;
            termWeights[Objective.RiskTerm] += term != Objective.RiskTerm && objective.Terms[term].IsRisk ? weight : 0;
        }

        return termWeights;
    }

    private Axis Along(int term, double[] direction)
    {
        if (term > Objective.RiskTerm)
        {
            return new(term, direction, objective.At(term).IsSigned ? double.NegativeInfinity : 0, double.PositiveInfinity);
        }

        // The range of rho is its own reciprocal, so it serves rho and 1/rho alike.
        bool isOpen = Restrictions.MayIgnoreReturn;
        double lower = isOpen && term == Objective.ReturnTerm ? 0 : Restrictions.LeastRiskAversion;
        double upper = isOpen && term == Objective.RiskTerm ? double.PositiveInfinity : Restrictions.GreatestRiskAversion;
        return new(term, direction, lower, upper);
    }

    /// <summary>How the term weights move with one coordinate, and that coordinate's range.</summary>
    private sealed class Axis(int term, double[] direction, double lower, double upper)
    {
        public int Term { get; } = term;

        public (int Term, double Weight)[] Parts { get; } = NonZero(direction);

        public double Lower { get; } = lower;

        public double Upper { get; } = upper;

        public double Dot(ReadOnlySpan<double> byTerm)
        {
            double sum = 0;
            foreach ((int part, double weight) in Parts)
            {
                sum += weight * byTerm[part];
            }

            return sum;
        }

        private static (int, double)[] NonZero(double[] direction)
        {
            var parts = new (int, double)[direction.Length - direction.AsSpan().Count(0.0)];
            for (int part = 0, count = 0; count < parts.Length; part++)
            {
                parts[count] = (part, direction[part]);
                count += direction[part] == 0 ? 0 : 1;
            }

            return parts;
        }
    }
}
