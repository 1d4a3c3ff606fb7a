namespace InversePortfolio.Data;

/// <summary>ESG scores in the order of an investor's assets. Each holds from its date until the asset's next.</summary>
internal sealed class Scores(DateOnly[] dates, double[][] rows)
{
    /// <summary>Null if there is no path.</summary>
    public static Scores? Read(string? path, IReadOnlyList<string> assets, ReadOptions options, List<string> notes)
    {
        if (string.IsNullOrEmpty(path))
        {
            return null;
        }

        var table = FileTable.Read(path, "scores", options, notes);
        (string[] names, DateOnly[] dates, double[][] values) = table.IsDated ? Dated(table) : Constant(table);
        int[] columns = AssetNames.Locate(assets, names, table.Source, "Give every asset a score, under the same name in every file.");
        double[][] rows = Array.ConvertAll(values, row => Array.ConvertAll(columns, column => row[column]));
        for (int row = 1; row < rows.Length; row++)
        {
            rows[row] = [.. rows[row].Zip(rows[row - 1], (score, earlier) => double.IsNaN(score) ? earlier : score)];
        }

        if (Array.FindIndex(rows[^1], double.IsNaN) is int unscored and >= 0)
        {
            throw table.Fault($"{Phrase.Quote(assets[unscored])} has no score. Give it one, or leave the scores out.");
        }

        double[] known = [.. rows.SelectMany(row => row).Where(double.IsFinite)];
        table.Note(
            $"scores run from {Guard.Show(known.Min())} to {Guard.Show(known.Max())}, and higher counts as worse." +
            (dates.Length > 1 ? " Each holds until the asset's next one." : ""));
        return new(dates, rows);
    }

    /// <summary>Null until every asset has a score.</summary>
    public double[]? On(DateOnly day) =>
        Calendar.OnOrBefore(dates, day) is int row and >= 0 && !Array.Exists(rows[row], double.IsNaN) ? rows[row] : null;

    private static (string[], DateOnly[], double[][]) Dated(FileTable table)
    {
        AssetPanel panel = AssetPanel.AssetColumn(table, hasValueHeading: true) is { } assetColumn
            ? AssetPanel.Long(table, assetColumn, ScoreColumn(table, assetColumn))
            : AssetPanel.Wide(table, AssetPanel.NumberColumns(table));
        return (panel.Assets, panel.Dates, panel.Values);
    }

    private static (string[], DateOnly[], double[][]) Constant(FileTable table)
    {
        string[] names = [.. table.Rows.Select(row => table.Asset(row, table.Key))];
        return AssetNames.FirstRepeated(names) is { } repeated
            ? throw table.Fault($"{Phrase.Quote(repeated)} has more than one score. Keep one, or add a 'date' column.")
            : (names, [DateOnly.MinValue], [[.. NumberBlock.Read(table, [ScoreColumn(table, table.Key)]).Values.Select(row => row[0])]]);
    }

    private static int ScoreColumn(FileTable table, int assetColumn) =>
        Headings.Score.Best(table.Header, table.Columns)
        ?? (table.Columns.Where(column => column != assetColumn && table.HasNumbers(column)).ToArray() is [int only]
            ? only
            : throw table.Fault(
                $"cannot tell which of {Phrase.Names(table.Columns.Select(table.Heading))} holds the scores. Name it 'score'."));
}
