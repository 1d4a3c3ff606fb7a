#:project ../src/InversePortfolio.Interactive
#:property PublishAot=false

// An analysis with no notebook and no kernel: `dotnet run notebooks/analysis.cs` prints it, and writes out/tables and out/figures.
// Outside a checkout, replace the first line with `#:package InversePortfolio.Interactive@0.2.0`.
using InversePortfolio;
using InversePortfolio.Interactive;
using static InversePortfolio.Interactive.Notebook;

var investor = new Preferences(RiskAversion: 3, TradingCost: 0.1, EsgPenalty: 0.5);
int[] lengths = [25, 50, 100, 200];

var trials = MonteCarlo.Run(lengths, trials: 50, seed: 1, (periods, trial) =>
{
    var design = SyntheticDesign.Paper with { Periods = periods };
    var fit = Recovery.Fit(design.Simulate(investor, trial.Seed));
    return new Recovered(investor, fit);
});

var errors = trials.Select(runs => new { decisions = runs.Key, bias = runs.Bias("rho"), mse = runs.Mse("rho") }).ToArray();
Table.Of(errors, "Error in risk aversion").Save("analysis");

Plot.Titled("More decisions, less error", x: "decisions", y: "mean squared error of ρ").LogX().LogY()
    .Line("", lengths, errors.Select(row => row.mse), markers: true)
    .Save("analysis");

Say($"The error falls from {errors[0].mse} to {errors[^1].mse}.");
