namespace InversePortfolio;

/// <summary>One observation: the market an investor faced, the portfolio they came with, and the one they chose.</summary>
public sealed class Decision
{
    /// <summary>Creates a decision. Both portfolios are fractions of wealth that sum to 1.</summary>
    public Decision(Market market, IReadOnlyList<double> previous, IReadOnlyList<double> weights, DateOnly? date = null)
    {
        Market = market;
        Date = date;
        PreviousValues = Guard.Portfolio(previous, market.Size);
        WeightValues = Guard.Portfolio(weights, market.Size);
    }

    /// <summary>The market at the time of the decision.</summary>
    public Market Market { get; }

    /// <summary>The portfolio just before trading.</summary>
    public IReadOnlyList<double> Previous => PreviousValues.AsReadOnly();

    /// <summary>The portfolio just after trading.</summary>
    public IReadOnlyList<double> Weights => WeightValues.AsReadOnly();

    /// <summary>The day of the decision, or null for simulated periods.</summary>
    public DateOnly? Date { get; }

    /// <summary>Purchases plus sales, <c>|weights - previous|_1</c>.</summary>
    public double Turnover => WeightValues.Zip(PreviousValues, (after, before) => Math.Abs(after - before)).Sum();

    internal double[] PreviousValues { get; }

    internal double[] WeightValues { get; }
}
