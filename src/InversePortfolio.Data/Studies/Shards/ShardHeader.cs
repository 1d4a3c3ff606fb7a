using System.Security.Cryptography;
using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>The first line of a shard: what it is a part of, and what computed it.</summary>
internal sealed record ShardHeader(int Format, string Fingerprint, int Index, int Count, string Version, IDictionary<string, string> Settings)
{
    public const int CurrentFormat = 1;

    /// <summary>Versions that compute the same rows, so that one can finish another's study.</summary>
    private static readonly string[] Interchangeable = ["0.1.0", "0.2.0"];

    /// <summary>Whether its default intervals allow for the bias of noise. A shard that does not say so has plain resampled ones.</summary>
    public bool CorrectsNoise { get; init; }

    public static ShardHeader Of(Study study, Shard shard, bool correctsNoise = true) => new(
        CurrentFormat,
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(study.Settings)))[..16],
        shard.Index,
        shard.Count,
        typeof(Recovery).Assembly.GetName().Version!.ToString(3),
        study.Settings)
    {
        CorrectsNoise = correctsNoise,
    };

    /// <summary>Why this shard cannot be merged with the other, or null if it can.</summary>
    public string? Conflict(ShardHeader expected) =>
        Fingerprint != expected.Fingerprint ? $"of another study, which differs in {Phrase.List(Differences(expected))}"
        : Count != expected.Count ? $"of a split into {Count} rather than {expected.Count}"
        : !ComputesAs(expected) ? $"from version {Version} rather than {expected.Version}"
        : CorrectsNoise != expected.CorrectsNoise ? $"made {(CorrectsNoise ? "with" : "without")} the correction for noise, unlike the rest"
        : null;

    private bool ComputesAs(ShardHeader other) =>
        Version == other.Version || (Interchangeable.Contains(Version) && Interchangeable.Contains(other.Version));

    private IEnumerable<string> Differences(ShardHeader other) =>
        Settings.Except(other.Settings).Concat(other.Settings.Except(Settings)).Select(setting => setting.Key).Distinct();
}
