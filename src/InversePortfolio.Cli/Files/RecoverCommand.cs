using System.CommandLine;
using System.Globalization;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary><c>invport recover</c>: the inverse problem on a user's own files.</summary>
internal sealed class RecoverCommand : Command
{
    private const int MostResamples = 1_000_000;

    private static readonly int FewestResamples = BootstrapResult.FewestResamples();

    private readonly Option<string[]> holdings = new("--holdings")
    {
        HelpName = "FILE...",
        Description = "A starting position and the decisions after it: a file, or a file per date, or a folder of them.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> investors = ReadingFlags.InvestorsFlag();
    private readonly Option<string?> name = Flag.Text("--name", "TEXT", "What to call the investor [default: as the files do].");
    private readonly Option<bool> each = new("--each") { Description = "Also fit each investor of a panel alone." };
    private readonly Option<string?> types = Flag.Text("--types", "auto|N", "Also sort a panel's investors into types. Implies --each.");
    private readonly Option<bool> compare =
        new("--compare") { Description = "Try other windows, benchmarks and costs, and span those that fit." };
    private readonly Option<UnpricedPolicy?> unpriced =
        Flag.Choice<UnpricedPolicy>("--unpriced", "For an asset with no prices [default: refuse].");
    private readonly Option<double?> riskless =
        Flag.Number("--riskless-return", "For implied risk aversion [default: the forecast for cash].");
    private readonly Option<int?> resamples = Flag.Whole("--resamples", "Draws behind the intervals; 0 skips intervals [default: 200].");
    private readonly Option<int?> seed = Flag.Whole("--seed", "The seed of the draws [default: 1].");
    private readonly Option<Resampling?> resampling =
        Flag.Choice<Resampling>("--resampling", "Refit least squares to data redrawn this way.");
    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };
    private readonly Option<string?> report = Flag.Text("--report", "FILE.html", "Also write one page with charts, which opens offline.");
    private readonly Option<Method?> estimator =
        Flag.Choice<Method>("--estimator", "How to fit [default: automatic].");
    private readonly Option<Effort?> effort = Flag.Choice<Effort>("--effort", "Which shortcuts to take [default: by the problem's size].");
    private readonly Option<string[]> fix = Flag.Pairs("--fix", "Hold a parameter at a known value, such as tau=0.");
    private readonly Option<string[]> penalty = Flag.Pairs("--penalty", "Add an L1 penalty on a parameter, such as c=0.01.");
    private readonly Option<bool> holdingCosts = new("--holding-costs") { Description = "Also recover a holding cost c for each asset." };
    private readonly Option<HoldingUnit?> holdingsAs = Flag.Choice<HoldingUnit>("--holdings-as", "Their unit [default: from their sums].");
    private readonly Option<double?> resolution = Flag.Number("--resolution", "The weights' rounding step [default: from their digits].");
    private readonly MarketFlags market = new();
    private readonly ModelFlags model = new();
    private readonly LimitFlags limits = new();
    private readonly CovariateFlags covariates = new();

    public RecoverCommand()
        : base("recover", "Recover risk aversion, trading cost and ESG penalty from holdings, and say whether the model fits.")
    {
        holdings.Required = true;
        Array.ForEach([holdings, .. market.Files, investors, each, types, compare, json, report, name], Add);
        Array.ForEach<Option>([resamples, seed, resampling, estimator, effort, fix, penalty, holdingCosts], Add);
        Array.ForEach([.. model.All, .. limits.All, .. covariates.All], Add);
        Array.ForEach([.. market.Settings, holdingsAs, resolution, unpriced, riskless], Add);
        SetAction(Run);
    }

    private enum Method
    {
        Automatic,
        IndirectInference,
        LeastSquares,
        Kkt,
        Grid,
        Likelihood,
    }

    private void Run(ParseResult parsed)
    {
        int refits = parsed.GetValue(resamples) ?? 200;
        if (refits != 0 && (refits < FewestResamples || refits > MostResamples))
        {
            throw new InputException(
                $"--resamples is {refits}. Give 0 to skip intervals, or from {FewestResamples} to {MostResamples:N0}.");
        }

        int? typeCount = TypeCount(parsed.GetValue(types));
        string? page = parsed.GetValue(report);
        if (page is not null)
        {
            FindingsPage.CheckName(page);
        }

        var options = new FitOptions
        {
            Model = model.Read(parsed) with { HoldingCosts = parsed.GetValue(holdingCosts) },
            Estimator = parsed.GetValue(estimator) switch
            {
                Method.Kkt => Estimator.Kkt,
                Method.Grid => Estimator.Grid,
                Method.Likelihood => Estimator.Likelihood,
                Method.LeastSquares => Estimator.LeastSquares,
                _ when parsed.GetValue(resampling) is not (null or Resampling.Automatic) => Estimator.LeastSquares,
                Method.IndirectInference => Estimator.IndirectInference,
                _ => Estimator.Automatic,
            },
            Fixed = Flag.ReadPairs(parsed, fix),
            Penalties = Flag.ReadPairs(parsed, penalty),
        };
        MarketFiles files = market.Read(parsed, options.Model, limits.ImpliedBounds(parsed));
        GroupTable? groups = limits.Groups(parsed, files.Options);
        CovariateTable? series = covariates.Table(parsed, files.Options);
        InvestorData data = ReadHoldings(parsed, files);
        FileCommands.PrintNotes(parsed, data.Notes);
        List<string> notes = [];
        groups = groups is null ? null : data.Matched(groups);
        PortfolioModel limited = limits.Apply(parsed, options.Model, data.History.Assets, data.History.Decisions[0].Market, groups, notes);
        string? owner = data.Holdings.Investors is [string only] ? only : null;
        options = options with
        {
            Model = covariates.Apply(parsed, limited, series, owner, notes),
            Estimator = parsed.GetValue(effort) is Effort chosen ? options.Estimator.With(chosen) : options.Estimator,
        };
        InvestorPanel panel = covariates.Covered(parsed, data.Panel, series, owner, notes, mayLeaveOut: !parsed.GetValue(compare));
        FileCommands.PrintNotes(parsed, notes);
        bool wantsTypes = parsed.GetValue(types) is not null;
        if (wantsTypes)
        {
            Population.RequireInvestors(panel.Investors.Count, typeCount, "the holdings have");
        }

        Fit? fit = parsed.GetValue(compare) ? null : Recovery.Fit(data.IsPanel ? panel.Pooled : panel[panel.Investors[0]], options);
        PanelFit? alone = !wantsTypes && !parsed.GetValue(each) ? null : fit is null ? new(panel, options) : new(panel, fit);

        var intervals = new IntervalChoice(refits, parsed.GetValue(seed) ?? 1, parsed.GetValue(resampling) ?? Resampling.Automatic);
        var advice = new FlagAdvice(parsed);
        Estimates main = fit is null ? Estimates.Of(data.Compare(options, refits, intervals.Seed)) : WithTracker(intervals.Apply(fit));
        Findings findings = Findings.Of(advice.Apply(main), data) with
        {
            Name = parsed.GetValue(name),
            Seed = intervals.Seed,
            Notes = data.NotesWith(notes),
            Investors = panel.Investors.Count,
            Each = alone is null ? [] : advice.Apply(intervals.Apply(alone)),
            Panel = data.IsPanel ? alone : null,
            Population = wantsTypes ? alone?.Population(typeCount) : null,
            Groups = groups?.Names.Select(name => groups.Members(name, data.History.Assets)).ToArray(),
            Implied = files.Forecasts is null ? null : ImpliedFinding.Of(data.History, parsed.GetValue(riskless)),
        };
        int? window = main.Comparison?.Chosen.Specification.Window;
        InvestorData Fitted() => window is null ? data : data.WithOptions(data.Options with { Window = window });
        var described = new FitReport(findings, investor => Fitted().Next(investor));
        parsed.InvocationConfiguration.Output.WriteLine(parsed.GetValue(json) ? FindingsJson.Format(findings) : described.ToText());
        if (page is not null)
        {
            AtomicFile.WriteAllText(page, FindingsPage.Format(findings, described, [.. parsed.Tokens.Select(token => token.Value)]));
            FileCommands.PrintNotes(parsed, [$"Wrote {page}."]);
        }
    }

    /// <summary>Null leaves the number to the data.</summary>
    private static int? TypeCount(string? given) => given is null || given.Equals("auto", StringComparison.OrdinalIgnoreCase) ? null
        : int.TryParse(given, CultureInfo.InvariantCulture, out int count) && count > 0 ? count
        : throw new InputException($"--types is {Phrase.Quote(given)}. Give auto, or a whole number from 1.");

    private static Estimates WithTracker(Estimates estimates) => estimates with { Assessment = TrackerSearch.Assess(estimates.Fit) };

    private InvestorData ReadHoldings(ParseResult parsed, MarketFiles files)
    {
        string[] paths = parsed.GetValue(holdings) ?? [];
        FileCommands.RefuseUnknownOptions(parsed, paths);
        if (parsed.GetValue(compare) && parsed.GetValue(resampling) is not (null or Resampling.Automatic))
        {
            throw new InputException("--compare uses the default intervals. Leave out --resampling, or fit one specification with it.");
        }

        if (parsed.GetValue(riskless) is not null && files.Forecasts is null)
        {
            throw new InputException(
                "--riskless-return is for implied risk aversion, which needs --forecasts FILE. Add that, or leave it out.");
        }

        ReadOptions reading = files.Options with
        {
            Investors = parsed.GetValue(investors) ?? [],
            HoldingsAs = parsed.GetValue(holdingsAs),
            Resolution = parsed.GetValue(resolution),
            Unpriced = parsed.GetValue(unpriced) ?? UnpricedPolicy.Refuse,
        };
        var data = InvestorData.Read(paths, files with { Options = reading }, market.TradeMonths(parsed));
        string? flag = parsed.GetValue(types) is not null ? types.Name : parsed.GetValue(each) ? each.Name : null;
        return flag is null || data.Holdings.Investors.Count > 0 ? data : throw new InputException(
            $"{flag} needs a panel, and no column of the holdings names investors. Add one named 'investor', or leave {flag} out.");
    }
}
