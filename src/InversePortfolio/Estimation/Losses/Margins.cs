namespace InversePortfolio;

/// <summary>An observed portfolio's marginal costs: a row for each possible purchase, and then for each possible sale.</summary>
/// <param name="Rows">Row-major, with a column for each term.</param>
/// <param name="Purchases">The number of rows that are purchases.</param>
/// <param name="Count">The number of rows.</param>
/// <param name="Sizes">The largest entry of each column.</param>
internal sealed record Margins(double[] Rows, int Purchases, int Count, double[] Sizes)
{
    /// <summary>The same table for the limits that the portfolio is on, if there are any.</summary>
    public Margins? OfLimits { get; private init; }

    private delegate void Column(int column, Span<double> below, Span<double> above);

    public static Margins At(Objective objective, Period period, double[] weights, double tolerance)
    {
        Margins margins = Tabulate(objective.Terms.Length, period, weights, tolerance, (term, below, above) =>
            objective.Terms[term].AddMarginals(1, period, weights, tolerance, below, above));

        // On the benchmark the slope of risk is a difference of equal numbers, whose rounding error remains.
        double[] sizes = margins.Sizes;
        sizes[Objective.RiskTerm] = Math.Max(sizes[Objective.RiskTerm], 1e-3 * period.Market.Covariance.TypicalVariance);
        LimitRow[] binding = Array.FindAll(objective.LimitsIn(period), limit => limit.Excess(weights) > -tolerance * period.Size);
        return binding.Length == 0 ? margins : margins with
        {
            OfLimits = Tabulate(binding.Length, period, weights, tolerance, (limit, below, above) =>
                binding[limit].AddMarginals(1, weights, tolerance, below, above)),
        };
    }

    public ReadOnlySpan<double> Row(int row) => Rows.AsSpan(row * Sizes.Length, Sizes.Length);

    /// <summary>Whether a row's cost breaks its condition, or only just meets it, at a budget multiplier.</summary>
    public bool Violates(int row, double cost, double multiplier) => row < Purchases ? cost <= multiplier : cost >= multiplier;

    /// <summary>The rows as linear functions of the shared term weights, near those that gave a period its own.</summary>
    public Margins Shared(PeriodWeights own)
    {
        var rows = new double[Rows.Length];
        var sizes = new double[Sizes.Length];
        for (int term = 0; term < Sizes.Length; term++)
        {
            double[] derivative = own.Derivative(term);
            sizes[term] = derivative.Zip(Sizes, (share, size) => Math.Abs(share) * size).Sum();
            for (int row = 0; row < Count; row++)
            {
                rows[row * Sizes.Length + term] = Simd.Dot(derivative, Row(row));
            }
        }

        return this with { Rows = rows, Sizes = sizes };
    }

    private static Margins Tabulate(int columns, Period period, double[] weights, double tolerance, Column addMarginals)
    {
        List<int> assets = new(2 * period.Size);
        for (int asset = 0; asset < period.Size; asset++)
        {
            if (period.CanBuy(asset, weights[asset], tolerance / 2))
            {
                assets.Add(asset);
            }
        }

        int purchases = assets.Count;
        for (int asset = 0; asset < period.Size; asset++)
        {
            if (period.CanSell(asset, weights[asset], tolerance / 2))
            {
                assets.Add(asset);
            }
        }

        var below = new double[period.Size];
        var above = new double[period.Size];
        var rows = new double[assets.Count * columns];
        var sizes = new double[columns];
        for (int column = 0; column < columns; column++)
        {
            below.AsSpan().Clear();
            above.AsSpan().Clear();
            addMarginals(column, below, above);
            foreach (double cost in above)
            {
                sizes[column] = Math.Max(sizes[column], Math.Abs(cost));
            }

            for (int row = 0; row < assets.Count; row++)
            {
                rows[row * columns + column] = (row < purchases ? above : below)[assets[row]];
            }
        }

        return new(rows, purchases, assets.Count, sizes);
    }
}
