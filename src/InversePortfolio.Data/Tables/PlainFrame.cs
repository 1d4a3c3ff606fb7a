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
    public static Frame<int, string> Read(string path, ReadOptions? options = null)
    {
        var grid = Grid.Read(path, "table", options ?? new(), []);
        Row header = grid.Rows[0];
        Row[] rows = [.. grid.Rows.Skip(1)];
        if (Array.Find(rows, row => row.Cells.Length > header.Cells.Length) is { } wide)
        {
            throw grid.Fault(
                wide, "there are more cells than the first row has headings. Delete any title above them, or name the column.");
        }

        var table = new FileTable(grid, header, rows);
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length)];
        table.RequireDistinct(columns.Select(table.Heading));
        int[] numeric = Array.FindAll(columns, column => !Array.Exists(rows, row => row[column].IsWords));
        double[][] numbers = NumberBlock.Read(table, numeric).Values;
        int[] keys = Array.ConvertAll(rows, row => row.Number);
        Frame<int, string> frame = Frame.FromRowKeys(keys);
        foreach (int column in columns)
        {
            int position = Array.IndexOf(numeric, column);
            frame.AddColumn(table.Heading(column), position >= 0
                ? new Series<int, double>(keys, numbers.Select(row => row[position]))
                : (ISeries<int>)new Series<int, string?>(keys, rows.Select(row => row[column].Text == "" ? null : row[column].Text)));
        }

        return frame;
    }
}
