namespace InversePortfolio.Data;

/// <summary>The presets by the names that flags and study files use. Names joined by + stand for the sum of the models.</summary>
internal static class ModelNames
{
    private static readonly Preset[] Presets =
    [
        new("mean-variance", [], _ => new MeanVarianceModel()),
        new("partial-adjustment", [], _ => new PartialAdjustmentModel()),
        new("power", ["power", "basis", "per-asset"], given => new PowerCostModel(given.Power(), given.Basis(), given.PerAsset)),
        new("mixed-norm", ["basis"], given => new MixedNormModel(given.Basis())),
        new("robust", [], _ => new RobustModel()),
        new("cvar", ["confidence", "scenarios"], given => new CvarModel(given.Confidence())),
        new("loss-averse", ["reference"], given => new LossAverseModel(given.Reference())),
        new("persistent-trades", [], _ => new PersistentTradesModel()),
        new("persistent-tilts", [], _ => new PersistentTiltsModel()),
    ];

    public static string[] All => Array.ConvertAll(Presets, preset => preset.Name);

    /// <summary>What the presets add to rho, tau and eta.</summary>
    public static IEnumerable<Parameter> OwnParameters => Presets.SelectMany(preset => preset.Create(new()).OwnParameters(assets: 1));

    /// <summary>The names in a text such as <c>partial-adjustment+robust</c>, or null if one is unknown or comes twice.</summary>
    public static string[]? Split(string? text)
    {
        string[] names = (text ?? "").ToLowerInvariant().Split('+', StringSplitOptions.TrimEntries);
        return names.Intersect(All).Count() == names.Length ? names : null;
    }

    /// <summary>The settings that these models read.</summary>
    public static string[] Settings(string[] names) => [.. names.SelectMany(name => Find(name).Settings).Distinct()];

    public static PortfolioModel Create(string[] names, ModelSettings settings) =>
        names.Select(name => Find(name).Create(settings)).Aggregate((sum, next) => sum.Plus(next));

    private static Preset Find(string name) => Presets.Single(preset => preset.Name == name);

    private sealed record Preset(string Name, string[] Settings, Func<ModelSettings, PortfolioModel> Create);
}
