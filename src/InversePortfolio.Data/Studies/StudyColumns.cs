using System.Text;
using Deedle;

namespace InversePortfolio.Data;

/// <summary>A study's rows as a table, with the same columns in a frame as in a CSV file.</summary>
internal static class StudyColumns
{
    private static readonly Column[] All =
    [
        Always("trial", row => row.Trial),
        Always("seed", row => row.Seed),
        Always("design", row => row.Design),
        Always("investor", row => row.Investor),
        Always("shock", row => row.Shock),
        Always("estimator", row => row.Estimator),
        Always("parameter", row => row.Parameter),
        Always("truth", row => row.Truth),
        Always("status", row => row.Status),
        Optional("estimate", row => row.Estimate),
        Optional("minimiser", row => row.Minimiser),
        Optional("lower", row => row.Lower),
        Optional("upper", row => row.Upper),
        Optional("covered", row => row.Covered),
        Optional("percentile_lower", row => row.PercentileLower),
        Optional("percentile_upper", row => row.PercentileUpper),
        Optional("percentile_covered", row => row.PercentileCovered),
    ];

    public static Frame<int, string> ToFrame(IReadOnlyList<StudyRow> rows)
    {
        var frame = Frame.FromRowKeys(Enumerable.Range(0, rows.Count));
        Array.ForEach(All, column => frame.AddColumn(column.Name, column.Series(rows)));
        return frame;
    }

    /// <summary>Written in pieces, because a large study's table is longer than a string can be.</summary>
    public static void WriteCsv(string path, IEnumerable<StudyRow> rows) => AtomicFile.Write(path, stream =>
    {
        string[] header = [.. All.Select(column => column.Name)];
        int headerLength = CsvText.Format(header, []).Length;
        foreach ((int index, StudyRow[] piece) in rows.Chunk(1000).Index())
        {
            string text = CsvText.Format(header, piece.Select(row => All.Select(column => column.Cell(row))));
            stream.Write(Encoding.UTF8.GetBytes(index == 0 ? text : text[headerLength..]));
        }
    });

    private static Column Always<T>(string name, Func<StudyRow, T> cell) =>
        new(name, row => cell(row), rows => rows.Select(cell).ToOrdinalSeries());

    private static Column Optional<T>(string name, Func<StudyRow, T?> cell)
        where T : struct => new(name, row => cell(row), rows => rows
            .Select((row, index) => KeyValuePair.Create(index, OptionalValue.OfNullable(cell(row))))
            .ToSparseSeries());

    private sealed record Column(string Name, Func<StudyRow, object?> Cell, Func<IReadOnlyList<StudyRow>, ISeries<int>> Series);
}
