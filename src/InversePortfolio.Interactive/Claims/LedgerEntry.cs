using System.Text.Json;
using System.Text.Json.Serialization;

namespace InversePortfolio.Interactive;

/// <summary>A judged claim, as it travels from a cell to the ledger.</summary>
internal sealed record LedgerEntry(string Claim, string Section, string Paper, string Ours, string Verdict, string Rule)
{
    /// <summary>The verdict under each reading. Empty for a claim that was judged once.</summary>
    public IReadOnlyList<JudgedReading> Readings { get; init; } = [];

    /// <summary>The id of the claim's card on its page.</summary>
    [JsonIgnore]
    public string Anchor => "claim-" + Html.Slug($"{Section} {Claim}");

    /// <summary>How the readings divide, such as "7 readings: 6 reproduced, 1 inconclusive".</summary>
    [JsonIgnore]
    public string Tally
    {
        get
        {
            var counts = Readings.CountBy(reading => reading.Verdict).OrderByDescending(verdict => verdict.Value);
            return $"{Readings.Count} readings: {string.Join(", ", counts.Select(verdict => $"{verdict.Value} {verdict.Key}"))}";
        }
    }

    // Styled inline, because a notebook front end has no style sheet of ours.
    public Output ToOutput() => new()
    {
        [Output.Claim] = JsonSerializer.Serialize(this, JsonSerializerOptions.Web),
        [Output.Plain] = $"{Claim} ({Section}): {Verdict}. Paper: {Paper}. Ours: {Ours.TrimEnd('.')}. Rule: {Rule}",
        [Output.Html] = $"""
            <div class="claim {Html.NoMath}" id="{Anchor}"
              style="border-left:4px solid {Badge.ColourOf(Verdict)};padding:.6em 1em;margin:.6em 0;background:#8881">
            <div><b>{Html.Text(Claim)}</b> ({Html.Text(Section)})</div>
            {Row("Paper", Html.Text(Paper))}
            {Row("Rule", Html.Text(Rule))}
            {(Readings is [] ? Row("Ours", Html.Figures(Ours)) : GridView.ToHtml(Readings))}
            {Row("Verdict", Badge.Of(Verdict))}
            </div>
            """,
    };

    private static string Row(string label, string html) =>
        $"<div style=\"display:flex;margin-top:.2em\"><span style=\"flex:0 0 4.5em\">{label}: </span><span>{html}</span></div>";
}
