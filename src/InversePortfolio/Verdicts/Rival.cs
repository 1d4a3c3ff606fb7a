namespace InversePortfolio;

/// <summary>How a simple rule, or the plain regression, did on the held-out decisions, beside the model.</summary>
public sealed record Rival
{
    internal Rival(string name, double rmse, double pValue, double modelRmse)
    {
        Name = name;
        Rmse = rmse;
        PValue = pValue;
        IsBeaten = pValue < Assessment.Significance && modelRmse < rmse;
        IsBetter = pValue > 1 - Assessment.Significance && modelRmse > rmse;
    }

    /// <summary>Such as "never trades", "last weights" or "constant mix".</summary>
    public string Name { get; }

    /// <summary>The root mean squared error of a weight that it predicts.</summary>
    public double Rmse { get; }

    /// <summary>Of a one-sided Diebold-Mariano test that the model's errors are smaller.</summary>
    public double PValue { get; }

    /// <summary>Whether the model's error is lower, and significantly at 5%.</summary>
    public bool IsBeaten { get; }

    /// <summary>Whether its own error is lower, and significantly.</summary>
    internal bool IsBetter { get; }

    internal string Conduct => VerdictText.Conduct(this);
}
