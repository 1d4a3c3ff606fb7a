namespace InversePortfolio;

/// <summary>A way to solve the forward problem, and what it can tell those who search over the term weights.</summary>
/// <param name="Create">Makes one period's solver, in another's workspace if it can use that.</param>
/// <param name="HasSlopes">Whether the optimum moves continuously with the term weights, rather than in steps.</param>
/// <param name="HasRegions">Whether it is affine in them on critical regions, so that a solve serves nearby weights too.</param>
internal sealed record SolveMethod(
    Func<Objective, Period, LimitRow[], ActiveSetSolver?, PeriodSolver> Create, bool HasSlopes, bool HasRegions)
{
    /// <summary>Whether Gauss-Newton's model of the loss is exact on each region.</summary>
    public bool IsPiecewiseAffine => HasSlopes && HasRegions;

    /// <summary>The fastest method that knows every one of the terms.</summary>
    public static SolveMethod For(Term[] terms, Parameter[] parameters)
    {
        if (terms.OfType<CvarTerm>().FirstOrDefault() is { } cvar)
        {
            return Array.Find(parameters, parameter => parameter.Term is CurvedTerm or AdjustmentTerm or FactorSlope
                or AbsoluteTerm { Basis: CostBasis.Holdings }) is not { } other
                ? new((objective, period, limits, _) => new CvarSolver(objective, period, limits, cvar), HasSlopes: false, HasRegions: true)
                : throw new InputException(
                    $"CVaR cannot be solved together with {other.Name}. Its linear programme takes only linear terms, absolute costs " +
                    "on trades, and limits. Leave out one of the two.");
        }

        CurvedTerm[] curved = [.. terms.OfType<CurvedTerm>()];
        if (curved.Length == 0)
        {
            bool isAffine = !terms.OfType<FactorSlope>().Any();
            return new(
                (objective, period, limits, workspace) => new QuadraticSolver(objective, period, limits, workspace),
                HasSlopes: true,
                HasRegions: isAffine);
        }

        return Array.TrueForAll(curved, term => term.IsDiagonalQuadratic)
            ? new((objective, period, limits, _) => new RidgeSolver(objective, period, limits), HasSlopes: true, HasRegions: false)
            : new((objective, period, limits, _) => new NewtonSolver(objective, period, limits), HasSlopes: true, HasRegions: false);
    }
}
