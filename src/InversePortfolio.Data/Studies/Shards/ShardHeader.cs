using System.Security.Cryptography;
using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>The first line of a shard: what it is a part of, and what computed it.</summary>
internal sealed record ShardHeader(int Format, string Fingerprint, int Index, int Count, string Version, IDictionary<string, string> Settings)
{
    public const int CurrentFormat = 1;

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
        : Version != expected.Version ? $"from version {Version} rather than {expected.Version}"
        : CorrectsNoise != expected.CorrectsNoise ? $"made {(CorrectsNoise ? "with" : "without")} the correction for noise, unlike the rest"
        : null;

    private IEnumerable<string> Differences(ShardHeader other) =>
        Settings.Except(other.Settings).Concat(other.Settings.Except(Settings)).Select(setting => setting.Key).Distinct();
}
