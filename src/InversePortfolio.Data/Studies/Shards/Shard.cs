using System.Globalization;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>, counted from 1: a run of consecutive trials.</summary>
internal readonly partial record struct Shard(int Index, int Count)
{
    public const int MostShards = 100_000;

    /// <summary>Padded, so that a listing shows shards in order.</summary>
    public string FileName => $"shard-{Digits(Index).PadLeft(Digits(Count).Length, '0')}-of-{Digits(Count)}.jsonl";

    public static IEnumerable<Shard> All(int count) => Enumerable.Range(1, count).Select(index => new Shard(index, count));

    /// <summary>Reads <c>3/8</c>.</summary>
    public static Shard? Parse(string text) => From(Fraction().Match(text));

    /// <summary>Null for any other file, such as the draft that a killed task left.</summary>
    public static Shard? OfFile(string name) => From(NumberedFile().Match(name)) is { } shard && shard.FileName == name ? shard : null;

    /// <summary>This shard's trials. Shares differ by one trial at most, and may be empty.</summary>
    public (int First, int Count) Share(int trials)
    {
        long first = (Index - 1L) * trials / Count, end = (long)Index * trials / Count;
        return ((int)first, (int)(end - first));
    }

    public override string ToString() => $"{Digits(Index)}/{Digits(Count)}";

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static Shard? From(Match match)
    {
        int Number(int group) => match.Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return Number(1) >= 1 && Number(1) <= Number(2) && Number(2) <= MostShards ? new Shard(Number(1), Number(2)) : null;
    }

    [GeneratedRegex("^([0-9]{1,6})/([0-9]{1,6})$")]
    private static partial Regex Fraction();

    [GeneratedRegex("^shard-([0-9]{1,6})-of-([0-9]{1,6})")]
    private static partial Regex NumberedFile();
}
