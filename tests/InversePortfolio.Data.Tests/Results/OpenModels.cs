namespace InversePortfolio.Data.Tests;

/// <summary>One noise-free investor of each kind that results must hold for, on the made-up fund's markets.</summary>
internal static class OpenModels
{
    private static readonly Term Concentration =
        Term.Smooth("mine", (_, x) => (x.Sum(w => Math.Pow(w, 4)), x.Select(w => 4 * Math.Pow(w, 3)).ToArray()));

    public static TheoryData<string> Kinds => ["plain", "habit", "partial", "limits", "own term", "covariates", "memory"];

    public static SimulatedInvestor Investor(string kind)
    {
        var plain = new SimulatedInvestor(MadeUpFund.Truth);
        PortfolioModel model = plain.Model;
        return kind switch
        {
            "habit" => plain with { Benchmark = Benchmark.Habit(), Preferences = new(100, 0.01, 0.05) },
            "partial" => plain with { Model = new PartialAdjustmentModel(), Preferences = plain.Preferences.WithSpeed(0.4) },
            "limits" => plain with { Model = model.SubjectTo(Limit.Turnover(0.25), Limit.Group("first two", ["A", "B"], atMost: 0.55)) },
            "own term" => plain with { Model = model.Plus(Concentration), Preferences = plain.Preferences.With("mine", 0.2) },
            "covariates" => plain with
            {
                Model = model.Varying("rho", "cycle", at => Cycle[at.Index]).Varying("eta", "year", at => at.Date.Year - 2014),
                Preferences = plain.Preferences.With("rho:cycle", 0.3).With("eta:year", 0.01),
            },
            "memory" => plain with
            {
                Model = model.Plus(Term.Linear("echo", at => at.Earlier.Count < 2 ? at.Previous : at.Earlier[^2].Weights)),
                Preferences = plain.Preferences.With("echo", -0.02),
            },
            _ => plain,
        };
    }

    public static History Simulate(SimulatedInvestor investor) => MadeUpFund.Markets.Simulate(investor, 1);

    public static Fit Fit(string kind) => Recovery.Fit(Simulate(Investor(kind)), new() { Model = Investor(kind).Model });

    private static double[] Cycle { get; } = [.. Enumerable.Range(0, 60).Select(t => Math.Sin(t / 3.0))];
}
