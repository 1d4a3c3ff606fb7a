namespace InversePortfolio.Interactive;

/// <summary>What a table of fits shows.</summary>
public sealed record FitTableStyle
{
    /// <summary>The table's caption.</summary>
    public string Caption { get; init; } = "";

    /// <summary>Whether intervals stand under the estimates, in place of standard errors.</summary>
    public bool Intervals { get; init; }

    /// <summary>The parameters and ratios to show, in order. Default: those estimated, and a ratio where it must stand in.</summary>
    public IReadOnlyList<string> Rows { get; init; } = [];

    /// <summary>Your own labels for rows, by name: <c>Labels = { ["mine"] = TableLabel.Math(@"Concentration, $\gamma$") }</c>.</summary>
    public Dictionary<string, TableLabel> Labels { get; init; } = [];
}
