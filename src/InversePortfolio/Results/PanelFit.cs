namespace InversePortfolio;

/// <summary>A panel fitted with shared parameters, and investor by investor. Each part is computed when first asked for.</summary>
public sealed class PanelFit
{
    private readonly FitOptions options;
    private readonly Lazy<Fit> pooled;

    internal PanelFit(InvestorPanel panel, FitOptions options)
    {
        Panel = panel;
        this.options = options.Frozen();
        pooled = new(() => new Fit(panel.Pooled, this.options) { Panel = this }, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The panel behind a fit that is pooled already.</summary>
    internal PanelFit(InvestorPanel panel, Fit fit)
        : this(panel, fit, fit.Asked) => fit.Panel = this;

    private PanelFit(InvestorPanel panel, Fit fit, FitOptions options)
        : this(panel, options) => pooled = new(fit);

    /// <summary>The data.</summary>
    public InvestorPanel Panel { get; }

    /// <summary>The fit with shared parameters. Its intervals allow for shared dates and for investors who differ.</summary>
    public Fit Pooled => pooled.Value;

    /// <summary>
    /// Each investor's own fit, in the panel's order. A covariate that is constant for each investor is left out, so each fit gives the
    /// parameters at that investor's own value of it.
    /// </summary>
    public IReadOnlyDictionary<string, Fit> Each => field ??= FitEach(options);

    /// <summary>The population's mean and spread of each parameter and ratio that at least half of the investors identify.</summary>
    public IReadOnlyList<PanelSpread> Spreads => field ??= [..
        from quantity in Own.Identified
        let observations = Own.Observe([quantity], takesLog: _ => false, traits: [])
        where observations.Informative > 1
        select new PanelSpread(this, quantity, observations)];

    /// <summary>In a short history a trading cost can stand in for a low speed. So where the panel shows none, nobody has one.</summary>
    internal bool HoldsTau => options.Model.Joined.Presets.Any(preset => preset is PartialAdjustmentModel)
        && !options.Fixed.ContainsKey(Parameter.Tau)
        && Pooled.Identification[Pooled.Problem.IndexOf($"{Parameter.Tau}/{Parameter.Rho}")].Lower == 0;

    internal OwnEstimates Own =>
        field ??= new(Panel, HoldsTau ? FitEach(options with { Fixed = new(options.Fixed) { [Parameter.Tau] = 0 } }) : Each);

    internal Trait[] Traits => field ??= Trait.Of(Panel, options);

    /// <summary>The same panel, each investor's fit leaving out every covariate.</summary>
    internal PanelFit Plain => field ??= Traits.All(trait => trait.IsConstant) ? this : new(Panel, Pooled, Without(Traits, options));

    /// <summary>The same with no simulations either, for a first look that costs little.</summary>
    internal PanelFit Quick => field ??= MaySimulate ? new(Panel, Pooled, Without(Traits, options) with { IsOneOfMany = true }) : Plain;

    private bool MaySimulate => !options.IsOneOfMany && Panel.Pooled.HasForecasts
        && WorkPlan.CanSimulate(Period.Of(Panel.Pooled), [.. Panel.Pooled.Decisions.Select(decision => decision.WeightValues)]);

    /// <summary>The investors' types, and each one's estimate shrunk towards those of others like them.</summary>
    /// <param name="types">How many types there are. Default: as many as the data support, which may be one.</param>
    /// <exception cref="InputException">There are fewer than three investors for each type.</exception>
    public Population Population(int? types = null) => new(this, types);

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Spreads.Prepend<object>(Pooled));

    private static FitOptions Without(Trait[] traits, FitOptions options) => traits is [] ? options : options with
    {
        Model = options.Model.Joined with { Covariates = [.. options.Model.Joined.Covariates.Except(traits.Select(one => one.Covariate))] },
    };

    private OrderedDictionary<string, Fit> FitEach(FitOptions shared)
    {
        shared = Without(Array.FindAll(Traits, trait => trait.IsConstant), shared) with { IsOneOfMany = !MaySimulate };
        var fits = new Fit[Panel.Investors.Count];
        Work.Each("Fitting each investor", fits.Length, index =>
            fits[index] = new Fit(Panel[Panel.Investors[index]], OwnOptions(shared, Panel.Investors[index])));
        return new(Panel.Investors.Zip(fits, KeyValuePair.Create));
    }

    /// <summary>A value for an asset that only others hold is no mistake.</summary>
    private FitOptions OwnOptions(FitOptions shared, string investor)
    {
        string[] others = [.. Panel.Pooled.Assets.Except(Panel[investor].Assets)];
        Dictionary<string, double> Kept(Dictionary<string, double> given) =>
            given.Where(pair => !others.Any(asset => pair.Key.EndsWith($"[{asset}]", StringComparison.Ordinal))).ToDictionary();
        return shared with { Fixed = Kept(shared.Fixed), Penalties = Kept(shared.Penalties) };
    }
}
