namespace InversePortfolio.Data;

/// <summary>The numbers in some columns of a table, a row per row, with NaN where one is missing.</summary>
internal sealed record NumberBlock(double[][] Values, Signs[] RowSigns)
{
    private const string Settle = "Say which with --decimal-mark point or --decimal-mark comma (ReadOptions.DecimalMark).";

    /// <summary>Reads the columns under one decimal mark, which any of their cells may prove.</summary>
    /// <param name="table">The table.</param>
    /// <param name="columns">The columns, which then count as used.</param>
    /// <param name="isCode">Text for which this holds is NaN, and any other is an error.</param>
    /// <param name="witnesses">Further columns, which settle the mark if these leave it open.</param>
    public static NumberBlock Read(
        FileTable table, Column[] columns, Func<string, bool>? isCode = null, IEnumerable<Column>? witnesses = null)
    {
        Limits.Require(table.Log.Source, (long)table.Rows.Count * columns.Length, Limits.Cells, "cell");
        table.Use(columns);
        var values = new double[table.Rows.Count][];
        var signs = new Signs[table.Rows.Count];
        string? point = null, comma = null;
        List<(int Row, int Column)> ambiguous = [];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            values[index] = new double[columns.Length];
            signs[index] = Signs.None;
            for (int at = 0; at < columns.Length; at++)
            {
                Cell cell = row[columns[at]];
                Numeral numeral = Numeral.Parse(cell);
                if (!numeral.IsValid && !cell.IsMissing && isCode?.Invoke(cell.Text) != true)
                {
                    throw table.Log.Fault(row, columns[at], "is not a number. Correct it.");
                }

                if (numeral.IsAmbiguous)
                {
                    ambiguous.Add((index, at));
                }

                point ??= numeral.Proves == DecimalMark.Point ? $"{Phrase.Quote(cell.Text)} in {row.Place}" : null;
                comma ??= numeral.Proves == DecimalMark.Comma ? $"{Phrase.Quote(cell.Text)} in {row.Place}" : null;
                values[index][at] = numeral.Likeliest;
                signs[index] = signs[index].With(numeral.IsPercent, numeral.Currency);
            }
        }

        DecimalMark mark = (point, comma) switch
        {
            (null, null) => Unproven(table, [.. ambiguous.Select(at => (table.Rows[at.Row], columns[at.Column]))], witnesses ?? []),
            (_, null) => DecimalMark.Point,
            (null, _) => DecimalMark.Comma,
            _ => throw table.Log.Fault($"{point} has a decimal point, but {comma} has a decimal comma. Write all numbers one way."),
        };
        if (mark == DecimalMark.Comma)
        {
            table.Log.Note(NoteKind.Numbers, "read commas as decimal marks.");
            ambiguous.ForEach(at => values[at.Row][at.Column] = Numeral.Parse(table.Rows[at.Row][columns[at.Column]]).WithComma);
        }

        return new(values, signs);
    }

    /// <summary>The numbers of the first column.</summary>
    public double[] First() => Array.ConvertAll(Values, row => row[0]);

    private static DecimalMark Unproven(FileTable table, (Row Row, Column Column)[] ambiguous, IEnumerable<Column> witnesses)
    {
        if (ambiguous.Length == 0)
        {
            return DecimalMark.Point;
        }

        if (table.Options.DecimalMark is { } stated)
        {
            return stated;
        }

        IEnumerable<Cell> cells = witnesses.SelectMany(column => table.Rows.Select(row => row[column])).Where(cell => !cell.IsTyped);
        if (cells.Select(cell => Numeral.Parse(cell).Proves).OfType<DecimalMark>().Distinct().ToArray() is [DecimalMark proven])
        {
            return proven;
        }

        // Whoever separates cells with commas means 1.234 as a decimal, but may mean "1,234" either way.
        return Array.Find(ambiguous, at => !table.Grid.IsCommaSeparated || at.Row[at.Column].Text.Contains(',')) is ({ } row, { } doubtful)
            ? throw table.Log.Fault(row, doubtful, $"could have decimals or thousands, and no other number settles it. {Settle}")
            : DecimalMark.Point;
    }
}
