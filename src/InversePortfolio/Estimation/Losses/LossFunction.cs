namespace InversePortfolio;

/// <summary>A sum of squares over periods, as a function of the term weights.</summary>
internal abstract class LossFunction
{
    /// <summary>Evaluates the sum in which period t counts <c>counts[t]</c> times. A period that counts 0 is not looked at.</summary>
    public abstract void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result);
}
