namespace InversePortfolio.Data;

/// <summary>What a fit found, which its description in words and its JSON both read.</summary>
internal sealed record Findings(Estimates Main, long Seed, IReadOnlyList<string> Notes)
{
    /// <summary>Whose holdings they are: as the user named them, or else as the files do.</summary>
    public string? Name
    {
        get => !string.IsNullOrWhiteSpace(field) ? field : Investors == 1 ? Main.Fit.History.Owner : null;
        init;
    }

    /// <summary>The number of investors behind the main fit.</summary>
    public required int Investors { get; init; }

    /// <summary>Each investor alone, if that was asked for.</summary>
    public required IReadOnlyList<KeyValuePair<string, Estimates>> Each { get; init; }

    /// <summary>The benchmark that was given, by its rule or its file.</summary>
    public required string Benchmark { get; init; }

    /// <summary>Where expected returns came from.</summary>
    public required string Forecasts { get; init; }

    public ImpliedFinding? Implied { get; init; }

    /// <summary>The fits behind <see cref="Each"/>.</summary>
    public PanelFit? Panel { get; init; }

    /// <summary>The types, if they were asked for.</summary>
    public Population? Population { get; init; }

    /// <summary>
    /// For a panel, the mean and spread of the investors' own values. Covariates make each investor's fit slow, so then they
    /// must be asked for.
    /// </summary>
    public IReadOnlyList<PanelSpread> Spreads => field ??=
        Panel?.Spreads ?? (Investors > 1 && Main.Fit.Asked.Model.Joined.Covariates is [] ? Main.Fit.Panel.Spreads : []);

    /// <summary>The assets of each group, for the placebo of a tilt.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Groups { get; init; }

    /// <summary>The mean share of the holdings that lay outside the universe.</summary>
    public double SetAside => Main.Fit.History.Decisions.Average(decision => decision.SetAside);

    /// <summary>The tilts of the main fit or of one investor's; none without a benchmark to measure them against.</summary>
    public IReadOnlyList<Tilt> Tilts(Estimates estimates) =>
        Tilt.IsDefinedFor(estimates.Fit.History) ? Tilt.Of(estimates.Fit.History, Groups) : [];

    public static Findings Of(PanelFit panel) => Of(Estimates.Of(panel.Pooled)) with
    {
        Each = [.. panel.Each.Select(own => KeyValuePair.Create(own.Key, Estimates.Of(own.Value)))],
        Panel = panel,
    };

    /// <summary>For a fit to these files.</summary>
    public static Findings Of(Estimates main, InvestorData data) => Of(main) with
    {
        Notes = data.Notes,
        Benchmark = data.Files.Policy?.Table.Source ?? data.Files.Benchmark.Name,
        Forecasts = data.Files.Forecasts?.Source
            ?? (data.Files.HasNoForecasts ? "none" : data.Files.Prices is null ? "the given means" : "trailing means"),
    };

    /// <summary>For a fit that came from no files.</summary>
    public static Findings Of(Estimates main)
    {
        History history = main.Fit.History;
        return new(main, main.Bootstrap?.Seed ?? 1, [])
        {
            Investors = history.Decisions.DistinctBy(decision => decision.Investor).Count(),
            Each = [],
            Benchmark = history.HasBenchmark ? history.BenchmarkRule?.Name ?? "given" : "none",
            Forecasts = history.HasForecasts ? "the markets' means" : "none",
        };
    }
}
