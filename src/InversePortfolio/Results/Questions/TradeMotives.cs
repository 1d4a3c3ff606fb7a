namespace InversePortfolio;

/// <summary>
/// A predicted trade, split into the parts due to each term and limit. The part of <c>risk</c> is the trade of an investor who minds
/// nothing else. Every other part is a Shapley value: the change in the trade when that motive is added, averaged over the orders of
/// adding them. So the parts add up whatever the model, and a limit that does not bind has none.
/// </summary>
public sealed class TradeMotives
{
    internal const string Risk = "risk";
    internal const string Forecasts = "forecasts";
    internal const string WeightBounds = "weight bounds";

    // Up to this many motives, every order is counted. Beyond it, a fixed sample of orders and their reverses.
    private const int MostExact = 7;
    private const int SampledOrders = 16;

    private readonly Objective objective;
    private readonly Period period;
    private readonly double[] ownWeights;
    private readonly Motive[] motives;

    internal TradeMotives(Fit fit, Decision decision)
    {
        Fit = fit;
        Prediction = fit.Predict(decision);
        objective = fit.Problem.Objective;
        period = Prediction.Period;
        double[] termWeights = objective.TermWeights(fit.Minimiser);
        ownWeights = objective.OwnWeights(termWeights);

        // Taking it from the difference of two weights would lose a tracker's tiny rho.
        ownWeights[Objective.RiskTerm] = objective.Values(fit.Minimiser)[Objective.RiskTerm] * termWeights[Objective.ReturnTerm];
        double[] optimum = Prediction.Optimum;
        motives = [.. Terms(), .. Restraints(optimum)];
        ShadowPrices = new Allocation(objective.CreateSolver(period), termWeights).ShadowPrices;

        Dictionary<string, double[]> optima = new() { [new string('1', motives.Length)] = optimum };
        double[] Optimum(char[] present) =>
            optima.TryGetValue(new(present), out double[]? known) ? known : optima[new(present)] = Solve(present);
        OrderedDictionary<string, IReadOnlyList<double>> parts = new()
        {
            [Risk] = Prediction.Spread(Simd.Difference(Optimum([.. motives.Select(_ => '0')]), period.Previous)),
        };
        foreach ((Motive motive, double[] part) in motives.Zip(ShapleyValues(Optimum)))
        {
            parts[motive.Name] = Prediction.Spread(part);
        }

        Parts = parts;
        Unexplained = decision.IsPending ? null : Prediction.Spread(Simd.Difference(decision.WeightValues, optimum));
    }

    /// <summary>The prediction whose <c>Trades</c> the parts add up to. Every vector lists its <c>Assets</c>.</summary>
    public Prediction Prediction { get; }

    /// <summary>
    /// The change in each weight that is due to <c>risk</c>, to <c>forecasts</c>, to each parameter's term, such as <c>eta</c>, to each
    /// limit that binds, such as <c>turnover limit</c>, and to <c>weight bounds</c> that are tighter than long only.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Parts { get; }

    /// <summary>The real trade less the predicted one. Null for a decision that is yet to be made.</summary>
    public IReadOnlyList<double>? Unexplained { get; }

    /// <summary>
    /// Each limit's multiplier at this decision: the annual utility gained per unit that it is loosened. It scales with rho.
    /// </summary>
    public IReadOnlyDictionary<string, double> ShadowPrices { get; }

    internal Fit Fit { get; }

    private static IEnumerable<int[]> Orders(int[] items) => items.Length <= 1
        ? [items]
        : items.SelectMany(first => Orders([.. items.Where(item => item != first)]).Select(int[] (rest) => [first, .. rest]));

    /// <summary>A slope goes with the parameter that it moves, and so does each asset's own cost.</summary>
    private IEnumerable<Motive> Terms() => objective.Parameters
        .Where(parameter => parameter.Place != Objective.RiskTerm && parameter.Term is not FactorSlope)
        .GroupBy(parameter => parameter.Name.Split(':')[0], parameter => parameter.Place)
        .Select(named => new Motive(named.Key, [.. named]))
        .Prepend(new(Forecasts, [Objective.ReturnTerm]))
        .Where(motive => motive.Terms.Any(term => ownWeights[term] != 0) && (motive.Name != Forecasts || Fit.History.HasForecasts));

    private IEnumerable<Motive> Restraints(double[] optimum)
    {
        IEnumerable<LimitRow> binding = objective.LimitsIn(period).Where(row => row.Excess(optimum) > -Tolerance.Input);
        foreach (string name in binding.Select(row => row.Limit.Name).Distinct())
        {
            yield return new($"{name} limit", []) { Limit = name };
        }

        bool IsHeldBack(double weight, int asset) =>
            (period.Bounds.Upper(asset) < 1 && !period.CanBuy(asset, weight, Tolerance.Solved))
            || (period.Bounds.Lower(asset) > 0 && !period.CanSell(asset, weight, Tolerance.Solved));
        if (!period.IsClosed && optimum.Where(IsHeldBack).Any())
        {
            yield return new(WeightBounds, []) { IsBounds = true };
        }
    }

    private double[][] ShapleyValues(Func<char[], double[]> optimum)
    {
        int[] all = [.. Enumerable.Range(0, motives.Length)];
        var random = new RandomStream(seed: 1);
        int[][] orders = motives.Length <= MostExact
            ? [.. Orders(all)]
            : [.. Enumerable.Range(0, SampledOrders).Select(_ => all.OrderBy(_ => random.Uniform()).ToArray())
                .SelectMany(order => (int[][])[order, [.. order.Reverse()]])];
        double[][] values = Array.ConvertAll(motives, _ => new double[period.Size]);
        foreach (int[] order in orders)
        {
            char[] present = [.. motives.Select(_ => '0')];
            foreach (int motive in order)
            {
                double[] before = optimum(present);
                present[motive] = '1';
                Simd.AddScaled(1.0 / orders.Length, Simd.Difference(optimum(present), before), values[motive]);
            }
        }

        return values;
    }

    /// <summary>The optimum of an investor who has only the motives that are marked 1.</summary>
    private double[] Solve(char[] present)
    {
        Work.ThrowIfCancelled();
        Motive[] kept = [.. motives.Where((_, index) => present[index] == '1')];
        double[] weights = [.. ownWeights];
        foreach (int term in motives.Except(kept).SelectMany(motive => motive.Terms))
        {
            weights[term] = 0;
        }

        Limit[] limits = Array.FindAll(objective.Limits, limit => kept.Any(motive => motive.Limit == limit.Name));
        Objective partial = limits.Length == objective.Limits.Length ? objective : objective.Under(limits);
        IEnumerable<int> assets = Enumerable.Range(0, period.Size);
        Period posed = !motives.Except(kept).Any(motive => motive.IsBounds) ? period : period with
        {
            Bounds = new(
                [.. assets.Select(asset => Math.Min(0, period.Bounds.Lower(asset)))],
                [.. assets.Select(asset => Math.Max(1, period.Bounds.Upper(asset)))]),
        };
        return partial.CreateSolver(posed).Solve(objective.FromOwnWeights(weights)).ToArray();
    }

    /// <summary>Something that can be taken out of the problem: some terms, a limit, or the bounds.</summary>
    private sealed record Motive(string Name, int[] Terms)
    {
        public string? Limit { get; init; }

        public bool IsBounds { get; init; }
    }
}
