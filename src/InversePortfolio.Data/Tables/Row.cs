namespace InversePortfolio.Data;

/// <summary>A row that is not empty, with the number that an editor or spreadsheet shows for it.</summary>
internal sealed record Row(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Empty;

    /// <summary>How many cells have text.</summary>
    public int Filled => Cells.Count(cell => cell.Text.Length > 0);

    public bool HasNumberBeside(int column) => Cells.Where((_, index) => index != column).Any(cell => cell.IsNumber);

    public bool Repeats(Row other) =>
        Cells.Select(cell => cell.Text).SequenceEqual(other.Cells.Select(cell => cell.Text), AssetNames.Comparer);
}
