namespace InversePortfolio;

/// <summary>A non-negative number in an investor's preferences, and the term of the objective that it weights.</summary>
internal sealed record Parameter(string Name, Term Term)
{
    public const string Rho = "rho";
    public const string Tau = "tau";
    public const string Eta = "eta";
    public const string HoldingCost = "c";

    /// <summary>The asset it belongs to, or null when all share it.</summary>
    public int? Asset { get; init; }

    /// <summary>Whether the term's weight is rho times this parameter, rather than the parameter itself.</summary>
    public bool MultipliesRisk { get; init; }

    /// <summary>The name users see, such as <c>tau</c> or <c>c[SPY]</c>.</summary>
    public string Label(IReadOnlyList<string> assets) => Asset is int asset ? $"{Name}[{assets[asset]}]" : Name;
}
