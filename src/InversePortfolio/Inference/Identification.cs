namespace InversePortfolio;

/// <summary>Decides each parameter's status. That is a property of the data and the model, so every estimator gets the same.</summary>
internal sealed class Identification
{
    private const double ExactRmse = 1e-9;

    // An exact set narrower than this, relative to the parameter, is a point blurred by rounding.
    private const double PointWidth = 1e-5;

    private readonly Fit fit;
    private readonly InverseProblem problem;
    private readonly double[] minimum;
    private readonly double?[] withReference;
    private readonly Reasons reasons;

    public Identification(Fit fit)
    {
        (this.fit, problem) = (fit, fit.Problem);
        double[] counts = problem.EveryPeriod();
        bool isLeastLoss = fit.Options.Estimator == Estimator.LeastSquares && problem.Penalties.All(penalty => penalty == 0);
        minimum = isLeastLoss ? fit.Values : new LeastSquaresFitter(problem, penalised: false).Fit(counts);
        withReference = problem.FixedWithReference(minimum);
        reasons = new Reasons(problem);

        var profile = new ProfileLoss(problem, minimum);
        MixSpace chart = MixSpace.PerUnitRisk(problem.Objective, withReference);
        var sensitivity = new Sensitivity(chart, minimum, profile.AtMinimum);
        JacobianCondition = sensitivity.ConditionNumber;

        // Rounded weights can be matched exactly by luck, which would claim a precision that they do not have.
        bool matches = profile.AtMinimum.Value <= ExactRmse * ExactRmse * counts.Length * problem.Objective.Assets
            && (problem.History.Resolution < ExactRmse || reasons.TradingPeriods == 0);
        Extent?[]? extents = matches ? ExactExtents(counts) : null;
        IsExact = extents is not null;
        extents ??= ProfileExtents(profile, sensitivity, new NoiseScale(problem, minimum, profile, chart, sensitivity));
        Parameters = [.. extents.Select(Describe)];
    }

    public IReadOnlyList<ParameterEstimate> Parameters { get; }

    public bool IsExact { get; }

    public double JacobianCondition { get; }

    private bool NeedsExtent(int parameter) => withReference[parameter] is null && !reasons.IsConfounded(parameter);

    private Extent?[]? ExactExtents(double[] counts)
    {
        var set = new IdentifiedSet(problem, counts);
        double[] typical = problem.TypicalValues(counts);
        var extents = new Extent?[minimum.Length];
        foreach (int p in problem.Estimated.Where(NeedsExtent))
        {
            if (set.Range(p, problem.RelativeCosts.Contains(p) ? withReference : problem.Fixed) is not (double lower, double upper))
            {
                return null;
            }

            extents[p] = new Extent(lower, upper, IsPoint: upper - lower <= PointWidth * (lower + typical[p]));
        }

        return extents;
    }

    private Extent?[] ProfileExtents(ProfileLoss profile, Sensitivity sensitivity, NoiseScale noise)
    {
        var extents = new Extent?[minimum.Length];
        int[] wanted = [.. problem.Estimated.Where(NeedsExtent)];
        using IWorkProgress? progress = Work.Begin("Profiling the loss", wanted.Length);
        foreach (int p in wanted)
        {
            (double rise, double? distance) = noise.For(p);
            (double lower, bool flatBelow) = profile.Bound(p, -1, rise, distance);
            (double upper, bool flatAbove) = profile.Bound(p, 1, rise, distance);
            extents[p] = new Extent(lower, upper, IsPoint: !flatBelow && !flatAbove && !sensitivity.Loses(p) && reasons.TradingPeriods > 0);
            progress?.Advance();
        }

        return extents;
    }

    private ParameterEstimate Describe(Extent? extent, int p)
    {
        string name = problem.Labels[p];
        if (problem.Fixed[p] is double value)
        {
            return new(name, ParameterStatus.Fixed, value, value, value, reasons.Fixed(p));
        }

        if (reasons.IsConfounded(p))
        {
            return new(name, ParameterStatus.NotIdentified, null, 0, double.PositiveInfinity, Reasons.Confounded);
        }

        if (extent is not (double lower, double upper, bool isPoint))
        {
            return new(name, ParameterStatus.Identified, fit.Values[p], 0, 0, Reasons.Reference);
        }

        return isPoint && problem.Objective.Model.IsContinuous
            ? new(name, ParameterStatus.Identified, fit.Values[p], lower, upper, reasons.Identified(IsExact))
            : new(name, lower > 0 || double.IsFinite(upper) ? ParameterStatus.Bounded : ParameterStatus.NotIdentified, null, lower, upper,
                reasons.NoPoint(p, lower, upper, IsExact));
    }

    private sealed record Extent(double Lower, double Upper, bool IsPoint);
}
