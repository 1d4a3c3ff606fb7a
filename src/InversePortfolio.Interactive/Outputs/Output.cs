namespace InversePortfolio.Interactive;

/// <summary>One thing a cell displays, in several media types. A front end picks the richest it can draw.</summary>
internal sealed class Output : Dictionary<string, string>
{
    public const string Plain = "text/plain";
    public const string Html = "text/html";
    public const string Markdown = "text/markdown";
    public const string Svg = "image/svg+xml";
    public const string Plotly = "application/vnd.plotly.v1+json";

    /// <summary>A table's files, which the runner writes.</summary>
    public const string SavedTable = "application/vnd.inverseportfolio.table.v1+json";

    /// <summary>The name that a chart was saved under.</summary>
    public const string FigureName = "application/vnd.inverseportfolio.figure.v1+json";

    /// <summary>A finding, which the runner puts at the head of the index.</summary>
    public const string Finding = "application/vnd.inverseportfolio.finding.v1+json";

    /// <summary>A judged claim, which the runner gathers into the ledger.</summary>
    public const string Claim = "application/vnd.inverseportfolio.claim.v1+json";

    /// <summary>Whether a notebook file holds this type as an object rather than as text.</summary>
    public static bool IsJson(string mediaType) => mediaType.EndsWith("json", StringComparison.Ordinal);
}
