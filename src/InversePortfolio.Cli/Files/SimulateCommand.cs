using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary><c>invport simulate</c>: the holdings of an investor with known preferences, in a user's own markets.</summary>
internal sealed class SimulateCommand : Command
{
    private readonly Option<double?> rho = Flag.Number("--rho", "Risk aversion, above 0.");
    private readonly Option<double?> tau = Flag.Number("--tau", "Trading cost per unit bought or sold [default: 0].");
    private readonly Option<double?> eta = Flag.Number("--eta", "ESG penalty per unit of score [default: 0].");
    private readonly Option<string[]> parameters = Flag.Pairs("--parameter", "Another parameter, such as kappa=0.1 or c[SPY]=0.01.");
    private readonly Option<double?> noise = Flag.Number("--noise", "Hold a Dirichlet draw of this concentration around the optimum.");
    private readonly Option<int?> seed = Flag.Whole("--seed", "The seed of that noise [default: 1].");
    private readonly MarketFlags market = new();
    private readonly ModelFlags model = new();

    public SimulateCommand()
        : base("simulate", "Print the holdings of an investor with known preferences, who starts from equal weights.")
    {
        rho.Required = true;
        Array.ForEach([.. market.Files, rho, tau, eta, parameters, noise, seed, .. model.All, .. market.Settings], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        PortfolioModel form = model.Read(parsed);
        MarketFiles files = market.Read(parsed, form);
        var basic = new Preferences(parsed.GetValue(rho).GetValueOrDefault(), parsed.GetValue(tau) ?? 0, parsed.GetValue(eta) ?? 0);
        if (basic.EsgPenalty > 0 && files.Scores?.Esg is null)
        {
            throw new InputException("--eta has nothing to penalise without scores. Give --scores, or leave it out.");
        }

        List<string> notes = [];
        Timeline timeline = files.Open(holdings: null, notes);
        IReadOnlyList<string> assets = timeline.Source.Assets;
        Preferences investor = WithParameters(basic, Flag.ReadPairs(parsed, parameters), form, assets);
        Noise departure = parsed.GetValue(noise) is { } concentration ? Noise.Dirichlet(concentration) : Noise.None;
        var random = new RandomStream(parsed.GetValue(seed) ?? 1, Streams.Noise);

        List<double[]> held = [Forward.EqualWeights(Guard.AtLeast(assets.Count, 2, "The number of assets"))];
        using (IWorkProgress? progress = Work.Begin("Simulating", timeline.Steps.Count))
        {
            foreach ((Step step, Market seen) in timeline.Steps.Zip(timeline.Markets))
            {
                Work.ThrowIfCancelled();
                DateOnly since = held.Count == 1 ? step.From : timeline.Steps[held.Count - 2].To;
                double[] previous = timeline.Source.Drift(step with { From = since }, held[^1]);
                Allocation optimum = Forward.Solve(seen, investor, previous, files.Options.Bounds, form);
                held.Add(optimum.Status == SolveStatus.Failed
                    ? throw new ComputationException($"No optimum could be certified on {step.To:O}. Try --covariance ledoit-wolf.")
                    : [.. optimum.Weights]);
                departure.Disturb(held[^1], files.Options.Bounds, random);
                progress?.Advance();
            }
        }

        FileCommands.PrintNotes(parsed, notes);
        DateOnly[] dates = [timeline.Steps[0].From, .. timeline.Steps.Select(step => step.To)];
        parsed.InvocationConfiguration.Output.Write(CsvText.ByDate(assets, dates, held));
    }

    /// <summary>A name alone sets every asset's value, and <c>NAME[ASSET]</c> one asset's.</summary>
    private static Preferences WithParameters(
        Preferences basic, Dictionary<string, double> given, PortfolioModel form, IReadOnlyList<string> assets)
    {
        Parameter[] own = Objective.Of(form with { HoldingCosts = true }, assets.Count).Parameters[3..];
        string[] names = [.. own.Select(parameter => parameter.Name).Distinct()];
        if (given.Keys.Except([.. names, .. own.Select(parameter => parameter.Label(assets))]).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"--parameter cannot set '{unknown}'. With the {form.Name} model it sets {Phrase.List(names)}; " +
                $"name one asset's as in {own[^1].Label(assets)}.");
        }

        return own.GroupBy(parameter => parameter.Name)
            .Where(group => group.Any(parameter => Value(parameter) is not null))
            .Aggregate(basic, (investor, group) => investor.With(group.Key, [.. group.Select(parameter => Value(parameter) ?? 0)]));

        double? Value(Parameter parameter) =>
            given.TryGetValue(parameter.Label(assets), out double value) || given.TryGetValue(parameter.Name, out value) ? value : null;
    }
}
