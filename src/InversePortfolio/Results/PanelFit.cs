namespace InversePortfolio;

/// <summary>A panel fitted with shared parameters, and investor by investor. Each part is computed when first asked for.</summary>
public sealed class PanelFit
{
    private readonly Lazy<Fit> pooled;
    private readonly Lazy<OrderedDictionary<string, Fit>> each;

    internal PanelFit(InvestorPanel panel, FitOptions options)
    {
        Panel = panel;
        FitOptions kept = options.Frozen();
        pooled = new(() => new Fit(panel.Pooled, kept), LazyThreadSafetyMode.PublicationOnly);
        each = new(() => FitEach(panel, kept), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The panel behind a fit that is pooled already.</summary>
    internal PanelFit(Fit fit)
        : this(new(fit.History.Decisions.Select(decision => decision.Investor).Distinct().Select(name =>
            KeyValuePair.Create(name ?? "", fit.History.Where(decision => decision.Investor == name)))), fit.Asked) => pooled = new(fit);

    /// <summary>The data.</summary>
    public InvestorPanel Panel { get; }

    /// <summary>
    /// The fit in which all investors share the parameters. Its intervals and assessment resample and hold out whole dates.
    /// </summary>
    public Fit Pooled => pooled.Value;

    /// <summary>Each investor's own fit, in the panel's order.</summary>
    public IReadOnlyDictionary<string, Fit> Each => each.Value;

    /// <summary>The mean and spread of the investors' own values, for each parameter and ratio that nearly all of them have.</summary>
    public IReadOnlyList<PanelSpread> Spreads => field ??= PanelSpread.Of(Pooled, EachToAverage());

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Spreads.Prepend<object>(Pooled));

    /// <summary>
    /// In a short history a trading cost can stand in for a low speed. So where the whole panel shows none, the search holds it at 0,
    /// and only the last step frees it.
    /// </summary>
    private Dictionary<string, SearchResult> EachToAverage()
    {
        if (!Pooled.HasSpeed || Pooled[$"{Parameter.Tau}/{Parameter.Rho}"] is not { Lower: 0, Status: not ParameterStatus.Fixed })
        {
            return Each.ToDictionary(own => own.Key, own => own.Value.Result);
        }

        FitOptions options = Pooled.Asked;
        return FitEach(Panel, options with { Fixed = new(options.Fixed) { [Parameter.Tau] = 0 } }).ToDictionary(
            own => own.Key,
            own => new SearchResult(new(own.Value.History, OwnOptions(Panel, options, own.Key)), own.Value.Result.TermWeights));
    }

    private static OrderedDictionary<string, Fit> FitEach(InvestorPanel panel, FitOptions options)
    {
        var fits = new Fit[panel.Investors.Count];
        Work.Each("Fitting each investor", fits.Length, index =>
            fits[index] = new Fit(panel[panel.Investors[index]], OwnOptions(panel, options, panel.Investors[index])));
        return new(panel.Investors.Zip(fits, KeyValuePair.Create));
    }

    /// <summary>A value for an asset that only others hold is no mistake.</summary>
    private static FitOptions OwnOptions(InvestorPanel panel, FitOptions options, string investor)
    {
        string[] others = [.. panel.Pooled.Assets.Except(panel[investor].Assets)];
        Dictionary<string, double> Own(Dictionary<string, double> given) =>
            given.Where(pair => !others.Any(asset => pair.Key.EndsWith($"[{asset}]", StringComparison.Ordinal))).ToDictionary();
        return options with { Fixed = Own(options.Fixed), Penalties = Own(options.Penalties) };
    }
}
