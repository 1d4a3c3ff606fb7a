namespace InversePortfolio;

/// <summary>How a simulated investor chooses, and how they err. One instance serves one run of a <see cref="Simulator"/>.</summary>
internal abstract class Conduct
{
    /// <summary>The errors in expected returns at decision t, given those of the same investor's decision before. Null for none.</summary>
    public abstract double[]? Misjudge(int t, Period period, double[]? lastErrors);

    /// <summary>The portfolio that they intend, with those errors in their beliefs.</summary>
    public abstract double[] Choose(int t, Period period, double[]? errors);

    /// <summary>What they come to hold. It is the same array if nothing went wrong.</summary>
    public abstract double[] Execute(int t, Period period, double[] intended);

    /// <summary>What they report, likewise.</summary>
    public abstract double[] Report(int t, Period period, double[] held);
}
