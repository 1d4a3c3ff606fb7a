using System.Text.Json;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Data;
using Parquet.Schema;

using RowGroup = Parquet.Meta.RowGroup;

namespace InversePortfolio.Data;

/// <summary>
/// Reads a Parquet file into cells, a column at a time. The library's call for whole rows copies a shared text for each row, so that
/// a file of a kilobyte can fill the memory before any limit is checked.
/// </summary>
internal static class ParquetFile
{
    // What pandas calls an index without a name.
    private const string UnnamedIndex = "__index_level_";

    public static bool IsNamedSo(string name) => Path.GetExtension(name).ToUpperInvariant() is ".PARQUET" or ".PQ";

    public static Grid Fill(Grid grid, Stream stream, InvestorChoice? investors) =>
        Using(stream, grid.Log, file => FillAsync(grid, file, investors));

    /// <summary>Refuses the parts of a table that are too large together, before any is unpacked.</summary>
    public static void RequireWithinLimits(IEnumerable<string> parts, ReadLog log)
    {
        List<RowGroup> GroupsIn(string part) => InputFile.Open(
            part, stream => Using(stream, log with { Source = part }, file => Task.FromResult(file.Metadata?.RowGroups ?? [])));
        RequireWithinLimits([.. parts.SelectMany(GroupsIn)], log.Source, keepsAll: true);
    }

    private static T Using<T>(Stream stream, ReadLog log, Func<ParquetReader, Task<T>> read)
    {
        try
        {
            // Off the caller's thread, so that waiting cannot block a notebook's own scheduler.
            return Task.Run(async () =>
            {
                await using ParquetReader file = await ParquetReader.CreateAsync(stream);
                return await read(file);
            }).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // A damaged file fails in the metadata, a codec or a decoder, with any exception of theirs.
            Limits.Require($"{log.Source}, unpacked,", failure is OutOfMemoryException ? long.MaxValue : 0, Limits.FileBytes, "byte");
            string cause = failure is NotSupportedException or NotImplementedException
                ? $"it uses a feature that is not supported ({failure.Message.TrimEnd('.')})"
                : "it is damaged, cut short or encrypted";
            throw log.Fault($"this Parquet file cannot be read: {cause}. Write it again with plain encoding, or save it as CSV.", failure);
        }
    }

    private static async Task<Grid> FillAsync(Grid grid, ParquetReader file, InvestorChoice? investors)
    {
        var types = new ParquetTypes(file, grid.Log);
        DataField[] fields = Columns(file, types.Pandas, grid.Log);
        DataField[] owners = investors is { TakesAll: false }
            ? Array.FindAll(fields, field => InvestorChoice.MayName(field.Name, grid.Names))
            : [];
        RequireWithinLimits(file.Metadata?.RowGroups ?? [], grid.Log.Source, keepsAll: owners.Length == 0);
        grid.Add(0, [.. fields.Select(field => Cell.Of(field.Name.StartsWith(UnnamedIndex, StringComparison.Ordinal) ? "" : field.Name))]);
        int number = 0;
        foreach (ParquetRowGroupReader group in file.RowGroups)
        {
            int[] kept = [.. Enumerable.Range(0, (int)group.RowCount)];
            if (owners.Length > 0)
            {
                Func<int, Cell>[] names = await ReadAsync(owners, kept);
                HashSet<Cell> taken = [.. names.SelectMany(kept.Select).Distinct().Where(name => investors!.Takes(name.Text))];
                kept = Array.FindAll(kept, row => names.Any(column => taken.Contains(column(row))));
            }

            Limits.Require(grid.Log.Source, grid.CellCount + (long)kept.Length * fields.Length, Limits.Cells, "cell");
            Func<int, Cell>[] columns = await ReadAsync(kept.Length > 0 ? fields : [], kept);
            for (int row = 0; row < kept.Length; row++)
            {
                grid.Add(++number, Array.ConvertAll(columns, column => column(row)));
            }

            async Task<Func<int, Cell>[]> ReadAsync(DataField[] wanted, int[] rows)
            {
                List<Func<int, Cell>> read = [];
                foreach (DataField field in wanted)
                {
                    using RawColumnData values = await group.ReadRawColumnDataBaseAsync(field, default);
                    read.Add(types.Cells(field, values, rows));
                }

                return [.. read];
            }
        }

        return grid;
    }

    /// <summary>From the file's own index, before anything is unpacked. Where few rows are kept, one column is held at a time.</summary>
    private static void RequireWithinLimits(List<RowGroup> groups, string source, bool keepsAll)
    {
        long rows = groups.Sum(group => Math.Max(0, group.NumRows));
        long[] sizes = [0, .. groups.SelectMany(group => group.Columns).Select(column =>
            Math.Max(column.MetaData?.TotalUncompressedSize ?? 0, column.MetaData?.SizeStatistics?.UnencodedByteArrayDataBytes ?? 0))];
        Limits.Require(source, keepsAll ? rows : groups.Select(group => group.NumRows).DefaultIfEmpty().Max(), Limits.Rows, "row");
        Limits.Require(source, rows, Limits.ScannedRows, "row");
        Limits.Require(source, keepsAll ? groups.Sum(group => group.NumRows * group.Columns.Count) : 0, Limits.Cells, "cell");
        Limits.Require($"{source}, unpacked,", keepsAll ? sizes.Sum() : sizes.Max(), Limits.FileBytes, "byte");
    }

    /// <summary>The plain columns, with pandas' index first, as it would be in a CSV file.</summary>
    private static DataField[] Columns(ParquetReader file, JsonNode? pandas, ReadLog log)
    {
        DataField[] plain = [.. file.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        IEnumerable<string> nested = file.Schema.Fields.Select(field => field.Name).Except(plain.Select(field => field.Name));
        log.Note(NoteKind.Unused, nested.Select(Phrase.Quote), names => $"did not read the columns of lists or records: {names}.");
        string?[] index = [.. (pandas?["index_columns"] as JsonArray ?? [])
            .Where(name => name?.GetValueKind() == JsonValueKind.String)
            .Select(name => (string?)name)];
        return [.. plain.OrderBy(field => !index.Contains(field.Name))];
    }
}
