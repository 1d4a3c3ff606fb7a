namespace InversePortfolio;

/// <summary>Follows one quantity's profile away from the minimum, on one side, until the loss has risen as far as noise allows.</summary>
internal sealed class ProfileWalk
{
    private const int MostSteps = 60;

    // A height this close to 1 is on the bound.
    private const double Near = 0.02;

    private readonly ProfileLoss profile;
    private readonly Quantity quantity;
    private readonly int direction;
    private readonly double allowedRise;
    private readonly double? guess;
    private readonly double centre;

    // Distances are in the quantity's own units or, from an infinite centre, in those of its reciprocal.
    private readonly double unit;
    private readonly double furthest;

    /// <param name="profile">The loss.</param>
    /// <param name="quantity">A free quantity.</param>
    /// <param name="direction">1 for the upper bound, -1 for the lower.</param>
    /// <param name="allowedRise">The rise in loss that noise could explain.</param>
    /// <param name="guess">How far a parabola would put the bound, if the loss is like one.</param>
    public ProfileWalk(ProfileLoss profile, Quantity quantity, int direction, double allowedRise, double? guess)
    {
        this.profile = profile;
        this.quantity = quantity;
        this.direction = direction;
        this.allowedRise = allowedRise;
        this.guess = guess > 0 && double.IsFinite(guess.Value) ? guess : null;
        centre = quantity.Value(profile.Minimum.TermWeights);
        double typical = profile.Typical.Size(quantity);
        unit = double.IsFinite(centre) ? typical : 1 / typical;
        furthest = double.IsFinite(centre) ? Math.Abs(SearchEnd() - centre) : 1e4 * unit;
    }

    private double Limit => direction < 0 ? quantity.Least : quantity.Greatest;

    private double Offset => double.IsFinite(centre) ? Math.Abs(centre) : 0;

    public ProfileBound Bound()
    {
        if (double.IsNaN(centre) || (double.IsInfinity(centre) && direction * centre > 0))
        {
            return new(Limit, IsFlat: true, profile.Minimum.TermWeights);
        }

        var inside = new Step(0, 0, profile.Minimum.TermWeights);
        var unknown = new Step(double.PositiveInfinity, 0, profile.Minimum.TermWeights);
        Step outside = unknown;
        double distance = guess ?? 0.01 * (Offset + 0.1 * unit);
        for (int attempt = 0; attempt < MostSteps; attempt++)
        {
            Step step = Climb(Math.Min(distance, furthest), inside.TermWeights);
            if (step.Height <= 1 && step.Distance == furthest)
            {
                // A cost may well be 0, and a speed 1. Every other end is only where the search stops.
                bool isNatural = double.IsFinite(Limit) && !quantity.IsRho;
                return new(Limit, !isNatural || StartsFlat(furthest), step.TermWeights);
            }

            inside = step.Height <= 1 ? step : inside;
            outside = step.Height <= 1 ? outside : step;
            bool isOnBound = Math.Abs(step.Height - 1) < Near;
            if (isOnBound || inside.Distance > 0.97 * outside.Distance || outside.Distance < Tolerance.Solved * (Offset + unit))
            {
                Step end = isOnBound ? step : outside;
                if (Escape(end) is not { } lower)
                {
                    return Ending(isOnBound ? Math.Min(furthest, end.Distance / end.Height) : end.Distance, end.TermWeights);
                }

                (inside, outside) = (lower, unknown);
            }

            distance = Next(inside, outside, attempt);
        }

        return new(Limit, IsFlat: true, inside.TermWeights) { IsUnfinished = true };
    }

    /// <summary>Extrapolates until the bound is passed, in strides along any ledge just under it, and then interpolates.</summary>
    private static double Next(Step inside, Step outside, int attempt)
    {
        if (double.IsInfinity(outside.Distance))
        {
            return inside.Distance * Math.Clamp(1 / inside.Height, Math.Clamp(attempt / 2.0, 1, 4), 4);
        }

        double share = (1 - inside.Height) / (outside.Height - inside.Height);
        return double.Lerp(inside.Distance, outside.Distance, Math.Clamp(share, 0.2, 0.9));
    }

    private double SearchEnd()
    {
        if (!quantity.IsRho)
        {
            return double.IsFinite(Limit) ? Limit : direction * 1e3 * (unit + Math.Abs(centre));
        }

        if (direction < 0)
        {
            return Math.Min(centre, Restrictions.LeastRiskAversion);
        }

        return profile.MayIgnoreReturn ? 1e4 * (unit + centre) : Restrictions.GreatestRiskAversion;
    }

    private double ValueAt(double distance) => double.IsFinite(centre)
        ? distance < furthest ? centre + direction * distance : SearchEnd()
        : -direction / distance;

    /// <summary>
    /// Where the loss is no parabola a local search is easily trapped, and would invent a bound. So a bound there must survive a search
    /// from scratch. Returns the step that this reaches, if it is inside.
    /// </summary>
    private Step? Escape(Step bound) =>
        bound.Distance <= 3 * guess || !double.IsFinite(centre) ? null
        : Climb(bound.Distance, bound.TermWeights, fromScratch: true) is { Height: < 1 - Near } lower ? lower : null;

    private Step Climb(double distance, double[] from, bool fromScratch = false)
    {
        if (distance == 0)
        {
            return new(0, 0, from);
        }

        LocalMinimum held = profile.At(quantity, ValueAt(distance), from, fromScratch);

        // A value at which nothing could be solved has not been ruled out.
        return double.IsInfinity(held.Loss)
            ? new(distance, 0, from)
            : new(distance, Math.Sqrt(Math.Max(0, held.Loss - profile.Minimum.Loss) / allowedRise), held.TermWeights);
    }

    private ProfileBound Ending(double distance, double[] termWeights) =>
        new(Math.Clamp(ValueAt(distance), quantity.Least, quantity.Greatest), !double.IsFinite(centre)
            || StartsFlat(distance), termWeights);

    /// <summary>The minimum may lie on the rim of a plateau, where its own Jacobian shows nothing amiss.</summary>
    private bool StartsFlat(double bound) =>
        bound > 0 && Climb(bound / 10, profile.Minimum.TermWeights) is { Height: < 0.05 } near
            && profile.IsFlatAt(quantity, near.TermWeights);

    /// <summary>
    /// The height is the square root of the rise over the allowed rise: linear in distance on a parabola, and 1 at the bound.
    /// </summary>
    private sealed record Step(double Distance, double Height, double[] TermWeights);
}
