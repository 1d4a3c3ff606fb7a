namespace InversePortfolio;

/// <summary>
/// Coordinates for the mixes that respect the fixed parameters. One term has weight 1, and the mix is affine in the
/// coordinates: first the weight of the other of return and risk, if rho is free, then those of the free parameters.
/// </summary>
internal sealed class MixSpace
{
    private readonly Objective objective;
    private readonly double?[] held;
    private readonly int unitTerm;
    private readonly int[] termOf;
    private readonly double[] origin;

    // How the mix moves with the first coordinate, when rho is free: fixed parameters move with it.
    private readonly double[]? lead;
    private readonly double[] leadCurvature;

    private MixSpace(Objective objective, double?[] held, int unitTerm)
    {
        (this.objective, this.held, this.unitTerm) = (objective, held, unitTerm);
        int scaleTerm = Objective.ReturnTerm + Objective.RiskTerm - unitTerm;
        termOf = [.. Enumerable.Range(0, held.Length).Where(p => held[p] is null).Select(p => p == 0 ? scaleTerm : p + 1)];
        (origin, leadCurvature) = (new double[held.Length + 1], new double[held.Length + 1]);
        var scaled = new double[held.Length + 1];
        (origin[unitTerm], scaled[scaleTerm]) = (1, 1);
        for (int p = 1; p < held.Length; p++)
        {
            int relativeTo = objective.Parameters[p].MultipliesRisk ? Objective.RiskTerm : Objective.ReturnTerm;
            (relativeTo == unitTerm ? origin : scaled)[p + 1] = held[p] ?? 0;
        }

        Lower = new double[Size];
        Upper = [.. termOf.Select(_ => double.PositiveInfinity)];
        if (held[0] is double rho)
        {
            Simd.AddScaled(unitTerm == Objective.RiskTerm ? 1 / rho : rho, scaled, origin);
        }
        else
        {
            // The range of rho is its own reciprocal, so it serves both charts.
            (lead, Lower[0], Upper[0]) = (scaled, InverseProblem.LeastRiskAversion, InverseProblem.GreatestRiskAversion);
        }
    }

    public int Size => termOf.Length;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Risk has weight 1: coordinates <c>(1/rho, tau/rho, ...)</c>, in which optimal weights are piecewise affine.</summary>
    public static MixSpace PerUnitRisk(Objective objective, double?[] held) => new(objective, held, Objective.RiskTerm);

    /// <summary>Return has weight 1: coordinates <c>(rho, tau, ...)</c>, in which residuals are in units of return.</summary>
    public static MixSpace PerUnitReturn(Objective objective, double?[] held) => new(objective, held, Objective.ReturnTerm);

    /// <summary>The same kind of chart with other parameters fixed.</summary>
    public MixSpace Holding(double?[] others) => others == held ? this : new(objective, others, unitTerm);

    /// <summary>The coordinate of a free parameter.</summary>
    public int CoordinateOf(int parameter) => parameter == 0 ? 0 : Array.IndexOf(termOf, parameter + 1);

    /// <summary>The point nearest to these parameters.</summary>
    public double[] Locate(double[] values)
    {
        double[] mix = objective.Mix([held[0] ?? values[0], .. values.AsSpan(1)]), point = new double[Size];
        for (int i = 0; i < Size; i++)
        {
            point[i] = Math.Clamp(mix[termOf[i]] / mix[unitTerm], Lower[i], Upper[i]);
        }

        return point;
    }

    public void Mix(ReadOnlySpan<double> point, Span<double> mix)
    {
        origin.CopyTo(mix);
        Simd.AddScaled(lead is null ? 0 : point[0], lead, mix);
        for (int i = 0; i < Size; i++)
        {
            mix[termOf[i]] = point[i];
        }
    }

    public double[] Values(ReadOnlySpan<double> point)
    {
        double[] mix = new double[origin.Length], values = new double[held.Length];
        Mix(point, mix);
        objective.Unmix(mix, values);
        for (int p = 0; p < values.Length; p++)
        {
            values[p] = held[p] ?? values[p];
        }

        return values;
    }

    /// <summary>Writes a linear function of the mix in these coordinates, and returns its constant.</summary>
    public double Project(ReadOnlySpan<double> byTerm, Span<double> byCoordinate)
    {
        for (int i = 0; i < Size; i++)
        {
            byCoordinate[i] = i == 0 && lead is not null ? Simd.Dot(lead, byTerm) : byTerm[termOf[i]];
        }

        return Simd.Dot(origin, byTerm);
    }

    public void Project(LocalQuadratic local, Span<double> slope, Span<double> curvature)
    {
        Project(local.Slope, slope);
        for (int term = 0; term < leadCurvature.Length && lead is not null; term++)
        {
            leadCurvature[term] = Simd.Dot(lead, local.CurvatureRow(term));
        }

        for (int i = 0; i < Size; i++)
        {
            Project(i == 0 && lead is not null ? leadCurvature : local.CurvatureRow(termOf[i]), curvature[(i * Size)..]);
        }
    }

    /// <summary>The gradient of a free parameter with respect to the coordinates.</summary>
    public double[] Gradient(int parameter, ReadOnlySpan<double> point)
    {
        double[] mix = new double[origin.Length], byTerm = new double[origin.Length], gradient = new double[Size];
        Mix(point, mix);
        int relativeTo = objective.Parameters[parameter].MultipliesRisk ? Objective.RiskTerm : Objective.ReturnTerm;
        byTerm[parameter + 1] = 1 / mix[relativeTo];
        byTerm[relativeTo] = -mix[parameter + 1] / (mix[relativeTo] * mix[relativeTo]);
        Project(byTerm, gradient);
        return gradient;
    }
}
