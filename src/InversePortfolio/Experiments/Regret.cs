namespace InversePortfolio;

/// <summary>
/// What acting on estimates costs. In each period: the true utility of the true optimum, less the true utility of the
/// portfolio that the estimate chooses from the same previous portfolio. It is never negative.
/// </summary>
public sealed class Regret
{
    private Regret(double[] perPeriod)
    {
        double total = 0;
        PerPeriod = perPeriod.AsReadOnly();
        Cumulative = [.. perPeriod.Select(regret => total += regret)];
    }

    /// <summary>The regret of each decision, in annual utility.</summary>
    public IReadOnlyList<double> PerPeriod { get; }

    /// <summary>R_t after each decision.</summary>
    public IReadOnlyList<double> Cumulative { get; }

    /// <summary>R_T.</summary>
    public double Total => Cumulative[^1];

    /// <summary>The regret of one estimate per decision.</summary>
    public static Regret Of(History history, PreferencePath truth, PreferencePath estimates, PortfolioModel? model = null)
    {
        truth.RequireOnePer(history.Decisions.Count);
        estimates.RequireOnePer(history.Decisions.Count);
        Objective objective = Objective.Of(Objective.Of(model, history, truth[0]).Model, history, estimates[0]);
        return new([.. truth.Select((investor, t) =>
        {
            PeriodSolver solver = objective.CreateSolver(Period.Of(history.Decisions[t], history.Bounds));
            double[] termWeights = objective.TermWeights(investor);
            double best = objective.Utility(termWeights, solver.Period, solver.Solve(termWeights));
            return Objective.Shortfall(
                best, objective.Utility(termWeights, solver.Period, solver.Solve(objective.TermWeights(estimates[t]))));
        })]);
    }

    /// <summary>Simulates an investor with constant preferences, tracks them with an online estimator, and measures its regret.</summary>
    public static Regret Simulate(SyntheticDesign design, Preferences truth, OnlineEstimator estimator, long seed, Shock? shock = null) =>
        Simulate(design, PreferencePath.Constant(truth, design.Periods), estimator, seed, shock);

    /// <summary>Simulates a drifting investor, tracks them with an online estimator, and measures its regret.</summary>
    public static Regret Simulate(SyntheticDesign design, PreferencePath truth, OnlineEstimator estimator, long seed, Shock? shock = null)
    {
        History history = design.Simulate(truth, seed, shock);
        PreferencePath estimates = estimator.Track(history, options: FitOptions.Paper with { Model = design.Model });
        return Of(history, shock?.Apply(truth) ?? truth, estimates, design.Model);
    }

    /// <summary>
    /// Total regret in two parts. The static part is that of a twin in the same markets whose preferences keep their first
    /// value; the drift part is the rest, and may be negative in a single trial.
    /// </summary>
    public static (double Static, double Drift) Split(SyntheticDesign design, PreferencePath truth, OnlineEstimator estimator, long seed)
    {
        double steady = Simulate(design, truth[0], estimator, seed).Total;
        return (steady, Simulate(design, truth, estimator, seed).Total - steady);
    }

    /// <summary>
    /// The log-log slope of mean cumulative regret over the second half of the trials' periods: 1 is linear, 0.5 the paper's bound.
    /// </summary>
    public static Measured GrowthExponent(IEnumerable<Regret> trials) => Measured.Jackknife(trials, sample =>
    {
        Regret[] all = [.. sample];
        int periods = all[0].Cumulative.Count;
        int[] secondHalf = [.. Enumerable.Range(periods / 2, periods - periods / 2)];
        return Measured.Exponent(
            secondHalf.Select(t => t + 1.0), secondHalf.Select(t => all.Average(regret => regret.Cumulative[t]))).Value;
    });
}
