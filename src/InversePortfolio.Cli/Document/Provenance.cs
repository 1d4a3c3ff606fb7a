using System.Reflection;
using System.Text.Json.Serialization;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>How a notebook was run. It is kept in the executed notebook's metadata, and shown there and on its page.</summary>
internal sealed record Provenance(
    int Format, string Version, string Commit, string Source, bool Quick, string? Seed, IReadOnlyDictionary<string, string> Parameters)
{
    public const int CurrentFormat = 1;

    /// <summary>Marks the output that shows the provenance in a notebook.</summary>
    public const string MediaType = "application/vnd.inverseportfolio.provenance.v1+json";

    public const string QuickNotice = "Quick run (--quick): these results may be at a reduced scale. Do not cite them.";

    [JsonIgnore]
    public string Build => $"InversePortfolio {Version}, commit {Commit[..Math.Min(12, Commit.Length)]}";

    /// <summary>The version and commit of this program.</summary>
    public static string ThisBuild => Of("", quick: false, new Dictionary<string, string>()).Build;

    public static Provenance Of(string sourceHash, bool quick, IReadOnlyDictionary<string, string> parameters)
    {
        // The SDK appends the commit to the version when it builds in a git checkout.
        var attribute = typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!;
        string[] build = attribute.InformationalVersion.Split('+');
        string commit = build.ElementAtOrDefault(1) ?? "unknown";
        return new(CurrentFormat, build[0], commit, sourceHash, quick, parameters.GetValueOrDefault("seed"), parameters);
    }

    public string ToHtml() =>
        (Quick ? $"<p class=\"quick\"><b>{QuickNotice}</b></p>" : "") +
        $"<p class=\"provenance {Html.NoMath}\">{Html.Text(ToString())}</p>";

    public override string ToString()
    {
        var others = Parameters.Where(parameter => parameter.Key is not "seed").Select(parameter => $"{parameter.Key} = {parameter.Value}");
        string settings = others.Any() ? $" Parameters: {string.Join(", ", others)}." : "";
        return $"{Build}, notebook source {Source}{(Seed is null ? "" : $", seed {Seed}")}.{settings}";
    }
}
