namespace InversePortfolio.Tests;

/// <summary>Investors with terms, limits and covariates of their own.</summary>
internal static class Open
{
    public static readonly Preferences Base = new(3, 0.01, 0.1);
    public static readonly MeanVarianceModel Plain = new();

    public static readonly Term Quartic =
        Term.Smooth("mine", (at, x) => (x.Sum(w => Math.Pow(w, 4)), x.Select(w => 4 * Math.Pow(w, 3)).ToArray()));

    private static readonly Limit[] Groups =
        [Limit.Group("first", ["A01", "A02", "A03", "A04"], atMost: 0.4), Limit.Group("odd", ["A01", "A03", "A05"], atLeast: 0.25)];

    public static readonly Dictionary<string, (PortfolioModel Model, Preferences Investor)> Cases = new()
    {
        ["groups"] = (Plain.SubjectTo(Groups), Base),
        ["turnover"] = (Plain.SubjectTo(Limit.Turnover(1.1)), Base),
        ["score"] = (Plain.SubjectTo(Limit.Exposure("score", atMost: 0.6)), Base),
        ["leverage with shorts"] = (Plain.SubjectTo(Limit.Leverage(1.6)), Base),
        ["loss averse"] = (new LossAverseModel(0.02), Base.With("lossAversion", 1.5)),
        ["joined"] =
            (new PartialAdjustmentModel().Plus(new RobustModel()), Base.WithSpeed(0.5).With("deltaMean", 0.1).With("deltaCovariance", 0.2)),
        ["smooth"] = (Plain.Plus(Quartic), Base.With("mine", 2)),
        ["linear"] =
            (Plain.Plus(Term.Linear("echo", at => at.Index > 1 ? at.Earlier[^2].Weights : at.LastWeights)), Base.With("echo", -0.2)),
        ["absolute"] = (Plain.Plus(Term.Absolute("spread", at => at.Assets.Select((_, asset) => asset / 10.0))), Base.With("spread", 0.03)),
        ["quadratic"] = (Plain.Plus(Term.Quadratic("policy", at => at.Assets.Select(_ => 0.1))), Base.With("policy", 0.4)),
        ["tracking"] = (Plain.Plus(Term.TrackingVariance("habit", at => at.LastWeights).TimesRiskAversion()), Base.With("habit", 0.5)),
        ["covariates"] = (
            Plain.Varying("rho", "z", Cycle).Varying("tau", "z", Cycle).Varying("eta", "late", at => at.Index >= 25 ? 1 : 0),
            Base.With("rho:z", 0.4).With("tau:z", -0.5).With("eta:late", -0.15)),
        ["everything with a benchmark"] = (
            new PartialAdjustmentModel().Plus(Quartic).Varying("rho", "z", Cycle).Varying("lambda", "z", Cycle).SubjectTo(Groups),
            Base.WithSpeed(0.6).With("mine", 1).With("rho:z", 0.3).With("lambda:z", -0.4)),
        ["adjustment with a benchmark"] = (new PartialAdjustmentModel(), Base.WithSpeed(0.4)),
    };

    public static double Cycle(DecisionContext at) => Math.Sin(at.Index);

    public static SyntheticDesign Design(string name) => Investors.Exact with
    {
        Model = Cases[name].Model,
        Periods = 50,
        ScoresVary = true,
        Benchmark = name.EndsWith("benchmark", StringComparison.Ordinal) ? Benchmark.Habit(2) : Benchmark.None,
        Bounds = name.EndsWith("shorts", StringComparison.Ordinal) ? new WeightBounds(-1, 2) : WeightBounds.LongOnly,
    };
}
