namespace InversePortfolio;

/// <summary>A decision as terms and solvers see it: everything about one forward problem but the preferences.</summary>
internal sealed record Period(Market Market, double[] Previous, WeightBounds Bounds)
{
    private double[]? benchmarkGradient;
    private double[]? adjustmentGradient;
    private DecisionContext? context;
    private (Delegate Function, object Value)[] computed = [];

    // A copy may face another market, so it leaves the cached products behind.
    private Period(Period original)
    {
        computed = [];
        Market = original.Market;
        Previous = original.Previous;
        Bounds = original.Bounds;
        Benchmark = original.Benchmark;
        Decision = original.Decision;
    }

    /// <summary>The portfolio b that risk is measured against. Null is the paper's zero.</summary>
    public double[]? Benchmark { get; init; }

    /// <summary>The decision that it poses. Null for a problem that stands alone.</summary>
    public Decision? Decision { get; init; }

    /// <summary>Which of a history's assets this period has. Null is all of them.</summary>
    public Universe? Universe => Decision?.Members;

    /// <summary>Whether a trading calendar rules out any trade, so that no limit can be enforced either.</summary>
    public bool IsClosed => Decision is { IsClosed: true };

    public int Size => Previous.Length;

    public DecisionContext Context => context ??= new(this);

    /// <summary>The names of all the history's assets.</summary>
    public IReadOnlyList<string> AllAssets => Decision?.Assets ?? Portfolios.DefaultNames(Size);

    /// <summary>For messages: " in 2020-03-31", or nothing.</summary>
    public string Where => Decision is null ? "" : $" in {Decision.Name}";

    /// <summary><c>S b</c>, or nothing without a benchmark.</summary>
    public ReadOnlySpan<double> BenchmarkGradient => Benchmark is null ? [] : benchmarkGradient ??= Market.Covariance.Times(Benchmark);

    /// <summary><c>S (b - prev)</c>.</summary>
    public ReadOnlySpan<double> AdjustmentGradient =>
        adjustmentGradient ??= Market.Covariance.Times([.. Active(Previous).Select(weight => -weight)]);

    /// <summary>Row-major.</summary>
    public double[] DenseCovariance => Once(static period => period.Market.Covariance.ToDense().Entries);

    /// <summary>A decision under its history's bounds.</summary>
    public static Period Of(Decision decision, WeightBounds bounds)
    {
        double[] previous = decision.PreviousValues;
        return new(decision.Market, previous, decision.IsClosed ? new(previous, previous) : bounds.Within(decision.Members))
        {
            Benchmark = decision.BenchmarkValues,
            Decision = decision,
        };
    }

    public static Period[] Of(History history) => [.. history.Decisions.Select(decision => Of(decision, history.Bounds))];

    /// <summary>A function of this period, which is remembered. Threads that race may each compute it.</summary>
    public T Once<T>(Func<Period, T> function)
        where T : class
    {
        foreach ((Delegate known, object value) in computed)
        {
            if (ReferenceEquals(known, function))
            {
                return (T)value;
            }
        }

        T result = function(this);
        computed = [.. computed, (function, result)];
        return result;
    }

    /// <summary>Where one of the history's assets stands in this period, or a negative number.</summary>
    public int PositionOf(int asset) => Universe?.PositionOf(asset) ?? asset;

    /// <summary><c>x - b</c>.</summary>
    public double[] Active(ReadOnlySpan<double> x)
    {
        double[] active = x.ToArray();
        Simd.AddScaled(-1, Benchmark, active);
        return active;
    }

    public bool CanBuy(int asset, double weight, double tolerance) => weight < Bounds.Upper(asset) - tolerance;

    public bool CanSell(int asset, double weight, double tolerance) => weight > Bounds.Lower(asset) + tolerance;

    /// <summary>
    /// The lowest marginal cost of a purchase and the highest of a sale. A portfolio is optimal when the first is no lower.
    /// </summary>
    public (double Cheapest, double Dearest) BestTrade(
        ReadOnlySpan<double> x, ReadOnlySpan<double> below, ReadOnlySpan<double> above, double tolerance)
    {
        double cheapest = double.PositiveInfinity, dearest = double.NegativeInfinity;
        for (int asset = 0; asset < x.Length; asset++)
        {
            cheapest = CanBuy(asset, x[asset], tolerance) ? Math.Min(cheapest, above[asset]) : cheapest;
            dearest = CanSell(asset, x[asset], tolerance) ? Math.Max(dearest, below[asset]) : dearest;
        }

        return (cheapest, dearest);
    }

    /// <summary>The marginal cost of wealth that best agrees with both ends of <see cref="BestTrade"/>.</summary>
    public static double BudgetMultiplier(double cheapest, double dearest) => (double.IsFinite(cheapest), double.IsFinite(dearest)) switch
    {
        (true, true) => (cheapest + dearest) / 2,
        (true, false) => cheapest,
        (false, true) => dearest,
        _ => 0,
    };
}
