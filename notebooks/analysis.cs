#:project ../src/InversePortfolio.Interactive
#:property PublishAot=false

// An analysis with no notebook and no kernel: `dotnet run notebooks/analysis.cs` prints it, and writes out/tables and out/figures.
// Outside a checkout, replace the first line with `#:package InversePortfolio.Interactive@0.3.0`.
using InversePortfolio;
using InversePortfolio.Data;
using InversePortfolio.Interactive;
using static InversePortfolio.Interactive.Notebook;

var investor = new Preferences(RiskAversion: 3, TradingCost: 0.1, EsgPenalty: 0.5);
int[] lengths = [25, 50, 100, 200];

// The paper's least squares is far quicker than the default, which matters when there are hundreds of fits.
var trials = MonteCarlo.Run(lengths, trials: 50, seed: 1, (periods, trial) =>
{
    var design = SyntheticDesign.Paper with { Periods = periods };
    var fit = Recovery.Fit(design.Simulate(investor, trial.Seed), FitOptions.Paper);
    return new Recovered(investor, fit);
});

var errors = trials.Select(runs => new { decisions = runs.Key, bias = runs.Bias("rho"), mse = runs.Mse("rho") }).ToArray();
Table.Of(errors, "Error in risk aversion").Save("analysis");

Plot.Titled("More decisions, less error", x: "decisions", y: "mean squared error of ρ").LogX().LogY()
    .Line("", lengths, errors.Select(row => row.mse), markers: true)
    .Save("analysis");

Say($"The error falls from {errors[0].mse} to {errors[^1].mse}.");

// What one fit can do. With your own files, start from `InvestorData.Read(holdings, prices).History`.
var history = SyntheticDesign.Paper.Simulate(investor, seed: 1);
var past = history.Take(80);
var fitted = Recovery.Fit(past);
var boot = fitted.Bootstrap();

Show(boot.Predict(history.Decisions[80]));
Show(fitted.Motives(history.Decisions[80]), saveAs: "motives");
Show(boot.PriceOf("eta"), saveAs: "esg-price");
Show(boot.Of(p => p["eta"] / p["tau"], "eta/tau"));
Show(Recovery.Fit(past, FitOptions.Paper).Power("eta", size: 0.02, lengths: [40, 160], new() { Trials = 20 }));
Say($"The largest residual is {fitted.ToFrame()["residual"].Values.Max(Math.Abs):P1} of wealth.");

boot.Save("out/fit.json");
var indifferent = Recovery.Fit(past, new() { Fixed = { ["eta"] = 0 } }).Bootstrap();
Table.OfFits(("Base", SavedFit.Load("out/fit.json")), (TableLabel.Math(@"With $\eta = 0$"), indifferent)).Save("fits");
