namespace InversePortfolio;

/// <summary>A way to solve the forward problem, and what it can tell those who search over the term weights.</summary>
/// <param name="Create">Makes one period's solver.</param>
/// <param name="HasSlopes">Whether the optimum moves continuously with the term weights, rather than in steps.</param>
/// <param name="HasRegions">Whether it is affine in them on critical regions, so that a solve serves nearby weights too.</param>
internal sealed record SolveMethod(Func<Objective, Period, PeriodSolver> Create, bool HasSlopes, bool HasRegions)
{
    /// <summary>Whether Gauss-Newton's model of the loss is exact on each region.</summary>
    public bool IsPiecewiseAffine => HasSlopes && HasRegions;

    /// <summary>The fastest method that knows every one of the terms.</summary>
    public static SolveMethod For(Term[] terms)
    {
        if (terms.OfType<CvarTerm>().FirstOrDefault() is { } cvar)
        {
            return new((objective, period) => new CvarSolver(objective, period, cvar), HasSlopes: false, HasRegions: true);
        }

        CurvedTerm[] curved = [.. terms.OfType<CurvedTerm>()];
        if (curved.Length == 0)
        {
            return new((objective, period) => new QuadraticSolver(objective, period), HasSlopes: true, HasRegions: true);
        }

        return Array.TrueForAll(curved, term => term.IsDiagonalQuadratic)
            ? new((objective, period) => new RidgeSolver(objective, period), HasSlopes: true, HasRegions: false)
            : new((objective, period) => new NewtonSolver(objective, period), HasSlopes: true, HasRegions: false);
    }
}
