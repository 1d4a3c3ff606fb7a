using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>What was fitted, for a reader who has only this page: the data, the objective, and what each parameter means.</summary>
internal static class ModelViews
{
    private const string Trade = @"x - x_{\text{prev}}";

    /// <summary>Each term is a formula of its own, so that the objective can break across lines.</summary>
    public static Prose Objective(Fit fit)
    {
        string[] own = [.. OwnTerms(fit)];
        IEnumerable<string?> terms = Weighted(fit).Except(own).Select(name => TermOf(name, fit))
            .Prepend(fit.History.HasForecasts ? @"\mu^\top x" : null)
            .Append(own is [] ? null : @"- \sum_k \beta_k\, g_k(x)");
        var formula = Prose.Markup(string.Join(' ', terms.OfType<string>().Select(term => $@"$\displaystyle {{}} {term}$")));
        bool hasTrade = terms.Any(term => term?.Contains(Trade, StringComparison.Ordinal) is true);
        Prose?[] symbols =
        [
            fit.History.HasForecasts ? (Prose)$"$\\mu$ holds the annual expected returns (the *forecasts*)" : null,
            $"$\\Sigma$ is the annual covariance of returns",
            hasTrade ? Prose.Markup(@"$x_{\text{prev}}$ is the portfolio before trading") : null,
            fit.History.HasBenchmark ? (Prose)$"$b$ is the benchmark" : null,
            fit.Problem.HasScores ? (Prose)$"$e$ holds the assets' ESG scores" : null,
            own is [] ? null : (Prose)$"each $g_k$ is one of the terms {Phrase.List(own)}",
        ];
        return $"At each decision, the model's investor picks the weights $x$ that sum to one and maximise\n\n> {formula}\n\n" +
            $"Here {Prose.Markup(Phrase.List(symbols.OfType<Prose>().Select(symbol => $"{symbol}")))}.";
    }

    public static IEnumerable<object> Of(Findings findings)
    {
        Fit fit = findings.Main.Fit;
        var meanings = fit.Parameters.Concat(fit.Ratios)
            .Where(row => row is not { Status: ParameterStatus.Fixed, Estimate: 0 })
            .Select(row => row.Name.Split('[')[0] + (row.Name.EndsWith("]/rho", StringComparison.Ordinal) ? "/rho" : "")).Distinct()
            .Select(name => new { parameter = name, meaning = ParameterNames.Spelt(name), unit = ParameterNames.Unit(name) });
        return [Setting(findings), Table.Of(meanings, "The parameters")];
    }

    private static Table Setting(Findings findings)
    {
        Fit fit = findings.Main.Fit;
        History history = fit.History;
        Limit[] limits = [.. fit.Options.Model.Joined.Limits.Where(limit => (limit.AtMost ?? limit.AtLeast) is not null)];
        (string Item, string? Value)[] rows =
        [
            ("investor", findings.Name),
            ("investors pooled", findings.Investors > 1 ? $"{findings.Investors}" : null),
            ("decisions", $"{history.Decisions.Count}, of which {fit.Diagnostics.TradingPeriods} have a trade"),
            ("dates", history.Decisions[0].Date is { } first ? $"{first:O} to {history.Decisions[^1].Date:O}" : null),
            ("assets", $"{history.Assets.Count}"),
            ("holdings set aside", findings.SetAside > 0 ? Phrase.Percent(findings.SetAside) : null),
            (findings.Main.Comparison is null ? "benchmark" : "benchmark as given", BenchmarkInWords(findings.Benchmark)),
            ("forecasts", findings.Forecasts),
            ("specification", findings.Main.Comparison?.Chosen.Name),
            ("model", fit.Options.Model.Name),
            ("limits", limits is [] ? null : Phrase.List(limits.Select(limit => $"{limit}"))),
            ("estimator", fit.Options.Estimator.Name),
            ("error of a fitted weight", fit.IsExact ? "none" : fit.Rmse.ToString(Numbers.WeightError(fit.Rmse), Numbers.Culture)),
        ];
        return Table.Of(rows.Where(row => row.Value is not null).Select(row => new { item = row.Item, value = row.Value }), "The setting");
    }

    private static string BenchmarkInWords(string name) => name switch
    {
        "previous" => "previous: the weights chosen last time",
        "habit" => "habit: a slow average of the investor's own weights",
        _ => name,
    };

    /// <summary>The parameters that weight a term, less those that are held at 0.</summary>
    private static IEnumerable<string> Weighted(Fit fit) => fit.Parameters
        .Where(row => row is not { Status: ParameterStatus.Fixed, Estimate: 0 })
        .Select(row => row.Name.Split('[', ':')[0]).Distinct();

    private static IEnumerable<string> OwnTerms(Fit fit) =>
        Weighted(fit).Intersect(fit.Options.Model.Joined.Terms.Select(term => term.Name).Concat(fit.History.Characteristics));

    private static string? TermOf(string name, Fit fit)
    {
        PortfolioModel[] presets = fit.Options.Model.Joined.Presets;
        string active = fit.History.HasBenchmark ? "(x - b)" : "x";
        static string Charged(CostBasis basis) => basis is CostBasis.Trades ? Trade : "x";
        return name switch
        {
            Parameter.Rho when presets.OfType<CvarModel>().FirstOrDefault() is { } cvar =>
                $@"- \rho\, \mathrm{{CVaR}}_{{{Numbers.Show(cvar.Confidence)}}}({active.Trim('(', ')')})",
            Parameter.Rho => $@"- \frac{{\rho}}{{2}}\, {active}^\top \Sigma\, {active}",
            Parameter.Tau => $@"- \tau\, \lVert {Trade} \rVert_1",
            Parameter.Eta => @"- \eta\, e^\top x",
            Parameter.Lambda => $@"- \frac{{\lambda}}{{2}}\, ({Trade})^\top \Sigma\, ({Trade})",
            Parameter.HoldingCost => @"- c^\top x",
            "kappa" when presets.OfType<PowerCostModel>().FirstOrDefault() is { } power =>
                $@"- \sum_j \kappa_j \lvert {Charged(power.Basis)} \rvert_j^{{{Numbers.Show(power.Power)}}}",
            "kappa1" => @"- \kappa_1 \lVert x \rVert_1",
            "kappa2" when presets.OfType<MixedNormModel>().FirstOrDefault() is { } mixed =>
                $@"- \kappa_2 \lVert {Charged(mixed.Basis)} \rVert_2^2",
            "deltaMean" => @"- \delta_\mu \lVert x \rVert_2",
            "deltaCovariance" => $@"- \frac{{\rho}}{{2}}\, \delta_\Sigma \lVert {active.Trim('(', ')')} \rVert_2^2",
            "gamma" => $@"+ \gamma\, (\text{{recent trades}})^\top \Sigma\, ({Trade})",
            "phi" => $@"+ \rho\, \phi\, (\text{{last tilt}})^\top \Sigma\, {active}",
            "lossAversion" when presets.OfType<LossAverseModel>().FirstOrDefault() is { } averse =>
                $@"- \text{{loss aversion}} \cdot \mathrm{{E}} \max(0, {Numbers.Show(averse.Reference)} - \text{{return}})",
            _ => null,
        };
    }
}
