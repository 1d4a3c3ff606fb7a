namespace InversePortfolio;

/// <summary>An estimator at work on one problem, on one thread. It keeps what it has solved, so refits are cheap.</summary>
internal abstract class Fitter(InverseProblem problem)
{
    private Sensitivity? sensitivity;

    /// <summary>The local minima that the last search from scratch met.</summary>
    public virtual IReadOnlyList<LocalMinimum> Minima => [];

    /// <summary>Whether the last search was still gaining when it reached its limit of steps.</summary>
    public virtual bool IsUnfinished => false;

    protected InverseProblem Problem { get; } = problem;

    /// <summary>The estimated term weights when period t counts <c>counts[t]</c> times, searched for from scratch.</summary>
    public abstract double[] Fit(double[] counts);

    /// <summary>The estimate on data like that which gave <paramref name="start"/>.</summary>
    public abstract double[] Refit(double[] start, double[] counts);

    /// <summary>
    /// Which of the problem's quantities the last refit, which gave <paramref name="estimate"/>, left loose. Null for none.
    /// </summary>
    public abstract bool[]? Unidentified(double[] estimate);

    /// <summary>Replaces the observed weights.</summary>
    public abstract void Observe(double[][] weights);

    protected bool[]? Flat(LocalSearch search, double[] estimate)
    {
        if (!Problem.HasSlopes)
        {
            return null;
        }

        Restrictions restrictions = Problem.WithReference(estimate);
        if (sensitivity?.Space.Restrictions != restrictions)
        {
            sensitivity = new Sensitivity(search.Space.Under(restrictions));
        }

        sensitivity.At(estimate, search.AtMinimum);
        bool[]? unidentified = null;
        for (int index = 0; index < Problem.Quantities.Length; index++)
        {
            Quantity quantity = Problem.Quantities[index];
            if (!restrictions.Determines(quantity) && sensitivity.IsUnidentified(quantity))
            {
                unidentified ??= new bool[Problem.Quantities.Length];
                unidentified[index] = true;
            }
        }

        return unidentified;
    }
}
