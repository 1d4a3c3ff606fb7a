namespace InversePortfolio;

/// <summary>How one way of predicting decisions did on those held out.</summary>
public sealed record PredictorScore
{
    internal PredictorScore(string name, double rmse, double predictiveRegret, double utilityGap) =>
        (Name, Rmse, PredictiveRegret, UtilityGap) = (name, rmse, predictiveRegret, utilityGap);

    /// <summary>"model", "never trades" or "constant mix".</summary>
    public string Name { get; }

    /// <summary>The root mean squared error of a predicted weight.</summary>
    public double Rmse { get; }

    /// <summary>
    /// Mean annual utility of the optimal portfolio less that of the predicted one; never negative. Utility is by the true
    /// preferences if they were given, otherwise by those fitted to all decisions.
    /// </summary>
    public double PredictiveRegret { get; }

    /// <summary>Mean annual utility of the portfolio really held less that of the predicted one, by the same preferences.</summary>
    public double UtilityGap { get; }
}
