namespace InversePortfolio;

/// <summary>Term weights at which a descent stopped, and the loss there.</summary>
internal sealed record LocalMinimum(double[] TermWeights, double Loss)
{
    /// <summary>This one, unless the other is lower.</summary>
    public LocalMinimum Or(LocalMinimum other) => other.Loss < Loss ? other : this;

    /// <summary>Whether it is lower by more than two descents to one minimum can differ.</summary>
    public bool IsClearlyBelow(LocalMinimum other) => Loss < other.Loss * (1 - 1e-4);
}
