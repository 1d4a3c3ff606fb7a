using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;

namespace InversePortfolio.Data;

/// <summary>Reads a Parquet file's columns into cells.</summary>
internal static class ParquetFile
{
    // What pandas calls an index without a name.
    private const string UnnamedIndex = "__index_level_";

    public static bool Recognises(byte[] bytes) => bytes.AsSpan().StartsWith("PAR1"u8);

    public static void Fill(Grid grid, byte[] bytes)
    {
        try
        {
            // Off the caller's thread, so that waiting cannot block a notebook's own scheduler.
            Task.Run(() => FillAsync(grid, bytes)).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // A damaged file fails in the metadata, a codec or a decoder, with any exception of theirs.
            throw grid.Fault(
                "this Parquet file cannot be read: it is damaged, cut short or encrypted. Write it again, or save it as CSV.", failure);
        }
    }

    private static async Task FillAsync(Grid grid, byte[] bytes)
    {
        await using ParquetReader file = await ParquetReader.CreateAsync(new MemoryStream(bytes));
        RequireWithinLimits(file, grid.Source);
        JsonNode? pandas = file.CustomMetadata.TryGetValue("pandas", out string? json) ? JsonNode.Parse(json) : null;
        DataField[] fields = Columns(file, pandas, grid);
        grid.Add(0, Array.ConvertAll(fields, field => Cell.Of(field.Name.StartsWith(UnnamedIndex, StringComparison.Ordinal) ? "" : field.Name)));
        int number = 0;
        for (int group = 0; group < file.RowGroupCount; group++)
        {
            using ParquetRowGroupReader rows = file.OpenRowGroupReader(group);
            var columns = new Cell[fields.Length][];
            foreach ((int column, DataField field) in fields.Index())
            {
                columns[column] = await CellsAsync(rows, field, Described(field, pandas));
            }

            for (int row = 0; row < rows.RowCount; row++)
            {
                grid.Add(++number, Array.ConvertAll(columns, cells => cells[row]));
            }
        }
    }

    /// <summary>From the file's own index, before anything is unpacked.</summary>
    private static void RequireWithinLimits(ParquetReader file, string source)
    {
        List<Parquet.Meta.RowGroup> groups = file.Metadata?.RowGroups ?? [];
        long rows = groups.Sum(group => Math.Max(0, group.NumRows));
        Limits.Require(source, rows, Limits.Rows, "row");
        Limits.Require(source, file.Schema.Fields.Count, Limits.Columns, "column");
        Limits.Require(source, rows * file.Schema.Fields.Count, Limits.Cells, "cell");
        Limits.Require($"{source}, unpacked,", groups.Sum(group => Math.Max(0, group.TotalByteSize)), Limits.FileBytes, "byte");
    }

    /// <summary>The plain columns, with pandas' index first, as it would be in a CSV file.</summary>
    private static DataField[] Columns(ParquetReader file, JsonNode? pandas, Grid grid)
    {
        DataField[] plain = [.. file.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        if (file.Schema.Fields.Select(field => field.Name).Except(plain.Select(field => field.Name)).ToArray() is [_, ..] nested)
        {
            grid.Note($"did not read the columns of lists or records: {Phrase.Names(nested)}.");
        }

        string[] index = [.. (pandas?["index_columns"] as JsonArray ?? [])
            .Where(name => name?.GetValueKind() == JsonValueKind.String)
            .Select(name => (string?)name ?? "")];
        return [.. plain.OrderBy(field => !index.Contains(field.Name))];
    }

    /// <summary>What pandas says of a column, if it wrote the file.</summary>
    private static JsonNode? Described(DataField field, JsonNode? pandas) =>
        (pandas?["columns"] as JsonArray)?.FirstOrDefault(entry => (string?)entry?["field_name"] == field.Name);

    /// <summary>Times are stored in UTC, and pandas keeps their zone beside them.</summary>
    private static TimeZoneInfo? ZoneOf(JsonNode? column) =>
        (string?)column?["metadata"]?["timezone"] is { } name and not "UTC"
        && TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone)
            ? zone
            : null;

    /// <summary>pandas stores a month or a quarter as the number of them since 1970.</summary>
    private static int? MonthsPerPeriod(JsonNode? column) => (string?)column?["numpy_type"] switch
    {
        "period[M]" => 1,
        "period[Q-DEC]" => 3,
        _ => null,
    };

    private static Cell PeriodCell(object? count, int months) => count is long periods
        ? new(new DateOnly(1970, months, 1).AddMonths(checked((int)periods * months)).ToString("yyyy-MM", CultureInfo.InvariantCulture))
        : Cell.Empty;

    private static async Task<Cell[]> CellsAsync(ParquetRowGroupReader rows, DataField field, JsonNode? described)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            var texts = new string?[rows.RowCount];
            await rows.ReadAsync(field, texts.AsMemory());
            return Array.ConvertAll(texts, text => Cell.Of(text ?? ""));
        }

        if (field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>))
        {
            var texts = new byte[]?[rows.RowCount];
            await rows.ReadAsync(field, texts.AsMemory());
            return Array.ConvertAll(texts, text => Cell.Of(System.Text.Encoding.UTF8.GetString(text ?? [])));
        }

        // The library reads each type of value through a generic method.
        MethodInfo read = typeof(ParquetFile).GetMethod(nameof(ValuesAsync), BindingFlags.NonPublic | BindingFlags.Static)!;
        object?[] values = await (Task<object?[]>)read.MakeGenericMethod(field.ClrType).Invoke(null, [rows, field])!;
        bool isUtc = field is DateTimeDataField { IsAdjustedToUTC: true };
        TimeZoneInfo? zone = ZoneOf(described);
        int? period = MonthsPerPeriod(described);
        return Array.ConvertAll(values, value => period is { } months ? PeriodCell(value, months) : ToCell(value, isUtc, zone));
    }

    private static async Task<object?[]> ValuesAsync<T>(ParquetRowGroupReader rows, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[rows.RowCount];
            await rows.ReadAsync(field, optional.AsMemory());
            return Array.ConvertAll(optional, value => (object?)value);
        }

        var values = new T[rows.RowCount];
        await rows.ReadAsync(field, values.AsMemory());
        return Array.ConvertAll(values, value => (object?)value);
    }

    private static Cell ToCell(object? value, bool isUtc, TimeZoneInfo? zone) => value switch
    {
        null or double.NaN or float.NaN => Cell.Empty,
        DateTime time when zone is not null =>
            ToCell(TimeZoneInfo.ConvertTimeFromUtc(DateTime.SpecifyKind(time, DateTimeKind.Utc), zone), isUtc: false, null),
        DateTime { TimeOfDay.Ticks: 0 } day => ToCell(DateOnly.FromDateTime(day), isUtc, zone),
        DateTime time => new(time.ToString("s", CultureInfo.InvariantCulture) + (isUtc ? "Z" : "")),
        DateOnly day => new(day.ToString("O", CultureInfo.InvariantCulture)),
        IConvertible number and not bool => new(number.ToString(CultureInfo.InvariantCulture), IsTyped: true),
        _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
