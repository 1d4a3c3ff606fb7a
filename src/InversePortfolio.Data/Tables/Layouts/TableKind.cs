namespace InversePortfolio.Data;

/// <summary>What a table's numbers are, which is all that its layout needs to know of them.</summary>
/// <param name="ValueHeading">The heading for numbers that a layout leaves without one, such as <c>price</c>.</param>
/// <param name="IsValue">Whether a heading names such numbers.</param>
internal sealed record TableKind(string ValueHeading, Func<string, bool> IsValue)
{
    /// <summary>Whether a value holds from its date on, so that a year in any heading says when it was known.</summary>
    public bool IsBelief { get; init; }

    /// <summary>Whether the numbers are about assets. Covariates are not.</summary>
    public bool HasAssets { get; init; } = true;
}
