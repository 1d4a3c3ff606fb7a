namespace InversePortfolio;

/// <summary>Descends a loss within a space of term weights, from a starting point to a nearby minimum.</summary>
internal abstract class LocalSearch(LossFunction loss, Coordinates space)
{
    /// <summary>A tolerance for a fit that is reported.</summary>
    public const double Thorough = 1e-11;

    /// <summary>A tolerance that ranks the minima reached from several starts.</summary>
    public const double Ranking = 1e-7;

    /// <summary>A tolerance for looking around a minimum that is already known.</summary>
    public const double Exploring = 1e-6;

    /// <summary>A tolerance for the many refits behind an interval: far below the sampling error of one.</summary>
    public const double Quick = 1e-5;

    private readonly double[] termWeights = new double[space.Terms];

    public Coordinates Space { get; } = space;

    /// <summary>The loss at or next to the last minimum.</summary>
    public LocalQuadratic AtMinimum { get; private set; } = new(space.Terms);

    /// <summary>Whether the last descent was still gaining when it reached its limit of steps.</summary>
    public bool IsUnfinished { get; protected set; }

    protected LocalQuadratic AtTrial { get; private set; } = new(space.Terms);

    /// <summary>A search of the paper's loss: by its slopes if the model has any, otherwise by trial.</summary>
    public static LocalSearch OfLoss(LossFunction loss, InverseProblem problem, Restrictions restrictions)
    {
        Coordinates space = Coordinates.PerUnitRisk(restrictions);
        return problem.HasSlopes ? new GaussNewton(loss, space) : new PatternSearch(loss, space, problem);
    }

    /// <summary>Returns the term weights reached, stopping when a step gains less than <paramref name="tolerance"/> of the value.</summary>
    public double[] Minimise(double[] start, double[] counts, double tolerance)
    {
        double[] point = Space.Locate(start);
        Try(point, counts);
        AcceptTrial();
        if (double.IsFinite(AtMinimum.Value))
        {
            Descend(point, counts, tolerance);
        }

        return Space.SolverWeights(point);
    }

    protected abstract void Descend(double[] point, double[] counts, double tolerance);

    protected double Try(ReadOnlySpan<double> point, ReadOnlySpan<double> counts)
    {
        Space.TermWeights(point, termWeights);
        try
        {
            loss.Evaluate(termWeights, counts, AtTrial);
        }
        catch (ComputationException)
        {
            // A search strays to absurd term weights, where no optimum can be certified. It turns back; a result is always solved again.
            AtTrial.Clear();
            AtTrial.Value = double.PositiveInfinity;
        }

        return AtTrial.Value;
    }

    protected void AcceptTrial() => (AtMinimum, AtTrial) = (AtTrial, AtMinimum);

    protected void Displace(ReadOnlySpan<double> point, double length, ReadOnlySpan<double> step, Span<double> result)
    {
        for (int i = 0; i < point.Length; i++)
        {
            result[i] = Math.Clamp(point[i] + length * step[i], Space.Lower[i], Space.Upper[i]);
        }
    }
}
