using Deedle;

namespace InversePortfolio.Interactive;

/// <summary>Deedle's frames and series as tables, with the keys in the first column.</summary>
internal sealed class DeedleTables : IFrameOperation<Table>
{
    public static Table OfFrame(IFrame frame) => frame.Apply(new DeedleTables());

    /// <summary>A series has no interface without type arguments, so they are found when the cell runs.</summary>
    public static Table OfSeries(object series) => (Table)typeof(DeedleTables).GetMethod(nameof(OfTypedSeries))!
        .MakeGenericMethod(series.GetType().GetInterface(typeof(ISeries<>).Name)!.GenericTypeArguments)
        .Invoke(null, [series])!;

    public static Table OfTypedSeries<TKey>(ISeries<TKey> series) => new([Keys(series.Index.Keys), Values("value", series.Vector)], "");

    /// <summary>One row of a frame.</summary>
    public static IEnumerable<(string Name, object? Value)> Cells(ISeries<string> row) =>
        row.Index.Keys.Zip(row.Vector.ObjectSequence, (name, value) => (name, (object?)value.ValueOrDefault));

    public Table Invoke<TRow, TColumn>(Frame<TRow, TColumn> frame) => new(
        [Keys(frame.RowKeys), .. frame.ColumnKeys.Select(key => Values(Numbers.Label(key), frame.Columns[key].Vector))], "");

    private static Column Keys<TKey>(IEnumerable<TKey> keys) => new("", [.. keys.Cast<object?>()]);

    private static Column Values(string name, IVector vector) =>
        new(name, [.. vector.ObjectSequence.Select(value => value.ValueOrDefault)]);
}
