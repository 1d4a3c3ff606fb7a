namespace InversePortfolio;

/// <summary>What a limit cost the fitted investor: the annual utility that loosening it by one unit would have gained.</summary>
public sealed class ShadowPrice
{
    private ShadowPrice(IGrouping<string, Limit> sides, double[] byDecision)
    {
        Name = sides.Key;
        Limit = string.Join(" and ", sides);
        ByDecision = byDecision.AsReadOnly();
    }

    /// <summary>The limit's name.</summary>
    public string Name { get; }

    /// <summary>The limit in words, such as "turnover at most 0.5".</summary>
    public string Limit { get; }

    /// <summary>The price at each decision. It is 0 where the limit did not bind.</summary>
    public IReadOnlyList<double> ByDecision { get; }

    /// <summary>The mean over all decisions.</summary>
    public double Mean => ByDecision.Average();

    /// <summary>The number of decisions at which the limit held the fitted investor back.</summary>
    public int Binding => ByDecision.Count(price => price > 0);

    /// <summary>Whether the prices are divided by rho, because the data do not give its size.</summary>
    public bool IsOverRho { get; private init; }

    /// <summary>Whether the data pin down the costs that the price follows from. If not, it is one of many that fit.</summary>
    public bool IsIdentified => OpenCosts.Length == 0;

    /// <summary>The costs that it follows from and that the data leave open, at the values used.</summary>
    internal (string Name, double Value)[] OpenCosts { get; private init; } = [];

    /// <summary>Whether it stands in for the only such cost.</summary>
    internal bool IsConfounded { get; private init; }

    /// <inheritdoc/>
    public override string ToString() => VerdictText.Of(this);

    internal static ShadowPrice[] Of(SearchResult result, Func<string, ParameterEstimate> estimate)
    {
        InverseProblem problem = result.Problem;
        Limit[] limits = Array.FindAll(problem.Objective.Limits, limit => (limit.AtMost ?? limit.AtLeast) is not null);
        if (limits.Length == 0)
        {
            return [];
        }

        bool isOverRho = estimate(Parameter.Rho).Estimate is null;
        double unit = Math.Max(
            Tolerance.Rounding, problem.Objective.OwnWeight(result.TermWeights, isOverRho ? Objective.RiskTerm : Objective.ReturnTerm));
        var prices = new IReadOnlyDictionary<string, double>[problem.Periods.Length];
        problem.ForEachPeriod(t =>
        {
            PeriodSolver solver = problem.Objective.CreateSolver(problem.Periods[t]);
            solver.SolveAtLeastPrices(result.TermWeights);
            prices[t] = solver.ShadowPrices(unit);
        });
        Quantity[] open = [.. problem.Estimated
            .Where(cost => cost.IsUnscaled && !cost.IsRho && cost.Parameter is { Term.IsRisk: false, Asset: null })
            .Select(cost => isOverRho ? problem.Ratios.First(ratio => ratio.Numerator == cost.Numerator) : cost)
            .Where(cost => estimate(cost.Name).Estimate is null)];
        return [..
            from sides in limits.GroupBy(limit => limit.Name)
            select new ShadowPrice(sides, Array.ConvertAll(prices, own => own.GetValueOrDefault(sides.Key)))
            {
                IsOverRho = isOverRho,
                OpenCosts = Array.ConvertAll(open, cost => (cost.Name, cost.Value(result.TermWeights))),
                IsConfounded = open is [var only] && sides.Any(limit => limit.Duplicates(only.Parameter.Term, problem.Periods)),
            }];
    }
}
