namespace InversePortfolio;

/// <summary>
/// The KKT conditions: in each period some budget multiplier lies above the marginal cost of every possible sale and below that
/// of every possible purchase.
/// </summary>
internal sealed class MarginalConditions(InverseProblem problem, double[][] observed, double tradeTolerance) : OptimalityConditions
{
    private readonly int terms = problem.Objective.Terms.Length;
    private readonly Margins?[] periods = new Margins?[observed.Length];
    private readonly double[] costs = new double[2 * problem.Periods.Max(period => period.Size)];
    private readonly int[] violated = new int[2 * problem.Periods.Max(period => period.Size)];
    private readonly double[] mean = new double[problem.Objective.Terms.Length];
    private readonly double[] centred = new double[problem.Objective.Terms.Length];

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        result.Clear();
        for (int t = 0; t < periods.Length; t++)
        {
            if (counts[t] > 0 && Price(t, termWeights, out int cheapest, out int dearest) is { } margins)
            {
                ReadOnlySpan<int> rows = BestMultiplier(margins, costs[cheapest], costs[dearest], out double multiplier);
                mean.AsSpan().Clear();
                foreach (int row in rows)
                {
                    Simd.AddScaled(1.0 / rows.Length, Row(margins, row), mean);
                }

                foreach (int row in rows)
                {
                    Row(margins, row).CopyTo(centred);
                    Simd.AddScaled(-1, mean, centred);
                    result.AddSquare(counts[t], costs[row] - multiplier, centred);
                }
            }
        }
    }

    public override Condition? MostViolated(int t, ReadOnlySpan<double> termWeights)
    {
        if (Price(t, termWeights, out int cheapest, out int dearest) is not { } margins)
        {
            return null;
        }

        var condition = new double[terms];
        double costSize = 0;
        for (int term = 0; term < terms; term++)
        {
            condition[term] = Row(margins, dearest)[term] - Row(margins, cheapest)[term];
            costSize += margins.Sizes[term] * Math.Abs(termWeights[term]);
        }

        return IfViolated(condition, termWeights, costSize);
    }

    private ReadOnlySpan<double> Row(Margins margins, int row) => margins.Rows.AsSpan(row * terms, terms);

    /// <summary>Fills the marginal costs; null when the period's conditions hold.</summary>
    private Margins? Price(int t, ReadOnlySpan<double> termWeights, out int cheapest, out int dearest)
    {
        Margins margins = periods[t] ??= Tabulate(problem.Periods[t], observed[t]);
        (cheapest, dearest) = (0, margins.Purchases);
        for (int row = 0; row < margins.Count; row++)
        {
            double cost = costs[row] = Simd.Dot(termWeights, Row(margins, row));
            cheapest = row < margins.Purchases && cost < costs[cheapest] ? row : cheapest;
            dearest = row >= margins.Purchases && cost > costs[dearest] ? row : dearest;
        }

        return margins.Purchases > 0 && margins.Count > margins.Purchases && costs[dearest] > costs[cheapest] ? margins : null;
    }

    /// <summary>
    /// The budget multiplier with the least squared violations is the mean of the costs that violate it. Returns those rows.
    /// </summary>
    private ReadOnlySpan<int> BestMultiplier(Margins margins, double low, double high, out double multiplier)
    {
        multiplier = (low + high) / 2;
        for (int attempt = 0; ; attempt++)
        {
            int count = 0;
            double total = 0;
            for (int row = 0; row < margins.Count; row++)
            {
                bool violates = row < margins.Purchases ? costs[row] <= multiplier : costs[row] >= multiplier;
                violated[count] = row;
                count += violates ? 1 : 0;
                total += violates ? costs[row] : 0;
            }

            double next = total / count;
            if (next == multiplier || attempt == 12)
            {
                return violated.AsSpan(0, count);
            }

            (low, high) = next > multiplier ? (multiplier, high) : (low, multiplier);
            multiplier = next >= low && next <= high ? next : (low + high) / 2;
        }
    }

    private Margins Tabulate(Period period, double[] weights)
    {
        int size = period.Size, purchases = 0, count = 0;
        double[] below = new double[size], above = new double[size], rows = new double[2 * size * terms], sizes = new double[terms];
        for (int term = 0; term < terms; term++)
        {
            below.AsSpan().Clear();
            above.AsSpan().Clear();
            problem.Objective.Terms[term].AddMarginals(1, period, weights, tradeTolerance, below, above);
            count = 0;
            for (int asset = 0; asset < size; asset++)
            {
                sizes[term] = Math.Max(sizes[term], Math.Abs(above[asset]));
                if (period.CanBuy(asset, weights[asset], tradeTolerance / 2))
                {
                    rows[count++ * terms + term] = above[asset];
                }
            }

            purchases = count;
            for (int asset = 0; asset < size; asset++)
            {
                if (period.CanSell(asset, weights[asset], tradeTolerance / 2))
                {
                    rows[count++ * terms + term] = below[asset];
                }
            }
        }

        // On the benchmark the slope of risk is a difference of equal numbers, whose rounding error remains.
        sizes[Objective.RiskTerm] = Math.Max(sizes[Objective.RiskTerm], 1e-3 * period.Market.Covariance.TypicalVariance);
        return new Margins(rows, purchases, count, sizes);
    }

    /// <summary>A row of marginal costs, by term, for each possible purchase and then each possible sale.</summary>
    private sealed record Margins(double[] Rows, int Purchases, int Count, double[] Sizes);
}
