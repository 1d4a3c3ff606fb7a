namespace InversePortfolio;

/// <summary>What a limit cost the fitted investor: the annual utility that loosening it by one unit would have gained.</summary>
public sealed class ShadowPrice
{
    private readonly string? caveat;

    private ShadowPrice(string name, string limit, double[] byDecision, bool isOverRho, string? caveat)
    {
        Name = name;
        Limit = limit;
        ByDecision = byDecision.AsReadOnly();
        IsOverRho = isOverRho;
        this.caveat = caveat;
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
    public bool IsOverRho { get; }

    /// <summary>Whether the data pin down the costs that the price follows from. If not, it is one of many that fit.</summary>
    public bool IsIdentified => caveat is null;

    /// <inheritdoc/>
    public override string ToString() => Binding == 0
        ? $"The limit {Limit} never binds on the fitted investor, so its shadow price is 0."
        : $"The limit {Limit} binds at {Binding} of {ByDecision.Count} decisions. Its shadow price, the annual utility gained per unit " +
            $"that it is loosened, is {Guard.Show(Mean)}{(IsOverRho ? " times rho" : "")} on average, and " +
            $"{Guard.Show(ByDecision.Sum() / Binding)} when it binds.{caveat}";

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
        return [.. limits.GroupBy(limit => limit.Name).Select(named => new ShadowPrice(
            named.Key, string.Join(
                " and ", named), Array.ConvertAll(prices, own => own.GetValueOrDefault(named.Key)), isOverRho, Caveat(named)))];

        // A price follows from the costs that it works against, or stands in for.
        string? Caveat(IEnumerable<Limit> sides)
        {
            Quantity[] open =
                [.. problem.Estimated.Where(cost => cost.IsUnscaled && !cost.IsRho && cost.Parameter is { Term.IsRisk: false, Asset: null })
                .Select(cost => isOverRho ? problem.Ratios.First(ratio => ratio.Numerator == cost.Numerator) : cost)
                .Where(cost => estimate(cost.Name).Estimate is null)];
            string values = string.Join(", ", open.Select(cost => $"{cost.Name} = {Guard.Show(cost.Value(result.TermWeights))}"));
            bool isSum = open is [var only] && sides.Any(limit => limit.Duplicates(only.Parameter.Term, problem.Periods));
            return open.Length == 0 ? null
                : isSum ? $" The data give only its sum with {open[0].Name}, and this is at {values}."
                : $" That is at {values}, which the data do not pin down, so it is not identified either.";
        }
    }
}
