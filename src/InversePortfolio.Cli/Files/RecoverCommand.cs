using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary><c>invport recover</c>: the inverse problem on a user's own files.</summary>
internal sealed class RecoverCommand : Command
{
    private const int MostResamples = 1_000_000;

    private static readonly int FewestResamples = BootstrapResult.FewestResamples();

    private readonly Option<string?> holdings = Flag.Text("--holdings", "FILE", "A starting position, then a row per decision.");
    private readonly Option<int?> resamples = Flag.Whole("--resamples", "Bootstrap refits; 0 skips intervals [default: 200].");
    private readonly Option<int?> seed = Flag.Whole("--seed", "The seed of the bootstrap [default: 1].");
    private readonly Option<Resampling?> resampling = Flag.Choice<Resampling>("--resampling", "How data are redrawn [default: automatic].");
    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };
    private readonly Option<Method?> estimator = Flag.Choice<Method>("--estimator", "How to fit [default: least-squares].");
    private readonly Option<string[]> fix = Flag.Pairs("--fix", "Hold a parameter at a known value, such as tau=0.");
    private readonly Option<string[]> penalty = Flag.Pairs("--penalty", "Add an L1 penalty on a parameter, such as c=0.01.");
    private readonly Option<bool> holdingCosts = new("--holding-costs") { Description = "Also recover a holding cost c for each asset." };
    private readonly Option<HoldingUnit?> holdingsAs = Flag.Choice<HoldingUnit>("--holdings-as", "Their unit [default: from their sums].");
    private readonly Option<double?> resolution = Flag.Number("--resolution", "The weights' rounding step [default: from their digits].");
    private readonly MarketFlags market = new();
    private readonly ModelFlags model = new();

    public RecoverCommand()
        : base("recover", "Recover risk aversion, trading cost and ESG penalty from holdings, and say whether the model fits.")
    {
        holdings.Required = true;
        Array.ForEach([holdings, .. market.Files, json, resamples, seed, resampling, estimator, fix, penalty, holdingCosts], Add);
        Array.ForEach([.. model.All, .. market.Settings, holdingsAs, resolution], Add);
        SetAction(Run);
    }

    private enum Method
    {
        LeastSquares,
        Kkt,
        Grid,
    }

    private void Run(ParseResult parsed)
    {
        int refits = parsed.GetValue(resamples) ?? 200;
        if (refits != 0 && (refits < FewestResamples || refits > MostResamples))
        {
            throw new InputException($"--resamples is {refits}. Give 0 to skip intervals, or from {FewestResamples} to {MostResamples:N0}.");
        }

        var options = new FitOptions
        {
            Model = model.Read(parsed) with { HoldingCosts = parsed.GetValue(holdingCosts) },
            Estimator = parsed.GetValue(estimator) switch
            {
                Method.Kkt => Estimator.Kkt,
                Method.Grid => Estimator.Grid,
                _ => Estimator.LeastSquares,
            },
            Fixed = Flag.ReadPairs(parsed, fix),
            Penalties = Flag.ReadPairs(parsed, penalty),
        };
        MarketFiles files = market.Read(parsed, options.Model);
        ReadOptions reading = files.Options with { HoldingsAs = parsed.GetValue(holdingsAs), Resolution = parsed.GetValue(resolution) };
        var data = new InvestorFiles(parsed.GetValue(holdings) ?? "", files with { Options = reading });
        FileCommands.PrintNotes(parsed, data.Notes);

        Fit fit = Recovery.Fit(data.History, options);
        int bootstrapSeed = parsed.GetValue(seed) ?? 1;
        BootstrapResult? bootstrap = refits == 0
            ? null
            : fit.Bootstrap(refits, bootstrapSeed, parsed.GetValue(resampling) ?? Resampling.Automatic);
        var findings = new Findings(fit, bootstrap, bootstrapSeed, data.Notes);
        parsed.InvocationConfiguration.Output.WriteLine(
            parsed.GetValue(json) ? FindingsJson.Format(findings) : FindingsText.Format(findings));
    }
}
