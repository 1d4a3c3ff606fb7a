namespace InversePortfolio.Interactive;

/// <summary>A finding, as it travels from a cell to the index. <paramref name="Detail"/> is Markdown.</summary>
internal sealed record StatedFinding(string Headline, string Detail, string Figure);
