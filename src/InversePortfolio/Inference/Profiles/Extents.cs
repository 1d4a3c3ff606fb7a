namespace InversePortfolio;

/// <summary>Finds the values of each quantity that the data allow: the identified set of exact data, or else profile-loss bounds.</summary>
internal sealed class Extents
{
    private const double ExactRmse = 1e-9;

    // An exact set narrower than this, relative to the quantity, is a point blurred by rounding.
    private const double PointWidth = 1e-5;

    private readonly SearchResult minimum;
    private readonly InverseProblem problem;
    private readonly bool hasTrades;
    private readonly bool isRough;
    private readonly Sensitivity sensitivity;
    private readonly IdentifiedSet? set;
    private ProfileLoss? profile;
    private ProfileLoss? exactProfile;

    public Extents(SearchResult minimum, bool hasTrades, bool isRough)
    {
        this.minimum = minimum;
        this.hasTrades = hasTrades;
        this.isRough = isRough;
        problem = minimum.Problem;
        Linearisation = Linearisation.Of(minimum);
        sensitivity = Linearisation.Sensitivity;
        JacobianCondition = sensitivity.ConditionNumber;

        // Rounded weights can be matched exactly by luck, which would claim a precision that they do not have.
        bool matches = Profile.Minimum.Loss <= ExactRmse * ExactRmse * problem.Weights
            && (problem.History.Resolution < ExactRmse || !hasTrades);
        set = matches && new IdentifiedSet(problem, problem.EveryPeriod(), minimum.TermWeights) is { IsEmpty: false } exact ? exact : null;
    }

    public required double Confidence { get; init; }

    public Linearisation Linearisation { get; }

    public bool IsExact => set is not null;

    public double JacobianCondition { get; }

    private ProfileLoss Profile => profile ??= ProfileLoss.Of(minimum, onTangent: problem.Plan.Linearises || isRough);

    /// <summary>Lets go of the solvers, which a panel of a thousand fits cannot afford to keep.</summary>
    public void Release() => (profile, exactProfile) = (null, null);

    public Extent Of(Quantity quantity) => set is null ? Profiled(quantity)
        : Exact(quantity, set) is var extent && (extent.IsPoint || !DependsOnLooseSlope(quantity, set)) ? extent
        : new(quantity.Least, quantity.Greatest, IsPoint: false);

    /// <summary>
    /// The identified set is only a tangent along a slope that acts by a factor, so a range that rests on one says nothing.
    /// </summary>
    private bool DependsOnLooseSlope(Quantity quantity, IdentifiedSet exact) => problem.Estimated.Any(slope =>
        slope.Parameter.Term is FactorSlope factor && (slope == quantity || quantity.IsMovedBy(factor))
        && !Exact(slope, exact).IsPoint);

    private Extent Exact(Quantity quantity, IdentifiedSet exact)
    {
        Restrictions restrictions = problem.IsRelativeCost(quantity) ? sensitivity.Space.Restrictions : problem.Restrictions;
        if (exact.Range(quantity, restrictions) is (double lower, double upper))
        {
            bool isPoint = upper - lower <= PointWidth * (Math.Abs(lower) + Profile.Typical.Size(quantity))
                && double.IsFinite(upper - lower);
            return new(lower, upper, isPoint);
        }

        // Its denominator is 0 to rounding. It is then beyond the range searched, unless its numerator is 0 too.
        double beyond = IdentifiedSet.Far * Profile.Typical.Size(quantity);
        double share = quantity.Top(minimum.TermWeights) / quantity.Top(Profile.Typical.TermWeights);
        return new(share > 1e-4 ? beyond : quantity.Least, share < -1e-4 ? -beyond : quantity.Greatest, IsPoint: false);
    }

    private Extent Profiled(Quantity quantity)
    {
        (double rise, double? distance) = Linearisation.Allowance(quantity, Confidence);
        ProfileBound below = Bound(quantity, -1, rise, distance);
        ProfileBound above = Bound(quantity, 1, rise, distance);
        bool isPoint = !below.IsFlat && !above.IsFlat && !sensitivity.IsUnidentified(quantity) && hasTrades;
        double[] rivals = [.. minimum.OtherMinima
            .Where(other => other.Loss <= Profile.Minimum.Loss + rise && !problem.IsRelativeCost(quantity))
            .Select(other => quantity.Value(other.TermWeights))
            .Where(value => value < below.Value || value > above.Value)];
        double lower = rivals.Append(below.Value).Min();
        double upper = rivals.Append(above.Value).Max();
        return new(lower, upper, isPoint && (lower > quantity.Least || upper < quantity.Greatest))
        {
            IsUnfinished = below.IsUnfinished || above.IsUnfinished,
            HasRival = rivals.Length > 0 || Profile.Lowest < Profile.Minimum.Loss - rise / 4,
        };
    }

    private ProfileBound Bound(Quantity quantity, int direction, double rise, double? distance)
    {
        ProfileBound bound = new ProfileWalk(Profile, quantity, direction, rise, distance).Bound();
        if (!problem.Plan.Linearises || isRough || !NeedsChecking(quantity, bound, direction))
        {
            return bound;
        }

        // The tangent is trusted unless the true loss has risen far less, or shows a rise where the tangent is flat.
        // That of a panel rises less in any case, and its standard errors allow for it.
        double needed = rise / (problem.History.Clusters.IsPanel ? 8 : 2);
        exactProfile ??= ProfileLoss.Of(minimum, onTangent: false);
        bool isConfirmed =
            !sensitivity.IsUnidentified(quantity) && exactProfile.Evaluate(bound.TermWeights).Value - Profile.Minimum.Loss >= needed;
        return isConfirmed ? bound : new ProfileWalk(exactProfile, quantity, direction, rise, distance).Bound();
    }

    /// <summary>
    /// An open end claims nothing, unless the tangent is flat there and so blind. A cost for one asset, and a level, move the same
    /// regions as the ratios do, so the check of those stands for them.
    /// </summary>
    private bool NeedsChecking(Quantity quantity, ProfileBound bound, int direction)
    {
        if (quantity.Parameter.Asset is not null || !double.IsFinite(quantity.Value(minimum.TermWeights)))
        {
            return false;
        }

        bool isOpen = bound.Value == (direction < 0 ? quantity.Least : quantity.Greatest);
        return isOpen
            ? sensitivity.IsUnidentified(quantity) && !sensitivity.IsRegular && !quantity.IsUnscaled
            : !quantity.IsUnscaled || quantity.IsRho;
    }
}
