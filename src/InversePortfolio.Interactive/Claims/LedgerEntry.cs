using System.Text.Json;
using System.Text.Json.Serialization;

namespace InversePortfolio.Interactive;

/// <summary>A judged claim, as it travels from a cell to the ledger.</summary>
internal sealed record LedgerEntry(string Claim, string Section, string Paper, string Ours, string Verdict, string Rule)
{
    /// <summary>The verdict under each reading, the usual one first. Empty for a claim that was judged once.</summary>
    public IReadOnlyList<JudgedReading> Readings { get; init; } = [];

    /// <summary>The name of the saved table that holds its figure, or empty.</summary>
    public string Table { get; init; } = "";

    /// <summary>The id of the claim's card on its page.</summary>
    [JsonIgnore]
    public string Anchor => "claim-" + Html.Slug($"{Section} {Claim}");

    [JsonIgnore]
    public Agreement Agreement => new(Verdict, Readings);

    /// <summary>The verdict with all that qualifies it, as plain text.</summary>
    [JsonIgnore]
    public string Judgement => $"{Verdict}{(Agreement.IsFragile ? ", but fragile" : "")}. {Agreement}".TrimEnd();

    // Styled inline, because a notebook front end has no style sheet of ours.
    public Output ToOutput() => new()
    {
        [Output.Claim] = JsonSerializer.Serialize(this, JsonSerializerOptions.Web),
        [Output.Plain] = $"{Claim} ({Section}): {Judgement} Paper: {Paper}. Ours: {Ours.TrimEnd('.')}. Rule: {Rule}",
        [Output.Html] = $"""
            <div class="claim {Html.NoMath}" id="{Anchor}"
              style="border-left:4px {Badge.LineOf(Verdict, Agreement.IsFragile)};padding:.6em 1em;margin:.6em 0;background:#8881">
            <div><b>{Html.Text(Claim)}</b> ({Html.Text(Section)})</div>
            {Row("Paper", Html.Text(Paper))}
            {Row("Ours", OursHtml(page: ""))}
            {Row("Rule", Html.Text(Rule))}
            {Row("Verdict", $"{Badge.Of(Verdict, Agreement.IsFragile)} {Html.Text(Agreement.ToString())}")}
            </div>
            """,
    };

    /// <summary>Our figure, with a link to its table on this page.</summary>
    public string OursHtml(string page) =>
        Html.Figures(Ours) + (Table is "" ? "" : $" (<a href=\"{page}#{TableView.AnchorOf(Table)}\">table</a>)");

    private static string Row(string label, string html) =>
        $"<div style=\"display:flex;margin-top:.2em\"><span style=\"flex:0 0 4.5em\">{label}: </span>" +
        $"<span style=\"min-width:0\">{html}</span></div>";
}
