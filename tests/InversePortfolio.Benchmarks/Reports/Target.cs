namespace InversePortfolio.Benchmarks;

/// <summary>A speed target, in U: one cold CVXOPT solve of 10 assets, timed in the same run so that targets carry across machines.</summary>
/// <param name="Key">Its name on the command line.</param>
/// <param name="Work">Its name in tables.</param>
/// <param name="Units">The most time allowed, in U.</param>
/// <param name="Measure">Does the work.</param>
/// <param name="MemoryLimit">The most peak memory allowed, in bytes.</param>
internal sealed record Target(string Key, string Work, double Units, Func<Measurement> Measure, double? MemoryLimit = null)
{
    /// <summary>The seconds of U that the targets were set for.</summary>
    public const double NominalUnit = 4e-3;

    private const double TwoGigabytes = 2e9;
    private static readonly Recoveries LargeFits = new(Assets: 500, Periods: 100, Trials: 3);

    public static Target[] Quick { get; } =
    [
        .. ColdSolves(ProblemSet.Small, 1.0 / 1000),
        .. ColdSolves(ProblemSet.Medium, 1.0 / 10),
        .. ColdSolves(ProblemSet.Large, 10),
        .. ColdSolves(ProblemSet.Huge, 5),
        new("refit", "one bootstrap refit, 10 assets, 100 periods, one core", 1.0 / 60,
            () => Timing.Of(new Bootstraps()).Per(Bootstraps.Resamples)),
    ];

    public static Target[] OfEngine { get; } = [.. Quick, LargeFit("factor"), LargeFit("dense")];

    public static Target Notebooks { get; } =
        new("notebooks", "`invport run`, every notebook at the paper's scale", 45_000, NotebookRun.Measure, TwoGigabytes);

    public Measurement Run()
    {
        Console.Error.WriteLine($"Timing {Work}");
        return Measure();
    }

    /// <summary>Whether the target is met when U is <paramref name="unit"/> seconds.</summary>
    public bool IsMet(Measurement cost, double unit) => cost.Seconds <= Units * unit && (MemoryLimit is null || cost.PeakBytes < MemoryLimit);

    private static Target[] ColdSolves(ProblemSet set, double units) =>
    [
        new($"solve-{set.Assets}", $"cold solve, {set}, reused solver", units, () => Timing.Of(new ReusedSolves(set.Draw()))),
        new($"solve-{set.Assets}", $"cold solve, {set}, `Forward.Solve`", units, () => Timing.Of(new PublicSolves(set.Draw()))),
    ];

    private static Target LargeFit(string form) => new(
        $"fit-{form}", $"fit with 200 resamples, 500 assets, 100 periods, {form}", 5000,
        () => Isolated.OneByOne(LargeFits, form == "dense"), TwoGigabytes);
}
