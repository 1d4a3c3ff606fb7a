using System.CommandLine;
using System.Text;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary><c>invport simulate</c>: the holdings of an investor with known preferences, in a user's own markets.</summary>
internal sealed class SimulateCommand : Command
{
    private readonly Option<double?> rho = Flag.Number("--rho", "Risk aversion, above 0.");
    private readonly Option<double?> tau = Flag.Number("--tau", "Trading cost per unit bought or sold [default: 0].");
    private readonly Option<double?> eta = Flag.Number("--eta", "ESG penalty per unit of score [default: 0].");
    private readonly Option<string[]> parameters =
        Flag.Pairs("--parameter", "Another parameter, such as kappa=0.1, speed=0.3, rho:vix=0.5 or c[SPY]=0.01.");
    private readonly Option<int?> investors = Flag.Whole("--investors", "Print a panel of this many, each with noise of their own.");
    private readonly Option<double?> noise = Flag.Number("--noise", "Hold a Dirichlet draw of this concentration around the optimum.");
    private readonly Option<int?> seed = Flag.Whole("--seed", "The seed of that noise [default: 1].");
    private readonly MarketFlags market = new();
    private readonly ModelFlags model = new();
    private readonly LimitFlags limits = new();
    private readonly CovariateFlags covariates = new();

    public SimulateCommand()
        : base("simulate", "Print the holdings of an investor with known preferences, who starts from equal weights.")
    {
        rho.Required = true;
        Array.ForEach([.. market.Files, rho, tau, eta, parameters, noise, seed, investors], Add);
        Array.ForEach([.. model.All, .. limits.All, .. covariates.All, .. market.Settings], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        PortfolioModel form = model.Read(parsed);
        MarketFiles files = market.Read(parsed, form, limits.ImpliedBounds(parsed));
        GroupTable? groups = limits.Groups(parsed, files.Options)?.MatchedWith(files.Directory([]));
        CovariateTable? series = covariates.Table(parsed, files.Options);
        ColumnFlag.RequireAllFound(files.Options);
        var basic = new Preferences(parsed.GetValue(rho).GetValueOrDefault(), parsed.GetValue(tau) ?? 0, parsed.GetValue(eta) ?? 0);
        if (basic.EsgPenalty != 0 && files.Scores?.Esg is null)
        {
            throw new InputException("--eta has nothing to penalise without scores. Give --scores, or leave it out.");
        }

        List<string> notes = [];
        (MarketPath path, DateOnly start) = FailureNotes.Attach(notes, () => files.Schedule(notes));
        form = limits.Apply(parsed, form, path.Assets, path.Markets[0], groups, notes);
        form = covariates.Apply(parsed, form, series, investor: null, notes);
        int[]? months = market.TradeMonths(parsed);
        var investor = new SimulatedInvestor(WithParameters(basic, Flag.ReadPairs(parsed, parameters), form, path))
        {
            Model = form,
            Benchmark = files.Policy?.For(null) ?? files.Benchmark,
            Bounds = files.Options.Bounds,
            Noise = parsed.GetValue(noise) is { } concentration ? Noise.Dirichlet(concentration) : Noise.None,
            Rule = at => months?.Contains(at.Date.GetValueOrDefault().Month) == false ? at.Previous : at.Optimum(),
        };
        int noiseSeed = parsed.GetValue(seed) ?? 1;
        string csv = parsed.GetValue(investors) is int count
            ? PanelCsv(path.SimulatePanel(Enumerable.Repeat(investor, PanelSize(count, path)), noiseSeed), path, start)
            : Csv(path.Simulate(investor, noiseSeed), path, start);
        FileCommands.PrintNotes(parsed, notes);
        parsed.InvocationConfiguration.Output.Write(csv);
    }

    private static int PanelSize(int count, MarketPath path)
    {
        Limits.Require("The panel", (long)count * path.Markets.Count * path.Assets.Count, Limits.Cells, "cell");
        return Guard.AtLeast(count, 1, "--investors");
    }

    private static string Csv(History history, MarketPath path, DateOnly start) => CsvText.ByDate(
        path.Assets,
        [start, .. history.Decisions.Select(decision => decision.Date.GetValueOrDefault())],
        [path.Start, .. history.Decisions.Select(decision => decision.Spread(decision.WeightValues))]);

    /// <summary>Each investor's rows, after a column with their name.</summary>
    private static string PanelCsv(InvestorPanel panel, MarketPath path, DateOnly start)
    {
        var text = new StringBuilder();
        foreach (string name in panel.Investors)
        {
            string csv = Csv(panel[name], path, start);
            int body = csv.LastIndexOf($"{start:O},", StringComparison.Ordinal);
            text.Append(text.Length == 0 ? $"investor,{csv[..body]}" : "");
            foreach (string row in csv[body..].Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                text.Append(name).Append(',').Append(row).Append('\n');
            }
        }

        return text.ToString();
    }

    /// <summary>A name alone sets every asset's value, and <c>NAME[ASSET]</c> one asset's.</summary>
    private static Preferences WithParameters(Preferences basic, Dictionary<string, double> given, PortfolioModel form, MarketPath path)
    {
        IReadOnlyList<string> assets = path.Assets;
        Parameter[] own = [.. Objective.Of(form with { HoldingCosts = true }, assets.Count, path.Markets[0].Characteristics).Others];
        string[] names = [.. own.Select(parameter => parameter.Name).Distinct()];
        names = names.Contains(Parameter.Lambda) ? [Quantity.Speed, .. names] : names;
        if (given.Keys.Except([.. names, .. own.Select(parameter => parameter.Label(assets))]).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"--parameter cannot set '{unknown}'. With the {form.Name} model it sets {Phrase.List(names)}; " +
                $"name one asset's as in {own[^1].Label(assets)}.");
        }

        if (given.TryGetValue(Quantity.Speed, out double speed))
        {
            basic = given.ContainsKey(Parameter.Lambda)
                ? throw new InputException("speed and lambda set the same thing. Give one of them.")
                : basic.WithSpeed(speed);
        }

        return own.GroupBy(parameter => parameter.Name)
            .Where(group => group.Any(parameter => Value(parameter) is not null))
            .Aggregate(basic, (investor, group) => investor.With(group.Key, [.. group.Select(parameter => Value(parameter) ?? 0)]));

        double? Value(Parameter parameter) =>
            given.TryGetValue(parameter.Label(assets), out double value) || given.TryGetValue(parameter.Name, out value) ? value : null;
    }
}
