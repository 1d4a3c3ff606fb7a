namespace InversePortfolio;

/// <summary>
/// The investor for whom every term sways decisions about as much as expected returns do. They give each parameter a unit, and
/// searches their starting points.
/// </summary>
internal sealed class TypicalInvestor
{
    private const int PeriodsLookedAt = 16;

    private readonly InverseProblem problem;
    private readonly double[] weights;

    public TypicalInvestor(InverseProblem problem, double[] counts)
    {
        this.problem = problem;
        Objective objective = problem.Objective;
        var spreads = new double[objective.Terms.Length];
        foreach (int t in Enumerable.Range(0, counts.Length).Where(t => counts[t] > 0).Take(PeriodsLookedAt))
        {
            for (int term = 0; term < spreads.Length; term++)
            {
                spreads[term] += Spread(term, t, problem.Observed[t]);
            }

            // A tracker may sit on the benchmark, where risk has no slope.
            spreads[Objective.RiskTerm] += problem.IsTracker ? Spread(Objective.RiskTerm, t, problem.Periods[t].Previous) : 0;
        }

        double reference = spreads[Objective.ReturnTerm] > 0 ? spreads[Objective.ReturnTerm] : 1;
        weights = Array.ConvertAll(spreads, spread => spread > 0 ? reference / spread : 1);
        double greatestRho = problem.IsTracker ? 1e8 : Restrictions.GreatestRiskAversion / 100;
        weights[Objective.RiskTerm] = Math.Clamp(weights[Objective.RiskTerm], 100 * Restrictions.LeastRiskAversion, greatestRho);
        Array.ForEach(objective.RiskTerms, term => weights[term] = weights[Objective.RiskTerm]);

        // A covariate has a spread of 1, and a slope matters once it moves its parameter by a factor of e or so.
        Array.ForEach(objective.FactorSlopes, place => weights[place] = weights[Objective.RiskTerm]);
        TermWeights = objective.FromOwnWeights(weights);
    }

    public double[] TermWeights { get; }

    /// <summary>The size at which a quantity begins to matter.</summary>
    public double Size(Quantity quantity) => quantity.IsUnscaled && problem.IsScaleFree
        ? weights[quantity.Numerator] / weights[Objective.RiskTerm] / quantity.Parameter.Unit
        : quantity.Value(TermWeights);

    /// <summary>A starting point with multiples of the typical risk aversion and shared costs, and none of the other costs.</summary>
    public double[] Start(double risk, double costs, double forgoneReturn = 1)
    {
        double[] scaled = [forgoneReturn, .. problem.Objective.Parameters.Select(parameter => weights[parameter.Place] * parameter switch
        {
            { Term.IsRisk: true } => risk,
            { IsSigned: true } or { Asset: not null } => 0,
            { MultipliesRisk: true } => risk * costs,
            _ => costs,
        })];
        return Allowed(scaled);
    }

    /// <summary>An investor whose trading cost outweighs every other motive. No slope leads to them, so a search must try them.</summary>
    public double[] NeverTrading()
    {
        int trading = problem.Objective.PlaceOf(Parameter.Tau);
        double[] motives = problem.Objective.OwnWeights(Start(risk: 1, costs: 0));
        double strength = motives.Select((weight, term) => term == trading ? 0 : Math.Abs(weight) / weights[term]).Sum();
        motives[trading] = 10 * strength * weights[trading];
        return Allowed(motives);
    }

    private double[] Allowed(double[] own)
    {
        // Without forecasts the weight of return is only a unit, which must follow rho and not lead it.
        own[Objective.ReturnTerm] = problem.IsScaleFree ? own[Objective.RiskTerm] : own[Objective.ReturnTerm];
        return problem.Restrictions.Impose(problem.Objective.FromOwnWeights(own));
    }

    private double Spread(int term, int t, double[] at)
    {
        var below = new double[at.Length];
        var above = new double[at.Length];
        problem.Objective.Terms[term].AddMarginals(1, problem.Periods[t], at, problem.TradeTolerance, below, above);
        return above.Max() - below.Min();
    }
}
