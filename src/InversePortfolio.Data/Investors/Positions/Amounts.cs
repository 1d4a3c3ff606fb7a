namespace InversePortfolio.Data;

/// <summary>Reads how much each row of a list holds.</summary>
internal static class Amounts
{
    /// <summary>Returns the column of the amounts, or of the numbers of shares.</summary>
    public static Column Read(PositionList list)
    {
        FileTable table = list.Table;
        (Column column, Measure measure, Column? price) = new AmountChooser(list).Choose();
        Column[] columns = price is null ? [column] : [column, price];
        Column[] others = Array.FindAll(table.Columns, other => other != column && Measures.IsAmount(other.Heading, list.Names));
        RequireKnown(table, [column]);
        foreach (Row row in table.Rows.Where(row => !row[column].IsNumber && !row.NamesATotal))
        {
            // An empty value beside a number of shares is not a position of 0.
            if (!row[column].IsMissing || row[column].Text.Length == 0 && others.Any(other => row[other].Roughly != 0))
            {
                string finding = Array.Find(others, other => row[other].Roughly != 0) is { } other && row[column].IsBlank
                    ? $"{column} is empty, but {other} is {row[other].Text}"
                    : $"{Phrase.Quote(row[column].Text)} under {column} is not a number";
                throw list.Log.Fault(row, $"{finding}. Correct it, or choose another column with {ColumnFlag.Choices("value", [])}.");
            }
        }

        var numbers = NumberBlock.Read(table, columns, witnesses: table.Columns.Where(other => other.Measure != Measure.Unknown));
        foreach ((int index, Position position) in list.Positions.Index())
        {
            (position.Measure, position.Signs) = (measure, numbers.RowSigns[index]);
            position.Amount = numbers.Values[index] switch
            {
                [double.NaN or 0, ..] => 0,
                [double shares, > 0 and double each] => shares * each,
                [double amount] => amount,
                _ => throw list.Log.Fault(position.Row, columns[1], "is not a price above 0. Give one, or delete the row."),
            };
        }

        list.Log.Note(
            NoteKind.Amounts,
            $"read a row per date and asset, from {(price is null ? $"the column {column}" : $"{column} times {price}")}.");
        return column;
    }

    /// <summary>An empty cell is a position not held. "n/a" is one not known, which no default can stand for.</summary>
    public static void RequireKnown(FileTable table, Column[] columns)
    {
        foreach (Row row in table.Rows)
        {
            if (Array.Find(columns, column => row[column] is { IsError: true } or { IsBlank: false, IsMissing: true }) is { } unknown
                && !Array.Exists(row.Cells, cell => WordList.Fold(cell.Text) is "total" or "subtotal"))
            {
                throw table.Log.Fault(row, unknown, "is not a holding. Give the number, or delete that date.");
            }
        }
    }
}
