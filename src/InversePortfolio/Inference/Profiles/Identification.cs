namespace InversePortfolio;

/// <summary>
/// Decides each quantity's status. That is a property of the data and the model, so every estimator gets the same, but for the
/// likelihood, whose model includes the noise.
/// </summary>
internal sealed class Identification
{
    private readonly SearchResult result;
    private readonly SearchResult minimum;
    private readonly InverseProblem problem;
    private readonly Restrictions withReference;
    private readonly Causes causes;
    private readonly Extents extents;
    private readonly Lazy<ParameterEstimate[]> parameters;
    private readonly Lazy<ParameterEstimate[]> ratios;
    private readonly Lock gate = new();

    /// <param name="result">The estimate.</param>
    /// <param name="isRough">Whether to read bounds off the tangent of the loss, unchecked, which takes no further solve.</param>
    /// <param name="confidence">That of the profile-loss bounds.</param>
    public Identification(SearchResult result, bool isRough = false, double confidence = Sandwich.UsualConfidence)
    {
        this.result = result;
        problem = result.Problem;
        minimum = result.Likelihood is null ? result.LeastSquares : result;
        withReference = problem.WithReference(minimum.TermWeights);
        causes = new Causes(problem, result.LeastSquares);
        isRough = (isRough && problem.HasSlopes) || result.Likelihood is not null;
        extents = new Extents(minimum, hasTrades: causes.TradingPeriods > 0, isRough) { Confidence = confidence };
        parameters = new(() => Describe(problem.Parameters), LazyThreadSafetyMode.PublicationOnly);
        ratios = new(DescribeRatios, LazyThreadSafetyMode.PublicationOnly);
    }

    public IReadOnlyList<ParameterEstimate> Parameters => parameters.Value;

    /// <summary>In the order of the problem's ratios.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios => ratios.Value;

    public bool IsExact => extents.IsExact;

    public double JacobianCondition => extents.JacobianCondition;

    public Linearisation Linearisation => extents.Linearisation;

    /// <summary>One of the problem's quantities.</summary>
    public ParameterEstimate this[int index] => index < Parameters.Count ? Parameters[index] : Ratios[index - Parameters.Count];

    /// <summary>The same with bounds at another level.</summary>
    public Identification At(double confidence) => confidence == extents.Confidence || IsExact ? this : new(result, confidence: confidence);

    /// <summary>The parameters go first, so that the solves that ratios start from never depend on what was asked for when.</summary>
    private ParameterEstimate[] DescribeRatios()
    {
        _ = parameters.Value;
        lock (gate)
        {
            ParameterEstimate[] described = Describe(problem.Ratios);
            extents.Release();
            return described;
        }
    }

    private ParameterEstimate[] Describe(Quantity[] quantities)
    {
        lock (gate)
        {
            using IWorkProgress? progress = Work.Begin("Profiling the loss", quantities.Length);
            return Array.ConvertAll(quantities, quantity =>
            {
                ParameterEstimate estimate = Describe(quantity);
                progress?.Advance();
                return estimate;
            });
        }
    }

    private ParameterEstimate Describe(Quantity quantity)
    {
        if (causes.Confounding(quantity) is { } reason)
        {
            return new(quantity.Name, ParameterStatus.NotIdentified, null, quantity.Least, quantity.Greatest, reason);
        }

        if (problem.Restrictions.Determines(quantity))
        {
            double held = quantity.Of(problem.Values(result.TermWeights));
            return new(quantity.Name, ParameterStatus.Fixed, held, held, held, causes.Fixed(quantity));
        }

        double value = Objective.Tidy(quantity.Value(result.TermWeights));
        if (withReference.Determines(quantity))
        {
            return new(quantity.Name, ParameterStatus.Identified, double.IsFinite(value) ? value : 0, 0, 0, Reasons.Reference);
        }

        Extent extent = extents.Of(quantity);
        ParameterEstimate described = Describe(quantity, value, extent);
        Remark? byAsset = !IsExact && Linearisation.CountsAssetsFor(quantity) ? Reasons.ByAsset : null;
        return described with { Why = described.Why.And(extent.IsUnfinished ? Reasons.Unfinished : null).And(byAsset) };
    }

    private ParameterEstimate Describe(Quantity quantity, double value, Extent extent)
    {
        if (extent.IsPoint && !causes.IsHidden(quantity, extent) && problem.HasSlopes && double.IsFinite(value))
        {
            double? elsewhere = result == minimum ? null : quantity.Value(minimum.TermWeights);
            Remark reason = causes.Identified(extent, IsExact, elsewhere, atEnd: value == quantity.Least || value == quantity.Greatest);
            return new(quantity.Name, ParameterStatus.Identified, value, extent.Lower, extent.Upper, reason)
            {
                HasRival = extent.HasRival,
            };
        }

        bool isBounded = extent.Lower > quantity.Least || extent.Upper < quantity.Greatest;
        ParameterStatus status = isBounded ? ParameterStatus.Bounded : ParameterStatus.NotIdentified;
        return new(quantity.Name, status, null, extent.Lower, extent.Upper, causes.NoPoint(quantity, extent, IsExact));
    }
}
