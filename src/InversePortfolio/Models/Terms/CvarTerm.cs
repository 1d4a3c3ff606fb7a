namespace InversePortfolio;

/// <summary>The mean loss over the worst <c>1 - confidence</c> of the market's scenarios, relative to the benchmark.</summary>
internal sealed class CvarTerm(double confidence) : Term
{
    public static double[] Scenarios(Period period) => period.Market.ScenarioValues ?? throw new InputException(
        "The CVaR model needs return scenarios, and this market has none. Supply them, or draw them with WithScenarios.");

    internal override bool IsRisk => true;

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        var tangent = new double[x.Length];
        AddTangent(1, period, x, tangent);
        return Simd.Dot(tangent, x) - Simd.Dot(period.Benchmark, tangent);
    }

    /// <summary>Adds one subgradient only: the kinks of CVaR do not lie along single assets.</summary>
    internal override void AddMarginals(
        double weight, Period period, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above)
    {
        AddTangent(weight, period, x, below);
        AddTangent(weight, period, x, above);
    }

    /// <summary>
    /// Adds each asset's mean loss in the tail of x: a vector g with <c>g'(y - b) &lt;= CVaR(y - b)</c> for all y, and equality at x.
    /// </summary>
    public void AddTangent(double weight, Period period, ReadOnlySpan<double> x, Span<double> tangent)
    {
        ReadOnlySpan<double> scenarios = Scenarios(period);
        ReadOnlySpan<double> active = period.Benchmark is null ? x : period.Active(x);
        int size = x.Length, count = scenarios.Length / size;
        double mass = (1 - confidence) * count;
        int tail = Math.Min(count, (int)mass + 1);
        Span<(double Return, int Scenario)> worst = tail <= 128 ? stackalloc (double, int)[tail] : new (double, int)[tail];
        worst.Fill((double.PositiveInfinity, 0));
        for (int scenario = 0; scenario < count; scenario++)
        {
            double outcome = Simd.Dot(active, scenarios[(scenario * size)..]);
            if (outcome < worst[^1].Return)
            {
                int rank = tail - 1;
                for (; rank > 0 && worst[rank - 1].Return > outcome; rank--)
                {
                    worst[rank] = worst[rank - 1];
                }

                worst[rank] = (outcome, scenario);
            }
        }

        for (int rank = 0; rank < tail; rank++)
        {
            Simd.AddScaled(-weight * Math.Min(1, mass - rank) / mass, scenarios.Slice(worst[rank].Scenario * size, size), tangent);
        }
    }
}
