namespace InversePortfolio.Interactive;

/// <summary>A table's two files, as they travel from a cell to the runner.</summary>
internal sealed record SavedTable(string Name, string Caption, string Csv, string Latex);
