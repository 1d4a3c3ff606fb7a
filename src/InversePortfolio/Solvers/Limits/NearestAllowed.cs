namespace InversePortfolio;

/// <summary>The portfolio nearest to another that obeys a period's bounds and limits, and what to say when there is none.</summary>
internal static class NearestAllowed
{
    /// <summary>Null if no portfolio obeys them.</summary>
    public static double[]? To(double[] weights, Period period, LimitRow[] limits)
    {
        var identity = new FactorCovariance([new double[period.Size]], [.. weights.Select(_ => 1.0)]);
        Period nearness = period with { Market = new Market(identity, new double[period.Size], null, null), Benchmark = weights };
        var solver = new QuadraticSolver(Objective.Of(null, period.Size), nearness, limits);
        return solver.TrySolve([0, 1, 0, 0]) == SolveStatus.Failed ? null : solver.Weights.ToArray();
    }

    /// <summary>Names the fewest limits that conflict, if any do.</summary>
    public static void RequireAny(Period period, LimitRow[] limits)
    {
        if (limits.Length == 0 || To(period.Previous, period, limits) is not null)
        {
            return;
        }

        LimitRow[] conflict = limits;
        foreach (LimitRow limit in limits)
        {
            LimitRow[] others = Array.FindAll(conflict, other => other != limit);
            conflict = To(period.Previous, period, others) is null ? others : conflict;
        }

        throw new InputException(
            $"No portfolio within the weight bounds has {string.Join(" and ", conflict.AsEnumerable())}{period.Where}. " +
            (conflict.Length == 1 ? "Loosen that limit, or the bounds." : "These limits conflict: loosen one of them."));
    }
}
