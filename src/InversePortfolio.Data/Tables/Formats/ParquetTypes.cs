using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;
using Encoding = System.Text.Encoding;

namespace InversePortfolio.Data;

/// <summary>Gives a Parquet file's stored values the meaning that its schema, and pandas' or Arrow's notes beside it, give them.</summary>
internal sealed partial class ParquetTypes
{
    private readonly Dictionary<string, LogicalType> counted = [];
    private readonly ReadLog log;
    private readonly string[] arrowZones;
    private readonly string unpacked;
    private long characters;

    public ParquetTypes(ParquetReader file, ReadLog log)
    {
        this.log = log;
        unpacked = $"{log.Source}, unpacked,";
        Pandas = file.CustomMetadata.TryGetValue("pandas", out string? json) ? JsonNode.Parse(json) : null;
        string arrow = Encoding.Latin1.GetString(Convert.FromBase64String(file.CustomMetadata.GetValueOrDefault("ARROW:schema", "")));
        arrowZones = [.. ZoneInArrow.Matches(arrow).Select(zone => zone.Value).Where(zone => ZoneNamed(zone) is not null).Distinct()];

        // The library reads these in any encoding only as the numbers or bytes that they are stored as.
        foreach (SchemaElement element in file.Metadata?.Schema ?? [])
        {
            if (element.LogicalType is { DATE: not null } or { TIMESTAMP: not null } or { FLOAT16: not null })
            {
                counted[element.Name] = element.LogicalType;
                (element.LogicalType, element.ConvertedType) = (null, null);
            }
        }
    }

    /// <summary>What pandas says of the file, if it wrote it.</summary>
    public JsonNode? Pandas { get; }

    [GeneratedRegex(@"(?<=\0\0\0)([A-Z][A-Za-z]+/[\w/+-]+|[+-][0-9]{2}:[0-9]{2})(?=\0)")]
    private static partial Regex ZoneInArrow { get; }

    /// <summary>The cell at each place among some rows.</summary>
    public Func<int, Cell> Cells(DataField field, RawColumnData column, int[] rows)
    {
        JsonNode? described = (Pandas?["columns"] as JsonArray)?.FirstOrDefault(entry => (string?)entry?["field_name"] == field.Name);
        LogicalType? type = counted.GetValueOrDefault(field.Name);
        string kind = (string?)described?["numpy_type"] ?? "";
        bool isPeriod = kind.StartsWith("period", StringComparison.Ordinal);
        bool isUtc = type?.TIMESTAMP?.IsAdjustedToUTC ?? field is DateTimeDataField { IsAdjustedToUTC: true };
        string zoneName = (string?)described?["metadata"]?["timezone"] ?? (isUtc && arrowZones is [string only] ? only : "UTC");
        TimeZoneInfo zone = ZoneNamed(zoneName) ?? throw log.Fault(
            $"the time zone {Phrase.Quote(zoneName)} of {Phrase.Quote(field.Name)} is not known here. Save the column as plain dates.");
        return column switch
        {
            RawColumnData<int> days when type?.DATE is not null => Take(days, day => Cell.From(DateTime.UnixEpoch.AddDays(day))),
            RawColumnData<long> counts when type?.TIMESTAMP is { Unit: var unit } => Take(counts, count => Time(Instant(count, unit))),
            RawColumnData<long> counts when isPeriod => Take(counts, count => Period(kind, (int)count)),
            RawColumnData<ReadOnlyMemory<byte>> halves when type is not null =>
                Take(halves, half => Cell.From((float)BitConverter.ToHalf(half.Span))),
            RawColumnData<ReadOnlyMemory<byte>> texts => Take(texts, text => Text(Encoding.UTF8.GetString(text.Span))),
            RawColumnData<ReadOnlyMemory<char>> texts => Take(texts, text => Text(text.ToString())),
            RawColumnData<DateTime> times => Take(times, Time),
            RawColumnData<double> numbers => Numbers(Kept(numbers, rows)),
            RawColumnData<long> numbers => Numbers(Kept(numbers, rows)),
            _ => Others(column, rows),
        };

        Cell Time(DateTime time) => zone == TimeZoneInfo.Utc && isUtc
            ? new($"{time:s}Z")
            : Cell.From(TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc), zone));

        Func<int, Cell> Take<T>(RawColumnData<T> values, Func<T, Cell> toCell)
            where T : struct => Shared(Kept(values, rows), toCell);
    }

    // Each is written out only with its row, which keeps a row's texts together in memory.
    private static Func<int, Cell> Numbers<T>(T?[] numbers)
        where T : struct, INumber<T> => at => numbers[at] is { } number && !T.IsNaN(number)
        ? new(number.ToString(null, CultureInfo.InvariantCulture), IsTyped: true)
        : Cell.Empty;

    private static DateTime Instant(long count, TimeUnit unit) =>
        DateTime.UnixEpoch.AddTicks(unit.NANOS is not null ? count / 100 : count * (unit.MICROS is not null ? 10 : 10_000));

    // Binding at run time takes a while to start, so the usual types do not come here.
    private static Func<int, Cell> Others(dynamic values, int[] rows) => Plain(values, rows);

    private static Func<int, Cell> Plain<T>(RawColumnData<T> values, int[] rows)
        where T : struct => Shared(Kept(values, rows), value => Cell.From(value));

    private static T?[] Kept<T>(RawColumnData<T> values, int[] rows)
        where T : struct
    {
        T?[] all = [.. values.NullableValues];
        return all.Length == rows.Length ? all : Array.ConvertAll(rows, row => all[row]);
    }

    /// <summary>Neighbours are often the same, and then share their cell.</summary>
    private static Func<int, Cell> Shared<T>(T?[] values, Func<T, Cell> toCell)
        where T : struct
    {
        var cells = new Cell[values.Length];
        foreach ((int at, T? value) in values.Index())
        {
            bool repeats = at > 0 && EqualityComparer<T?>.Default.Equals(value, values[at - 1]);
            cells[at] = value is null ? Cell.Empty : repeats ? cells[at - 1] : toCell(value.Value);
        }

        return at => cells[at];
    }

    private static TimeZoneInfo? ZoneNamed(string name) =>
        TimeSpan.TryParse(name.TrimStart('U', 'T', 'C', '+'), out TimeSpan offset) && name.Contains(':')
            ? TimeZoneInfo.CreateCustomTimeZone(name, offset, name, name)
            : name == "UTC" ? TimeZoneInfo.Utc : TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone : null;

    /// <summary>pandas stores a period as the number of them since 1970.</summary>
    private Cell Period(string kind, int count) => kind switch
    {
        "period[D]" => Cell.From(DateTime.UnixEpoch.AddDays(count)),
        "period[M]" => new($"{DateTime.UnixEpoch.AddMonths(count):O}"[..7]),
        "period[Q-DEC]" => new($"{DateTime.UnixEpoch.AddMonths(3 * count + 2):O}"[..7]),
        "period[Y-DEC]" or "period[A-DEC]" => new($"{DateTime.UnixEpoch.AddMonths(12 * count + 11):O}"[..7]),
        _ => throw log.Fault($"pandas' {kind} is not read. Turn the periods into dates with to_timestamp(how='end')."),
    };

    private Cell Text(string text)
    {
        Limits.Require(unpacked, characters += text.Length, Limits.FileBytes, "byte");
        return Cell.Of(text);
    }
}
