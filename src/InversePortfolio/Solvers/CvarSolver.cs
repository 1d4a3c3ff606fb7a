namespace InversePortfolio;

/// <summary>
/// Mean-CVaR by cutting planes, so the programme's size does not depend on the number of scenarios. Its variables are
/// the weights, each asset's turnover, a bound on each limited term, and a bound on CVaR. The cuts do not depend on preferences, and are
/// kept. The term weights may have any scale.
/// </summary>
internal sealed class CvarSolver : PeriodSolver
{
    private readonly CvarTerm cvar;
    private readonly DualSimplex programme;
    private readonly DualSimplex.RowSource addCut;
    private readonly int size;
    private readonly double lossUnit;
    private readonly AssetCost[] costs;
    private readonly double[] objectiveRow;
    private readonly double[] weights;
    private readonly double[] tangent;

    public CvarSolver(Objective objective, Period period, LimitRow[] limits, CvarTerm cvar)
        : base(objective, period, limits)
    {
        this.cvar = cvar;
        addCut = AddCut;
        size = period.Size;
        lossUnit = Math.Max(Tolerance.Underflow, CvarTerm.Scenarios(period).Max(Math.Abs));
        costs = new AssetCost[size];
        objectiveRow = new double[2 * size + limits.Length + 1];
        weights = new double[size];
        tangent = new double[size];

        double[] lower = [.. Enumerable.Range(0, size).Select(period.Bounds.Lower)],
            upper = [.. Enumerable.Range(0, size).Select(period.Bounds.Upper)];
        double beyondReach = 2 + 2 * lower.Sum(bound => Math.Max(0, -bound)) + period.Previous.Max(Math.Abs);
        beyondReach += period.Benchmark?.Sum(Math.Abs) ?? 0;
        programme = new DualSimplex(
            [.. lower, .. new double[size], .. limits.Select(_ => -1.0), -beyondReach],
            [.. upper, .. Enumerable.Repeat(beyondReach, size), .. new double[limits.Length], beyondReach]);
        foreach (double sign in (ReadOnlySpan<double>)[1, -1])
        {
            programme.Add([.. Enumerable.Repeat(sign, size), .. new double[objectiveRow.Length - size]], sign);
            for (int asset = 0; asset < size; asset++)
            {
                var row = new double[objectiveRow.Length];
                (row[asset], row[size + asset]) = (sign, 1);
                programme.Add(row, sign * period.Previous[asset]);
            }
        }
    }

    public override ReadOnlySpan<double> Weights => weights;

    public override int MostConditions => objectiveRow.Length;

    /// <summary>The weights stay at this vertex while every multiplier, which is linear in the term weights, stays non-negative.</summary>
    public override void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region)
    {
        region.Clear();
        Span<double> single = new double[termWeights.Length];
        for (int term = 0; term < termWeights.Length; term++)
        {
            single.Clear();
            single[term] = 1;
            FillObjective(term == Objective.RiskTerm ? termWeights : single);
            for (int position = 0; position < objectiveRow.Length; position++)
            {
                region.Slacks(term)[position] =
                    Multiplier(position) + (term == Objective.RiskTerm ? Tolerance.Rounding * objectiveRow[^1] : 0);
            }
        }

        weights.CopyTo(region.Slopes(Objective.RiskTerm));
        region.Complete(termWeights, objectiveRow.Length, reusable: true);
    }

    /// <summary>The marginal cost of CVaR is the blend of cuts that the multipliers choose.</summary>
    public override void AddMarginals(ReadOnlySpan<double> termWeights, Span<double> below, Span<double> above)
    {
        base.AddMarginals([termWeights[Objective.ReturnTerm], 0, .. termWeights[2..]], below, above);
        FillObjective(termWeights);
        for (int position = 0; position < objectiveRow.Length; position++)
        {
            ReadOnlySpan<double> row = programme.BasisRow(position);
            Simd.AddScaled(-row[^1] * Multiplier(position), row[..size], below);
            Simd.AddScaled(-row[^1] * Multiplier(position), row[..size], above);
        }
    }

    public override double Optimise(ReadOnlySpan<double> termWeights)
    {
        FillObjective(termWeights);
        if (!programme.Minimise(objectiveRow, addCut))
        {
            NearestAllowed.RequireAny(Period, Limits);
            return double.PositiveInfinity;
        }

        for (int asset = 0; asset < size; asset++)
        {
            weights[asset] = costs[asset].Snap(programme.Vertex[asset]);
        }

        // The vertex satisfies every row, so it is optimal if no edge leads downhill.
        double steepest = 0;
        LimitPrices.AsSpan().Clear();
        for (int position = 0; position < objectiveRow.Length; position++)
        {
            ReadOnlySpan<double> edge = programme.Edge(position);
            steepest = Math.Max(steepest, -Multiplier(position) / Math.Sqrt(Simd.Dot(edge, edge)));
            if (programme.BoxSide(position) is (int variable, IsUpper: true) && variable - 2 * size is >= 0 and int row
                && row < Limits.Length)
            {
                LimitPrices[row] = Math.Max(0, Multiplier(position));
            }
        }

        return Math.Max(steepest / (Tolerance.Underflow + Math.Sqrt(Simd.Dot(objectiveRow, objectiveRow))), Math.Abs(weights.Sum() - 1));
    }

    private double Multiplier(int position) => Simd.Dot(objectiveRow, programme.Edge(position));

    private void FillObjective(ReadOnlySpan<double> termWeights)
    {
        FillCosts(termWeights, costs);
        for (int asset = 0; asset < size; asset++)
        {
            (objectiveRow[asset], objectiveRow[size + asset]) = (costs[asset].Linear, costs[asset].TradeKink);
        }

        objectiveRow[^1] = termWeights[Objective.RiskTerm] * lossUnit;
    }

    private void AddCut(ReadOnlySpan<double> vertex)
    {
        tangent.AsSpan().Clear();
        cvar.AddTangent(-1 / lossUnit, Period, vertex[..size], tangent);
        double atBenchmark = Simd.Dot(Period.Benchmark, tangent);
        if (vertex[^1] + Simd.Dot(tangent, vertex) < atBenchmark - Tolerance.Rounding)
        {
            programme.Add([.. tangent, .. new double[size + Limits.Length], 1], atBenchmark);
        }

        for (int row = 0; row < Limits.Length; row++)
        {
            AddLimitCut(row, vertex);
        }
    }

    /// <summary>Keeps a limit's variable, which is at most 0, above its excess: by the turnover variables, or else by a tangent.</summary>
    private void AddLimitCut(int row, ReadOnlySpan<double> vertex)
    {
        LimitRow limit = Limits[row];
        bool isOnTrades = limit.Limit.Term is AbsoluteTerm { Basis: CostBasis.Trades };
        var cut = new double[objectiveRow.Length];
        limit.AddMarginals(-1, isOnTrades ? Period.Previous : vertex[..size], 0, tangent, cut.AsSpan(isOnTrades ? size : 0));
        cut[2 * size + row] = 1;
        if (Simd.Dot(cut, vertex) < -limit.Bound - Tolerance.Rounding)
        {
            programme.Add(cut, -limit.Bound);
        }
    }
}
