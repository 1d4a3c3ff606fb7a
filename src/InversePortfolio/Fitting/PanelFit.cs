namespace InversePortfolio;

/// <summary>A panel fitted with shared parameters, and investor by investor. Each part is computed when first asked for.</summary>
public sealed class PanelFit
{
    private readonly Lazy<Fit> pooled;
    private readonly Lazy<OrderedDictionary<string, Fit>> each;

    internal PanelFit(InvestorPanel panel, FitOptions options)
    {
        Panel = panel;
        FitOptions kept = options with { Fixed = new(options.Fixed), Penalties = new(options.Penalties) };
        pooled = new(() => new Fit(panel.Pooled, kept), LazyThreadSafetyMode.PublicationOnly);
        each = new(() => FitEach(panel, kept), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The data.</summary>
    public InvestorPanel Panel { get; }

    /// <summary>
    /// The fit in which all investors share the parameters. Its intervals and assessment resample and hold out whole dates.
    /// </summary>
    public Fit Pooled => pooled.Value;

    /// <summary>Each investor's own fit, in the panel's order.</summary>
    public IReadOnlyDictionary<string, Fit> Each => each.Value;

    /// <inheritdoc/>
    public override string ToString() => Pooled.ToString();

    private static OrderedDictionary<string, Fit> FitEach(InvestorPanel panel, FitOptions options)
    {
        var fits = new Fit[panel.Investors.Count];
        Work.Each("Fitting each investor", fits.Length, index =>
        {
            History history = panel[panel.Investors[index]];
            FitOptions own = options with { Fixed = Own(options.Fixed, history), Penalties = Own(options.Penalties, history) };
            fits[index] = new Fit(history, own);
        });
        return new(panel.Investors.Zip(fits, KeyValuePair.Create));

        // A value for an asset that only others hold is no mistake.
        Dictionary<string, double> Own(Dictionary<string, double> given, History history) => given
            .Where(pair => !panel.Pooled.Assets.Except(history.Assets)
                .Any(asset => pair.Key.EndsWith($"[{asset}]", StringComparison.Ordinal)))
            .ToDictionary();
    }
}
