namespace InversePortfolio;

/// <summary>How much work each step of a fit may spend. Nothing else looks at the size of a problem.</summary>
internal sealed class WorkPlan
{
    // Entries of the Jacobian. Above this, solving every period again for each of hundreds of refits is too slow to explore with.
    private const long LargeJacobian = 100_000;

    // Among this many weights the kinks average out, and a few periods can choose among a search's starts.
    private const long ManyWeights = 5000;

    // In multiplications: what a solve costs for each asset before any step, and the most that one simulated history may cost.
    private const double SmallSolve = 3000;
    private const double MostSimulated = 4e8;

    private readonly SolveMethod method;
    private readonly long weights;

    public WorkPlan(Objective objective, long weights, Effort asked)
    {
        method = objective.Method;
        this.weights = weights;
        SharesPeriods = method.HasSlopes && weights * objective.Terms.Length * (method.HasRegions ? 1 : 4) > LargeJacobian;

        // Every shortcut rests on slopes.
        Effort = !method.HasSlopes ? Effort.Exhaustive
            : asked != Effort.Automatic ? asked
            : SharesPeriods ? Effort.Linearised
            : weights > ManyWeights ? Effort.Subsampled
            : Effort.Exhaustive;
    }

    public Effort Effort { get; }

    /// <summary>Whether periods are solved on all threads, and their solvers then let go. That changes no result.</summary>
    public bool SharesPeriods { get; }

    public bool Subsamples => Effort >= Effort.Subsampled;

    public bool Linearises => Effort == Effort.Linearised;

    /// <summary>Whether a refit is so slow that it is done only a few times.</summary>
    public bool IsCostly => Linearises || !method.HasSlopes;

    /// <summary>Whether the critical regions at the estimate are kept for profiles and resamples.</summary>
    public bool KeepsRegions => method.IsPiecewiseAffine && !Linearises;

    /// <summary>The share by which two starts' losses may differ and count as one minimum.</summary>
    public double Agreement => Linearises ? 1e-2 : Subsamples ? 1e-3 : 1e-5;

    /// <summary>The most refits of a backtest.</summary>
    public int Origins => IsCostly ? 3 : method.HasRegions ? 30 : 10;

    /// <summary>
    /// Whether a thousand histories can be simulated in about a minute of processor time. A solve takes a step for each asset that
    /// trades, and a step goes through the covariances of those assets, or through the loadings.
    /// </summary>
    public static bool CanSimulate(Period[] periods, double[][] observed) => periods.Zip(observed).Sum(decision =>
    {
        Period period = decision.First;
        double held = decision.Second.Where((weight, asset) => period.CanSell(asset, weight, Tolerance.Solved)).Count();
        double columns = period.Market.Covariance is FactorCovariance factors ? factors.Loadings.Length : held;
        return period.Size * (SmallSolve + held * columns);
    }) <= MostSimulated;

    /// <summary>How many resamples one fitter takes in turn, warm-starting each from the last.</summary>
    public int BatchOf(int resamples, bool staysNear) =>
        weights <= 20_000 && method.IsPiecewiseAffine ? Math.Clamp(resamples / 8, 1000, 10_000)
        : staysNear ? 200
        : method.HasSlopes ? 50
        : 100;
}
