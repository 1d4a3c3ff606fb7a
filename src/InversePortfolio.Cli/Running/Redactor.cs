using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Cuts paths on this machine down to their file names, so that an output can be shared.</summary>
internal sealed class Redactor
{
    private readonly Regex localPath;

    /// <param name="folders">Where the run's files are. The home and temporary folders are always included.</param>
    public Redactor(IEnumerable<string> folders)
    {
        string[] always = [Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), Path.GetTempPath(), AppContext.BaseDirectory];
        var spellings = folders.Concat(always).SelectMany(WithAncestors).SelectMany(Spellings).Distinct().OrderByDescending(path => path.Length);

        // A known folder where a path can start, then any further folders, up to the file's name.
        const string Separator = @"(?:/|\\{1,2}|&#92;|\\textbackslash\{\})", Segment = @"[^\s/\\<>""',:]+";
        string known = string.Join('|', spellings.Select(Regex.Escape));
        localPath = new Regex($@"(?<![\w./])(?:{known})(?:(?<file>{Separator}(?:{Segment}{Separator})*)|(?![\w-]))");
    }

    public string Apply(string text) => localPath.Replace(text, path => path.Groups["file"].Success ? "" : ".");

    /// <summary>A copy of an output with every string redacted.</summary>
    public JsonNode? Apply(JsonNode? node) => node switch
    {
        JsonObject members when !members.ContainsKey(Output.ChartLibrary) =>
            new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Apply(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Apply)]),
        JsonValue value when value.TryGetValue(out string? text) => Apply(text),
        _ => node?.DeepClone(),
    };

    private static IEnumerable<string> WithAncestors(string folder)
    {
        string? path = Path.TrimEndingDirectorySeparator(folder);
        for (; Path.GetDirectoryName(path) is not (null or ""); path = Path.GetDirectoryName(path))
        {
            yield return path!;
        }
    }

    // A path reaches an output through any of the escapes that keep text as text.
    private static string[] Spellings(string path) =>
    [
        path, Html.Text(path), ((Prose)$"{path}").ToString(), Latex.Text(path), PlotlyValues.Text(path),
        JsonValue.Create(path).ToJsonString()[1..^1], JsonValue.Create(PlotlyValues.Text(path)).ToJsonString()[1..^1],
    ];
}
