namespace InversePortfolio.Data;

/// <summary>Reads how much each row of a list holds.</summary>
internal static class Amounts
{
    public static NumberBlock Read(PositionList list, AmountChoice choice)
    {
        FileTable table = list.Table;
        int[] columns = choice.Price is { } price ? [choice.Column, price] : [choice.Column];
        list.Use(columns);
        RequireKnown(table, [choice.Column]);
        RequireWritten(list, choice);

        IEnumerable<int> witnesses = list.Numeric.Where(column => Measures.Of(list.Heading(column)) != Measure.Unknown);
        var numbers = NumberBlock.Read(table, columns, witnesses: witnesses);
        double[][] amounts = [.. numbers.Values.Zip(list.Rows, (row, written) => new[] { Amount(row, written) })];
        table.Note(
            $"read a row per date and asset, from {(choice.Price is null ? "the column " : "")}" +
            $"{string.Join(" times ", columns.Select(column => Phrase.Quote(list.Heading(column))))}. An asset without a row is 0.");
        return numbers with { Values = amounts };

        double Amount(double[] row, Row written) => row switch
        {
            [double.NaN or 0, ..] => 0,
            [double shares, > 0 and double each] => shares * each,
            [_, _] => throw table.Fault(written, columns[1], "is not a price above 0. Give one, or delete the row."),
            _ => row[0],
        };
    }

    /// <summary>An empty cell is a position not held. "n/a" is one not known, which no default can stand for.</summary>
    public static void RequireKnown(FileTable table, int[] columns)
    {
        long blanks = 0;
        foreach (Row row in table.Rows)
        {
            foreach (int column in columns.Where(column => row[column].IsMissing || row[column].IsError))
            {
                blanks += row[column].IsBlank ? 1 : throw table.Fault(row, column, "is not a holding. Give the number, or delete that date.");
            }
        }

        if (blanks > 0)
        {
            table.Note($"read {Phrase.Count(blanks, "empty cell")} as 0.");
        }
    }

    /// <summary>An empty value beside a number of shares is not a position of 0.</summary>
    private static void RequireWritten(PositionList list, AmountChoice choice)
    {
        int[] others = [.. list.Numeric.Where(column => column != choice.Column && Measures.IsAmount(list.Heading(column), list.Names))];
        foreach (Row row in list.Rows.Where(row => row[choice.Column].Text.Length == 0))
        {
            if (Array.FindIndex(others, column => Measures.Roughly(row[column]) != 0) is int at and >= 0 && !Subtotals.HasLabel(row))
            {
                throw list.Table.Fault(
                    row,
                    $"{Phrase.Quote(list.Heading(choice.Column))} is empty, but {Phrase.Quote(list.Heading(others[at]))} is " +
                    $"{row[others[at]].Text}. Fill it in, or choose another column with {ColumnFlag.Choices("value", [])}.");
            }
        }
    }
}
