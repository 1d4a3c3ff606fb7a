namespace InversePortfolio.Data;

/// <summary>A row that is not empty, with the number that an editor or spreadsheet shows for it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    /// <summary>The file that it comes from, in a table made of several.</summary>
    public string? Origin { get; init; }

    /// <summary>"row 3", or "row 3 of a.csv".</summary>
    public string Place => Origin is null ? $"row {Number}" : $"row {Number} of {Origin}";

    /// <summary>How many cells have text.</summary>
    public int Filled => Cells.Count(cell => cell.Text.Length > 0);

    // A row is more likely to end with a number than to start with one.
    public bool HasNumber => Array.FindLastIndex(Cells, cell => cell.IsNumber) >= 0;

    public bool NamesATotal => Array.Exists(Cells, cell => Words.NamesATotal(cell.Text));

    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    public Cell this[Column column] => this[column.Index];

    public bool HasNumberBeside(int column) => Cells.Where((_, index) => index != column).Any(cell => cell.IsNumber);

    public Row With(int column, Cell cell) =>
        this with { Cells = [.. Enumerable.Range(0, Math.Max(Cells.Length, column + 1)).Select(at => at == column ? cell : this[at])] };

    public bool Repeats(Row other) => Cells.Length == other.Cells.Length
        && Cells.Select(cell => cell.Text).SequenceEqual(other.Cells.Select(cell => cell.Text), AssetNames.Comparer);
}
