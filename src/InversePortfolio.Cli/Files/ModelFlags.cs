using System.CommandLine;

namespace InversePortfolio.Cli;

/// <summary>The flags that choose the form of the investor's objective.</summary>
internal sealed class ModelFlags
{
    private readonly Option<Form?> model = Flag.Choice<Form>("--model", "The investor's objective [default: mean-variance].");
    private readonly Option<double?> power = Flag.Number("--power", "For the power model, the exponent p, at least 1 [default: 2].");
    private readonly Option<CostBasis?> costOn = Flag.Choice<CostBasis>("--cost-on", "For power and mixed-norm [default: holdings].");
    private readonly Option<bool> perAsset = new("--per-asset") { Description = "For the power model, a kappa for each asset." };
    private readonly Option<double?> confidence = Flag.Number("--confidence", "For cvar, its level [default: 0.95].");

    private enum Form
    {
        MeanVariance,
        PartialAdjustment,
        Power,
        MixedNorm,
        Robust,
        Cvar,
    }

    public Option[] All => [model, power, costOn, perAsset, confidence];

    public PortfolioModel Read(ParseResult parsed)
    {
        Form form = parsed.GetValue(model) ?? Form.MeanVariance;
        CostBasis basis = parsed.GetValue(costOn) ?? CostBasis.Holdings;
        (PortfolioModel Model, Option[] Used) chosen = form switch
        {
            Form.Power => (new PowerCostModel(parsed.GetValue(power) ?? 2, basis, parsed.GetValue(perAsset)), [power, costOn, perAsset]),
            Form.MixedNorm => (new MixedNormModel(basis), [costOn]),
            Form.PartialAdjustment => (new PartialAdjustmentModel(), []),
            Form.Robust => (new RobustModel(), []),
            Form.Cvar => (new CvarModel(parsed.GetValue(confidence) ?? 0.95), [confidence]),
            _ => (new MeanVarianceModel(), []),
        };
        return All.Except([model, .. chosen.Used]).FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } unused
            ? throw new InputException(
                $"{unused.Name} does not apply to the {chosen.Model.Name} model. Choose another --model, or leave it out.")
            : chosen.Model;
    }
}
