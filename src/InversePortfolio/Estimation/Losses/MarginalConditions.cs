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

    /// <summary>Where to linearise the conditions, if covariates bend them. Default: wherever they are evaluated.</summary>
    public double[]? Around { get; init; }

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        result.Clear();
        for (int t = 0; t < periods.Length; t++)
        {
            if (counts[t] <= 0 || Price(t, termWeights, out int cheapest, out int dearest) is not { } margins)
            {
                continue;
            }

            if (margins.OfLimits is { } ofLimits)
            {
                foreach (double[] row in new PricedMargins(margins, ofLimits, costs).Violations())
                {
                    result.AddSquare(counts[t], Simd.Dot(row, termWeights), row);
                }

                continue;
            }

            ReadOnlySpan<int> rows = BestMultiplier(margins, costs[cheapest], costs[dearest], out double multiplier);
            mean.AsSpan().Clear();
            foreach (int row in rows)
            {
                Simd.AddScaled(1.0 / rows.Length, margins.Row(row), mean);
            }

            foreach (int row in rows)
            {
                Simd.Subtract(margins.Row(row), mean, centred);
                result.AddSquare(counts[t], costs[row] - multiplier, centred);
            }
        }
    }

    public override Condition? MostViolated(int t, ReadOnlySpan<double> termWeights)
    {
        if (Price(t, termWeights, out int cheapest, out int dearest) is not { } margins)
        {
            return null;
        }

        double[] condition = margins.OfLimits is { } ofLimits
            ? Blend(new PricedMargins(margins, ofLimits, costs).Violations(), termWeights)
            : Simd.Difference(margins.Row(dearest), margins.Row(cheapest));

        // A cost that a limit's price absorbs may be endlessly large, and must not blur the others.
        double costSize = 0;
        for (int term = 0; term < terms; term++)
        {
            costSize += margins.OfLimits is not null && condition[term] == 0 ? 0 : margins.Sizes[term] * Math.Abs(termWeights[term]);
        }

        return IfViolated(condition, termWeights, costSize);
    }

    /// <summary>Trading each asset in proportion to its violation keeps the limits, and so must gain nothing.</summary>
    private double[] Blend(double[][] violations, ReadOnlySpan<double> termWeights)
    {
        var blend = new double[terms];
        double traded = Tolerance.Underflow;
        foreach (double[] row in violations)
        {
            double trade = Simd.Dot(row, termWeights);
            Simd.AddScaled(trade, row, blend);
            traded += Math.Abs(trade) / 2;
        }

        return Array.ConvertAll(blend, entry => entry / traded);
    }

    /// <summary>Fills the marginal costs; null when the period's conditions hold.</summary>
    private Margins? Price(int t, ReadOnlySpan<double> termWeights, out int cheapest, out int dearest)
    {
        Margins margins = periods[t] ??= Margins.At(problem.Objective, problem.Periods[t], observed[t], tradeTolerance);
        if (problem.Objective.FactorSlopes.Length > 0)
        {
            margins = margins.Shared(new PeriodWeights(problem.Objective, problem.Periods[t], Around ?? termWeights));
        }

        (cheapest, dearest) = (0, margins.Purchases);
        for (int row = 0; row < margins.Count; row++)
        {
            double cost = costs[row] = Simd.Dot(termWeights, margins.Row(row));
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
                bool violates = margins.Violates(row, costs[row], multiplier);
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
}
