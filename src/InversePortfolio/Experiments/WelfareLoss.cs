namespace InversePortfolio;

/// <summary>What a shock costs over one history.</summary>
/// <param name="Absolute">The mean fall in annual utility.</param>
/// <param name="Scale">The mean absolute utility before the shock, the paper's <c>E|f|</c>.</param>
public readonly record struct WelfareLoss(double Absolute, double Scale)
{
    /// <summary>The paper's relative welfare loss.</summary>
    public double Relative => Absolute / Scale;
}
