namespace InversePortfolio.Interactive;

/// <summary>Parameters as a paper names them. A name that a user chose stays text.</summary>
internal static class ParameterNames
{
    private const string OverRho = "/rho", PerUnitOfTerm = "annual return per unit of its term";

    private static readonly Dictionary<string, (string Words, string Symbol, string Unit)> Known = new()
    {
        ["rho"] = ("Risk aversion", @"\rho", "annual return per unit of risk"),
        ["tau"] = ("Trading cost", @"\tau", "annual return per unit traded"),
        ["eta"] = ("ESG penalty", @"\eta", "annual return per unit of score"),
        ["lambda"] = ("Adjustment cost", @"\lambda", "annual return per unit of a trade's variance"),
        ["c"] = ("Holding cost", "c", "annual return per unit held"),
        ["kappa"] = ("Power cost", @"\kappa", PerUnitOfTerm),
        ["kappa1"] = ("Absolute cost", @"\kappa_1", PerUnitOfTerm),
        ["kappa2"] = ("Quadratic cost", @"\kappa_2", PerUnitOfTerm),
        ["gamma"] = ("Persistence of trades", @"\gamma", PerUnitOfTerm),
        ["phi"] = ("Persistence of tilts", @"\phi", "share of the last tilt that is kept"),
        ["deltaMean"] = ("Doubt about means", @"\delta_\mu", "annual return"),
        ["deltaCovariance"] = ("Doubt about covariances", @"\delta_\Sigma", "annual variance"),
    };

    private static readonly Dictionary<string, string> WithoutSymbol = new()
    {
        [Quantity.Speed] = "Speed of adjustment",
        [Quantity.HalfLife] = "Half-life (decisions)",
        ["lossAversion"] = "Loss aversion",
    };

    /// <summary>Such as "Risk aversion, ρ", "τ/ρ", "c[SPY]" or "ρ, slope on vix".</summary>
    public static TableLabel Of(string name) =>
        Known.TryGetValue(name, out var known) ? TableLabel.Join($"{known.Words}, ", TableLabel.Math(known.Symbol)) : Short(name);

    /// <summary>The same, with a ratio in words too.</summary>
    public static TableLabel Spelt(string name) =>
        name.EndsWith(OverRho, StringComparison.Ordinal) && Known.TryGetValue(name[..^OverRho.Length], out var known)
            ? TableLabel.Join($"{known.Words} over risk aversion, ", Short(name))
            : Of(name);

    /// <summary>The same without the words.</summary>
    public static TableLabel Short(string name)
    {
        if (name.EndsWith(OverRho, StringComparison.Ordinal))
        {
            string top = name[..^OverRho.Length];
            return Known.TryGetValue(top, out var numerator) ? TableLabel.Math($@"{numerator.Symbol}/\rho")
                : top.Contains(':', StringComparison.Ordinal) ? TableLabel.Join("(", Short(top), ")", TableLabel.Math(@"/\rho"))
                : TableLabel.Join(Short(top), TableLabel.Math(@"/\rho"));
        }

        int end = name.IndexOfAny([':', '[']) is > 0 and int mark ? mark : name.Length;
        TableLabel head = Known.TryGetValue(name[..end], out var known)
            ? TableLabel.Math(known.Symbol)
            : WithoutSymbol.GetValueOrDefault(name[..end], name[..end]);
        return TableLabel.Join(head, name[end..] is [':', .. string covariate] ? $", slope on {covariate}" : name[end..]);
    }

    public static string Unit(string name) => name switch
    {
        Quantity.Speed => "share of the gap to the aim that one decision closes",
        Quantity.HalfLife => "decisions that close half of that gap",
        _ when name.EndsWith(OverRho, StringComparison.Ordinal) => $"{Unit(name[..^OverRho.Length])}, over ρ",
        _ when name.Split(':', 2) is [_, string covariate] =>
            $"change per unit of {covariate}: in the logarithm of a cost, or the level of a tilt",
        _ => Known.TryGetValue(name.Split('[')[0], out var known) ? known.Unit : PerUnitOfTerm,
    };

    /// <summary>What a parameter's term is called, such as "trading cost". Any other name stays as it is.</summary>
    public static string Noun(string name) =>
        (Known.TryGetValue(name, out var known) ? known.Words : WithoutSymbol.GetValueOrDefault(name)) switch
        {
            null => name,
            string words => words.StartsWith("ESG", StringComparison.Ordinal) ? words : words.ToLowerInvariant(),
        };

    /// <summary>A parameter or ratio within a sentence, such as "the ESG penalty".</summary>
    public static string InWords(string name) => name switch
    {
        Parameter.Rho or "lossAversion" => Noun(name),
        Quantity.HalfLife => "the half-life",
        _ when name.EndsWith(OverRho, StringComparison.Ordinal) => $"{InWords(name[..^OverRho.Length])} per unit of risk aversion",
        _ when name.Split(':', 2) is [string moved, string covariate] => $"the slope of {InWords(moved)} on {covariate}",
        _ => Noun(name) == name ? $"the weight on {name}" : $"the {Noun(name)}",
    };
}
