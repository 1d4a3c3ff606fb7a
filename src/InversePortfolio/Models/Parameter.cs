namespace InversePortfolio;

/// <summary>A number in an investor's preferences, and the term of the objective that it weights.</summary>
internal sealed record Parameter(string Name, Term Term)
{
    public const string Rho = "rho";
    public const string Tau = "tau";
    public const string Eta = "eta";
    public const string Lambda = "lambda";
    public const string HoldingCost = "c";
    public const string Speed = "speed";

    // The first two term weights of every model.
    public const int ReturnPlace = 0;
    public const int RiskPlace = 1;

    /// <summary>
    /// The names of the models' own parameters. Only eta can be negative. Users' terms and characteristics have other names.
    /// </summary>
    public static IReadOnlySet<string> Reserved { get; } = new HashSet<string>
    {
        Rho, Tau, Eta, Lambda, HoldingCost, "kappa", "kappa1", "kappa2", "deltaMean", "deltaCovariance",
    };

    /// <summary>The position of its term in given term weights.</summary>
    public int Place { get; init; }

    /// <summary>Whether it is rho, tau or eta, which every model has.</summary>
    public bool IsBase => Name is Rho or Tau or Eta;

    /// <summary>The asset it belongs to, or null when all share it.</summary>
    public int? Asset { get; init; }

    /// <summary>Whether the term's weight is rho times this parameter, rather than the parameter itself.</summary>
    public bool MultipliesRisk { get; init; }

    /// <summary>Whether it may be negative, as a linear term's weight and a slope may.</summary>
    public bool IsSigned { get; init; }

    /// <summary>
    /// The term's weight per unit of the parameter. A fit rescales its terms so that no unit of the data reaches a search.
    /// </summary>
    public double Unit { get; init; } = 1;

    /// <summary>The covariate, if this is the slope on one.</summary>
    public Covariate? Covariate { get; init; }

    /// <summary>The term whose weight this one's is divided by, to give the parameter.</summary>
    public int RelativeTo => MultipliesRisk ? RiskPlace : ReturnPlace;

    /// <summary>Whether a parameter of this name is never negative.</summary>
    public static bool IsCost(string name) => name != Eta && Reserved.Contains(name);

    /// <summary>The weight of a term that has a name.</summary>
    public static Parameter Of(Term term) => new(term.Name, term) { IsSigned = term is LinearTerm, MultipliesRisk = term.MultipliesRisk };

    public static Parameter OfCharacteristic(string name) =>
        new(Unreserved(name, "characteristic"), LinearTerm.Characteristic(name)) { IsSigned = true };

    /// <summary>A name for a term that cannot be mistaken for that of a slope, a ratio or one asset's parameter.</summary>
    public static string CheckedName(string name) => string.IsNullOrWhiteSpace(name) || name.AsSpan().ContainsAny(":/[]")
        ? throw new InputException($"A term cannot be called '{name}'. Give it a name without : / [ or ].")
        : Unreserved(name, "term");

    /// <summary>The name users see, such as <c>tau</c> or <c>c[SPY]</c>.</summary>
    public string Label(IReadOnlyList<string> assets) => Asset is int asset ? $"{Name}[{assets[asset]}]" : Name;

    private static string Unreserved(string name, string kind) => Reserved.Contains(name) || name is Speed or "half-life"
        ? throw new InputException($"A {kind} cannot be called '{name}', which names a parameter. Rename it.")
        : name;
}
