namespace InversePortfolio.Benchmarks;

/// <summary>How a simulated investor, or the record of them, departs from the model.</summary>
internal sealed record Flaws
{
    /// <summary>The standard deviation of errors in annual expected returns.</summary>
    public double Beliefs { get; init; }

    /// <summary>The share of their variance that is shaped like the covariance.</summary>
    public double Shaped { get; init; }

    /// <summary>The share that three sectors have in common, of which the covariance knows nothing.</summary>
    public double Sectors { get; init; }

    /// <summary>Whether they follow a Student t with four degrees of freedom.</summary>
    public bool HeavyTails { get; init; }

    /// <summary>The spread of the logarithm of each asset's own scale of errors.</summary>
    public double Uneven { get; init; }

    /// <summary>The autocorrelation of errors in beliefs, and of slips.</summary>
    public double Persistence { get; init; }

    /// <summary>The standard deviation of a private view of each asset, which never changes.</summary>
    public double Views { get; init; }

    /// <summary>The concentration of Dirichlet noise in execution; 0 for none.</summary>
    public double Dirichlet { get; init; }

    /// <summary>The standard deviation of a normal error in each weight held, over the mean weight. It is cut at zero.</summary>
    public double Slips { get; init; }

    /// <summary>The standard deviation of the logarithm of each reported weight.</summary>
    public double Misreports { get; init; }

    /// <summary>The step to which reported weights are rounded.</summary>
    public double Rounding { get; init; }

    /// <summary>The share of decisions that the investor sleeps through.</summary>
    public double Asleep { get; init; }

    /// <summary>The share of the way to the optimum that they go.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>The standard deviation of errors in the analyst's expected returns.</summary>
    public double Proxy { get; init; }
}
