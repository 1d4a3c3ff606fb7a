using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The flags that choose the form of the investor's objective.</summary>
internal sealed class ModelFlags
{
    private static readonly string Choices = $"one of {string.Join(", ", ModelNames.All)}, or several joined by +";

    private readonly Option<string?> model = Flag.Text("--model", "A+B", $"The investor's objective: {Choices} [default: mean-variance].");
    private readonly Option<double?> power = Flag.Number("--power", "For the power model, the exponent p, at least 1 [default: 2].");
    private readonly Option<CostBasis?> costOn = Flag.Choice<CostBasis>("--cost-on", "For power and mixed-norm [default: holdings].");
    private readonly Option<bool> perAsset = new("--per-asset") { Description = "For the power model, a kappa for each asset." };
    private readonly Option<double?> confidence = Flag.Number("--confidence", "For cvar, its level [default: 0.95].");
    private readonly Option<double?> reference =
        Flag.Number("--reference", "For loss-averse, the annual return below which a loss is felt [default: 0].");

    public ModelFlags() => model.Validators.Add(result =>
    {
        if (result.Tokens is [{ Value: var text }] && ModelNames.Split(text) is null)
        {
            result.AddError($"--model must be {Choices}, but is '{text}'.");
        }
    });

    public Option[] All => [model, power, costOn, perAsset, confidence, reference];

    public PortfolioModel Read(ParseResult parsed)
    {
        string[] names = ModelNames.Split(parsed.GetValue(model)) ?? [MeanVarianceModel.Default.Name];
        PortfolioModel chosen = ModelNames.Create(names, new()
        {
            Power = () => parsed.GetValue(power) ?? 2,
            Basis = () => parsed.GetValue(costOn) ?? CostBasis.Holdings,
            PerAsset = parsed.GetValue(perAsset),
            Confidence = () => parsed.GetValue(confidence) ?? 0.95,
            Reference = () => parsed.GetValue(reference) ?? 0,
        });
        string[] used = ModelNames.Settings(names);
        Option? unused = Array.Find(All[1..], option =>
            parsed.GetResult(option) is { Implicit: false } && !used.Contains(option == costOn ? "basis" : option.Name[2..]));
        return unused is null
            ? chosen
            : throw new InputException(
                $"{unused.Name} does not apply to the {chosen.Name} model. Choose another --model, or leave it out.");
    }
}
