namespace InversePortfolio;

/// <summary>An estimator at work on one problem, on one thread. It keeps what it has solved, so refits are cheap.</summary>
internal abstract class Fitter
{
    /// <summary>The estimate when period t counts <c>counts[t]</c> times, searched for from scratch.</summary>
    public abstract double[] Fit(double[] counts);

    /// <summary>The estimate on data like that which gave <paramref name="start"/>.</summary>
    public abstract double[] Refit(double[] start, double[] counts);

    /// <summary>Marks the parameters that the last refit, which gave <paramref name="estimate"/>, did not pin down.</summary>
    public abstract void MarkLost(double[] estimate, Span<bool> lost);

    /// <summary>Replaces the observed weights.</summary>
    public abstract void Observe(double[][] weights);

    protected static void MarkFlat(InverseProblem problem, LocalSearch search, double[] estimate, Span<bool> lost)
    {
        double?[] held = problem.FixedWithReference(estimate);
        var sensitivity = new Sensitivity(search.MixSpace.Holding(held), estimate, search.AtMinimum);
        for (int p = 0; p < lost.Length; p++)
        {
            lost[p] = held[p] is null && problem.Objective.Model.IsContinuous && sensitivity.Loses(p);
        }
    }
}
