namespace InversePortfolio;

/// <summary>Presets and users' terms added together, with the covariates that move their weights and the limits on them.</summary>
internal sealed record JoinedModel(PortfolioModel[] Presets, Term[] Terms, Covariate[] Covariates, Limit[] Limits) : PortfolioModel
{
    public override string Name => string.Join('+', [.. Presets.Select(preset => preset.Name), .. Terms.Select(term => term.Name)]);

    internal override Term Risk => Presets.OfType<CvarModel>().ToArray() switch
    {
        [] => base.Risk,
        [CvarModel only] => only.Risk,
        _ => throw new InputException("A model can have only one CVaR term. Leave out the other."),
    };

    internal override JoinedModel Joined => this;

    /// <summary>Every preset has the terms of mean-variance, so that one is named only when it stands alone.</summary>
    public JoinedModel With(JoinedModel other)
    {
        PortfolioModel[] presets =
            [.. Presets.Union(other.Presets).Where(preset => preset is not MeanVarianceModel).DefaultIfEmpty(MeanVarianceModel.Default)];
        return new(presets, [.. Terms.Union(other.Terms)], [.. Covariates.Union(other.Covariates)], [.. Limits.Union(other.Limits)])
        {
            HoldingCosts = HoldingCosts || other.HoldingCosts,
        };
    }

    public bool Equals(JoinedModel? other) =>
        other is not null && HoldingCosts == other.HoldingCosts && Parts().SequenceEqual(other.Parts());

    public override int GetHashCode() => HashCode.Combine(Name, HoldingCosts);

    public override string ToString() =>
        Name + string.Concat(Covariates.Select(covariate => $", {covariate.Name}")) + string.Concat(Limits.Select(limit => $", {limit}"));

    internal override IEnumerable<Parameter> OwnParameters(int assets) =>
        [.. Presets.SelectMany(preset => preset.OwnParameters(assets)), .. Terms.Select(Parameter.Of)];

    private object[] Parts() => [.. Presets, .. Terms, .. Covariates, .. Limits];
}
