using Deedle;

namespace InversePortfolio.Data;

/// <summary>
/// Any table as a Deedle frame, to wrangle by hand. Deedle's own reader takes 1,5 for 15, and a column of 0 and 1 for truth values.
/// </summary>
public static class PlainFrame
{
    /// <summary>
    /// Reads a CSV or Excel file whose first row holds the headings. Rows are keyed by their numbers in the file. A column with no words
    /// in it holds numbers, and any other holds text. An empty cell is a missing value.
    /// </summary>
    /// <exception cref="InputException">The file cannot be used as it is. The message says where, and what to do.</exception>
    public static Frame<int, string> Read(string path, ReadOptions? options = null) => ReadLog.Read(path, "table", options, grid =>
    {
        List<Row> rows = grid.Rows[1..];
        if (rows.Find(row => row.Cells.Length > grid.Rows[0].Cells.Length) is { } wide)
        {
            throw grid.Log.Fault(
                wide, "there are more cells than the first row has headings. Delete any title above them, or name the column.");
        }

        FileTable table = new FileTable(grid, grid.Rows[0], rows).Checked();
        AssetPanel.RequireDistinct(grid.Log, [.. table.All.Select(column => column.Heading)]);
        Column[] numeric = Array.FindAll(table.All, column => !rows.Exists(row => row[column].IsWords));
        double[][] numbers = NumberBlock.Read(table, numeric).Values;
        int[] keys = [.. rows.Select(row => row.Number)];
        Frame<int, string> frame = Frame.FromRowKeys(keys);
        foreach (Column column in table.All)
        {
            int position = Array.IndexOf(numeric, column);
            frame.AddColumn(column.Heading, position >= 0
                ? new Series<int, double>(keys, numbers.Select(row => row[position]))
                : (ISeries<int>)new Series<int, string?>(keys, rows.Select(row => row[column].Text == "" ? null : row[column].Text)));
        }

        return frame;
    });
}
