namespace InversePortfolio.Benchmarks;

/// <summary>A fit and its default intervals, for a smooth term as a user would write it, with no Hessian.</summary>
internal sealed class OwnTermFits : IWorkload
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with
    {
        Periods = 120,
        Model = MeanVarianceModel.Default.Plus(
            Term.Smooth("mine", (_, x) => (x.Sum(w => Math.Pow(w, 4)), x.Select(w => 4 * Math.Pow(w, 3)).ToArray()))),
    };

    private readonly History history = Design.Simulate(new Preferences(3, 0.01, 0.1).With("mine", 2), seed: 1);

    public int Count => 1;

    public double Run(int problem) =>
        Recovery.Fit(history, FitOptions.Paper with { Model = Design.Model }).Bootstrap(200)["mine"].Lower;
}
