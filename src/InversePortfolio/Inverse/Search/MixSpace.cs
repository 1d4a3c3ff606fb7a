namespace InversePortfolio;

/// <summary>
/// Coordinates for the mixes that some restrictions allow. Only proportions matter, so one weight is the unit. Each other ray has
/// a coordinate, which is the weight of its first term, and the mix is affine in them.
/// </summary>
internal sealed class MixSpace
{
    private readonly Objective objective;
    private readonly int? unitTerm;
    private readonly double[] origin;
    private readonly Axis[] axes;

    /// <param name="restrictions">What is held.</param>
    /// <param name="unitTerm">The term whose own weight is 1; null for the variance's, which is rho's and lambda's together.</param>
    private MixSpace(Restrictions restrictions, int? unitTerm)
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
            double[] direction = AsMix(ray);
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
                found.Add(new Axis(objective.AdjustmentPlace.GetValueOrDefault(), direction, 0, 1));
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
    public static MixSpace PerUnitRisk(Restrictions restrictions) => new(restrictions, null);

    /// <summary>One term has weight 1. With return's, the coordinates are <c>(rho, tau, ...)</c>.</summary>
    public static MixSpace PerUnitOf(int term, Restrictions restrictions) => new(restrictions, term);

    /// <summary>The same kind of space under other restrictions.</summary>
    public MixSpace Under(Restrictions others) => others == Restrictions ? this : new(others, unitTerm);

    /// <summary>The term whose weight a coordinate is.</summary>
    public int TermOf(int coordinate) => axes[coordinate].Term;

    /// <summary>The point nearest to a mix.</summary>
    public double[] Locate(ReadOnlySpan<double> mix)
    {
        double unit = Math.Max(Unit(mix), 1e-300);
        var point = new double[Size];
        for (int i = 0; i < point.Length; i++)
        {
            point[i] = Math.Clamp(objective.OwnWeight(mix, axes[i].Term) / unit, Lower[i], Upper[i]);
        }

        return point;
    }

    public void Mix(ReadOnlySpan<double> point, Span<double> mix)
    {
        origin.CopyTo(mix);
        for (int i = 0; i < axes.Length; i++)
        {
            foreach ((int term, double weight) in axes[i].Parts)
            {
                mix[term] += weight * point[i];
            }
        }
    }

    /// <summary>The mix at a point, scaled as solvers take it.</summary>
    public double[] SolverMix(ReadOnlySpan<double> point)
    {
        var mix = new double[Terms];
        Mix(point, mix);
        return unitTerm is null ? mix : objective.FromOwnWeights(objective.OwnWeights(mix));
    }

    /// <summary>Writes a linear function of the mix in these coordinates, and returns its constant.</summary>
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

    /// <summary>How a piece's weights move with one coordinate.</summary>
    public double[] Column(int coordinate, AffinePiece piece, int assets)
    {
        var column = new double[assets];
        foreach ((int term, double weight) in axes[coordinate].Parts)
        {
            Simd.AddScaled(weight, piece.Slopes(term), column);
        }

        return column;
    }

    /// <summary>The coordinates that are not on a side of the box.</summary>
    public int[] Interior(ReadOnlySpan<double> mix)
    {
        double[] point = Locate(mix);
        return [.. Enumerable.Range(0, Size).Where(i => point[i] > Lower[i] && point[i] < Upper[i])];
    }

    /// <summary>The gradient of a quantity with respect to the coordinates.</summary>
    public double[] Gradient(Quantity quantity, ReadOnlySpan<double> point)
    {
        var mix = new double[Terms];
        var gradient = new double[Size];
        Mix(point, mix);
        Project(quantity.Gradient(mix), gradient);
        return gradient;
    }

    /// <summary>Whether a quantity has run to the end of rho's search range, or has no finite value.</summary>
    public bool IsAtEdge(Quantity quantity, ReadOnlySpan<double> point, ReadOnlySpan<double> mix)
    {
        if (!(quantity.Bottom(mix) > 0) || (quantity.IsRho && quantity.Top(mix) <= 0))
        {
            return true;
        }

        if (axes is not [{ Term: Objective.ReturnTerm or Objective.RiskTerm } scale, ..])
        {
            return false;
        }

        bool atLower = scale.Lower > 0 && point[0] <= scale.Lower * (1 + 1e-9);
        bool atUpper = point[0] >= scale.Upper * (1 - 1e-9);
        bool rhoIsGreatest = scale.Term == Objective.ReturnTerm ? atLower : atUpper;
        return rhoIsGreatest ? quantity.IsLevel : atLower || atUpper;
    }

    private double Unit(ReadOnlySpan<double> mix) => unitTerm is int term ? objective.OwnWeight(mix, term) : mix[Objective.RiskTerm];

    private double[] AsMix(List<(int Term, double Weight)> ray)
    {
        var mix = new double[Terms];
        foreach ((int term, double weight) in ray)
        {
            mix[term] += weight;
            mix[Objective.RiskTerm] += term == objective.AdjustmentPlace ? weight : 0;
        }

        return mix;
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

    /// <summary>How the mix moves with one coordinate, and that coordinate's range.</summary>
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
