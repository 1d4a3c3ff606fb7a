using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace InversePortfolio.Data;

/// <summary>
/// A shard on disk, as JSON Lines: a header, a line per row, and a checksum of all that. Writing is atomic, so the
/// checksum is for what happens afterwards: a node that crashes before its disk is written, or a copy cut short.
/// </summary>
internal static class ShardFile
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static void Write(string path, ShardHeader header, IEnumerable<StudyRow> rows) => AtomicFile.Write(path, stream =>
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (object line in rows.Prepend<object>(header))
        {
            stream.Write(Hashed(hash, JsonSerializer.Serialize(line, Json)));
        }

        stream.Write(Encoding.UTF8.GetBytes(Checksum(hash) + "\n"));
    });

    /// <summary>The header alone, unverified; null if it is damaged.</summary>
    public static ShardHeader? Peek(string path) => Reading(path, reader => Header(path, reader.ReadLine()));

    /// <summary>The whole file; null if it is damaged, or is not the shard that its name says.</summary>
    public static ShardContent? Read(string path, Shard shard) => Reading(path, reader =>
    {
        string? line = reader.ReadLine();
        if (Header(path, line) is not { } header || new Shard(header.Index, header.Count) != shard)
        {
            return null;
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Hashed(hash, line!);
        var rows = new List<StudyRow>();
        while ((line = reader.ReadLine()) is not null && !reader.EndOfStream)
        {
            Work.ThrowIfCancelled();
            rows.Add(WithSharedNames(JsonSerializer.Deserialize<StudyRow>(Hashed(hash, line), Json) ?? throw new JsonException()));
        }

        return line == Checksum(hash) ? new ShardContent(header, rows) : null;
    });

    private static T? Reading<T>(string path, Func<StreamReader, T?> read)
        where T : class
    {
        try
        {
            return InputFile.Open(path, stream => read(new(stream)));
        }
        catch (JsonException)
        {
            return null;
        }
    }

    // A later format is refused rather than called damaged, or it would be overwritten.
    private static ShardHeader? Header(string path, string? line) =>
        JsonSerializer.Deserialize<Versioned>(line ?? "", Json) is { Format: > ShardHeader.CurrentFormat } later
            ? throw new InputException(
                $"{path} has format {later.Format}, but this version reads format {ShardHeader.CurrentFormat}. Update invport.")
            : JsonSerializer.Deserialize<ShardHeader>(line ?? "", Json);

    private static byte[] Hashed(IncrementalHash hash, string line)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + "\n");
        hash.AppendData(bytes);
        return bytes;
    }

    private static string Checksum(IncrementalHash hash) => $$"""{"sha256":"{{Convert.ToHexStringLower(hash.GetCurrentHash())}}"}""";

    // Millions of rows repeat a handful of names; a copy in each would double the memory.
    private static StudyRow WithSharedNames(StudyRow row) => row with
    {
        Design = string.Intern(row.Design),
        Investor = string.Intern(row.Investor),
        Shock = string.Intern(row.Shock),
        Estimator = string.Intern(row.Estimator),
        Parameter = string.Intern(row.Parameter),
        Status = string.Intern(row.Status),
    };

    private sealed record Versioned(int Format);
}
