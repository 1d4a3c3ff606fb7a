using System.Text.Json;
using System.Text.Json.Serialization;

namespace InversePortfolio.Interactive;

/// <summary>A judged claim, as it travels from a cell to the ledger.</summary>
internal sealed record LedgerEntry(string Claim, string Section, string Paper, string Ours, string Verdict, string Rule)
{
    /// <summary>The id of the claim's card on its page.</summary>
    [JsonIgnore]
    public string Anchor => "claim-" + Html.Slug($"{Section} {Claim}");

    /// <summary>The verdict's colour. It is dark enough for text, and never the only sign.</summary>
    [JsonIgnore]
    public string Colour => IsReproduced ? "#007a59" : IsNotReproduced ? "#b34700" : "#0068a3";

    [JsonIgnore]
    public bool IsReproduced => Verdict == Interactive.Verdict.Reproduced.ToString();

    [JsonIgnore]
    public bool IsNotReproduced => Verdict == Interactive.Verdict.NotReproduced.ToString();

    // Styled inline, because a notebook front end has no style sheet of ours.
    public Output ToOutput() => new()
    {
        [Output.Claim] = JsonSerializer.Serialize(this, JsonSerializerOptions.Web),
        [Output.Plain] = $"{Claim} ({Section}): {Verdict}. Paper: {Paper}. Ours: {Ours}. Rule: {Rule}",
        [Output.Html] = $"""
            <div class="claim {Html.NoMath}" id="{Anchor}"
              style="border-left:4px solid {Colour};padding:.6em 1em;margin:.6em 0;background:#8881">
            <div><b>{Html.Text(Claim)}</b> ({Html.Text(Section)})</div>
            {Row("Paper", Html.Text(Paper))}
            {Row("Ours", Html.Text(Ours))}
            {Row("Rule", Html.Text(Rule))}
            {Row("Verdict", $"<b style=\"color:{Colour}\">{Html.Text(Verdict)}</b>")}
            </div>
            """,
    };

    private static string Row(string label, string html) =>
        $"<div style=\"display:flex;margin-top:.2em\"><span style=\"flex:0 0 4.5em;opacity:.7\">{label}</span><span>{html}</span></div>";
}
