using System.Text.Json;

namespace InversePortfolio.Interactive;

/// <summary>What a coauthor should know first.</summary>
public static class Finding
{
    /// <summary>Displays a finding, which <c>invport run</c> also puts at the head of <c>index.html</c>.</summary>
    /// <param name="headline">One plain sentence, with its numbers taken from the run.</param>
    /// <param name="detail">A few more, with its limits.</param>
    /// <param name="figure">The name under which this notebook has already saved the chart that shows it.</param>
    public static void State(string headline, Prose detail, string figure = "")
    {
        Prose quoted = $"> **{headline.Trim()}** {detail}";
        Output output = quoted.ToOutput();
        output[Output.Finding] =
            JsonSerializer.Serialize(new StatedFinding(headline, detail.ToString(), figure), JsonSerializerOptions.Web);
        Host.Display(output);
    }
}
