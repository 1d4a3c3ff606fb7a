using System.Security.Cryptography;
using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>The first line of a shard: what it is a part of, and what computed it.</summary>
internal sealed record ShardHeader(
    int Format, string Fingerprint, int Index, int Count, string Version, IDictionary<string, string> Settings)
{
    public const int CurrentFormat = 1;

    /// <summary>Versions that could finish each other's studies, and in which the default estimator was least squares.</summary>
    private static readonly string[] Early = ["0.1.0", "0.2.0"];

    public static ShardHeader Of(Study study, Shard shard) => new(
        CurrentFormat,
        FingerprintOf(study.Settings),
        shard.Index,
        shard.Count,
        typeof(Recovery).Assembly.GetName().Version!.ToString(3),
        study.Settings);

    /// <summary>The header that this shard's version would have written for a study.</summary>
    public ShardHeader For(Study study)
    {
        var settings = new SortedDictionary<string, string>(study.Settings, StringComparer.Ordinal);
        foreach (string key in study.Settings.Keys.Where(key =>
            Early.Contains(Version) && key.StartsWith("estimators", StringComparison.Ordinal)))
        {
            settings[key] = settings[key].Replace(Estimator.Automatic.Name, Estimator.LeastSquares.Name, StringComparison.Ordinal);
        }

        return this with { Fingerprint = FingerprintOf(settings), Settings = settings };
    }

    /// <summary>Why this shard cannot be merged with the other, or null if it can.</summary>
    public string? Conflict(ShardHeader expected) =>
        Fingerprint != expected.Fingerprint ? $"of another study, which differs in {Phrase.List(Differences(expected))}"
        : Count != expected.Count ? $"of a split into {Count} rather than {expected.Count}"
        : !ComputesAs(expected) ? $"from version {Version} rather than {expected.Version}"
        : null;

    private static string FingerprintOf(SortedDictionary<string, string> settings) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(settings)))[..16];

    private bool ComputesAs(ShardHeader other) =>
        Version == other.Version || (Early.Contains(Version) && Early.Contains(other.Version));

    private IEnumerable<string> Differences(ShardHeader other) =>
        Settings.Except(other.Settings).Concat(other.Settings.Except(Settings)).Select(setting => setting.Key).Distinct();
}
