namespace InversePortfolio;

/// <summary>Descends a surface within a chart, from a starting point to a nearby minimum.</summary>
internal abstract class LocalSearch(Surface surface, MixSpace chart, int terms)
{
    /// <summary>A tolerance for a fit that is reported.</summary>
    public const double Thorough = 1e-11;

    /// <summary>A tolerance for the many refits behind an interval: far below the sampling error of one.</summary>
    public const double Quick = 1e-5;

    private readonly double[] mix = new double[terms];

    public MixSpace MixSpace { get; } = chart;

    /// <summary>The surface at or next to the last minimum.</summary>
    public LocalQuadratic AtMinimum { get; private set; } = new(terms);

    protected LocalQuadratic AtTrial { get; private set; } = new(terms);

    /// <summary>A search of the paper's loss: by its slopes if the model has any, otherwise by trial.</summary>
    public static LocalSearch OfLoss(Surface loss, InverseProblem problem, double?[] held)
    {
        Objective objective = problem.Objective;
        MixSpace chart = MixSpace.PerUnitRisk(objective, held);
        return objective.Model.IsContinuous
            ? new GaussNewton(loss, chart, objective.Terms.Length) : new PatternSearch(loss, chart, problem);
    }

    /// <summary>Returns the parameters reached, stopping when a step gains less than <paramref name="tolerance"/> of the value.</summary>
    public double[] Minimise(double[] start, ReadOnlySpan<double> counts, double tolerance)
    {
        double[] point = MixSpace.Locate(start);
        Try(point, counts);
        AcceptTrial();
        Descend(point, counts, tolerance);
        return MixSpace.Values(point);
    }

    protected abstract void Descend(double[] point, ReadOnlySpan<double> counts, double tolerance);

    protected double Try(ReadOnlySpan<double> point, ReadOnlySpan<double> counts)
    {
        MixSpace.Mix(point, mix);
        surface.Evaluate(mix, counts, AtTrial);
        return AtTrial.Value;
    }

    protected void AcceptTrial() => (AtMinimum, AtTrial) = (AtTrial, AtMinimum);

    protected void Displace(ReadOnlySpan<double> point, double length, ReadOnlySpan<double> step, Span<double> result)
    {
        for (int i = 0; i < point.Length; i++)
        {
            result[i] = Math.Clamp(point[i] + length * step[i], MixSpace.Lower[i], MixSpace.Upper[i]);
        }
    }
}
