using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Cuts paths on this machine down to their file names, so that an output can be shared.</summary>
internal sealed class Redactor
{
    // A path reaches an output through any of the escapes that keep text as text.
    private static readonly Func<string, string>[] Escapes =
    [
        path => path, Html.Text, Latex.Text, path => ((Prose)$"{path}").ToString(), PlotlyValues.Text,
        path => JsonValue.Create(PlotlyValues.Text(path)).ToJsonString()[1..^1],
    ];

    private readonly Regex localPath;

    /// <param name="folders">Where the run's files are. The home and temporary folders are always included.</param>
    public Redactor(IEnumerable<string> folders)
    {
        string[] always = [Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), Path.GetTempPath(), AppContext.BaseDirectory];
        var patterns = folders.Concat(always).SelectMany(WithAncestors).OrderByDescending(folder => folder.Length)
            .SelectMany(folder => Escapes.Select(escape => Pattern(folder, escape)));
        localPath = new Regex($@"(?<![\w./<])(?:{string.Join('|', patterns.Distinct())})");
    }

    public string Apply(string text) => localPath.Replace(text, path => path.Groups["file"].Success ? "" : ".");

    /// <summary>A copy of an output with every string redacted.</summary>
    public JsonNode? Apply(JsonNode? node) => node switch
    {
        JsonObject chart when chart[Output.Plotly] is { } figure => Redrawn(chart, figure),
        JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Apply(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Apply)]),
        JsonValue value when value.TryGetValue(out string? text) => Apply(text),
        _ => node?.DeepClone(),
    };

    // A picture is encoded, and was laid out around the long text, so it is drawn again rather than edited.
    private JsonNode Redrawn(JsonObject chart, JsonNode figure)
    {
        JsonNode copy = chart.DeepClone();
        JsonNode redacted = Apply(figure)!;
        if (!JsonNode.DeepEquals(figure, redacted))
        {
            foreach ((string mediaType, string content) in ChartOutput.Of(ChartOutput.Configured(redacted)))
            {
                copy[mediaType] = Output.IsJson(mediaType) ? JsonNode.Parse(content) : content;
            }
        }

        return copy;
    }

    private static IEnumerable<string> WithAncestors(string folder)
    {
        string? path = Path.TrimEndingDirectorySeparator(folder);
        for (; Path.GetDirectoryName(path) is not (null or ""); path = Path.GetDirectoryName(path))
        {
            yield return path!;
        }
    }

    // A known folder, alone or with any further folders up to a file's name.
    private static string Pattern(string folder, Func<string, string> escape)
    {
        string separator = Regex.Escape(escape($"{Path.DirectorySeparatorChar}"));
        return $@"{Regex.Escape(escape(folder))}(?:(?<file>(?:{separator}|/)(?:[^\s<>""',:]+?{separator})*)|(?![\w-]))";
    }
}
