namespace InversePortfolio.Data;

/// <summary>The numbers in some columns of a table, a row per row, with NaN where one is missing.</summary>
internal sealed record NumberBlock(double[][] Values, Signs[] RowSigns)
{
    private const string Settle = "Say which with --decimal-mark point or --decimal-mark comma (ReadOptions.DecimalMark).";

    /// <summary>Reads the columns under one decimal mark, which any of their cells may prove.</summary>
    /// <remarks>
    /// With <paramref name="allowText"/>, a cell that is no number is NaN, for the caller to refuse if it is ever needed.
    /// <paramref name="witnesses"/> are further columns, which settle the mark if these leave it open.
    /// </remarks>
    public static NumberBlock Read(FileTable table, IReadOnlyList<int> columns, bool allowText = false, IEnumerable<int>? witnesses = null)
    {
        Limits.Require(table.Source, (long)table.Rows.Count * columns.Count, Limits.Cells, "cell");
        var values = new double[table.Rows.Count][];
        Dictionary<DecimalMark, (Row Row, Cell Cell)> proofs = [];
        List<(int Row, int Column)> ambiguous = [];
        var signs = new Signs[table.Rows.Count];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            values[index] = new double[columns.Count];
            signs[index] = Signs.None;
            for (int column = 0; column < columns.Count; column++)
            {
                Cell cell = row[columns[column]];
                Numeral numeral = Numeral.Parse(cell);
                if (!numeral.IsValid && !cell.IsMissing && !allowText)
                {
                    throw table.Fault(row, columns[column], "is not a number. Correct it.");
                }

                if (numeral.Proves is { } proven)
                {
                    proofs.TryAdd(proven, (row, cell));
                }
                else if (numeral.IsAmbiguous)
                {
                    ambiguous.Add((index, column));
                }

                values[index][column] = numeral.Under(numeral.Proves ?? DecimalMark.Point);
                signs[index] = signs[index].With(numeral.IsPercent, numeral.Currency);
            }
        }

        if (proofs.Count == 0 && ambiguous.Count > 0 && table.Options.DecimalMark is null)
        {
            proofs = Testimony(table, [.. witnesses ?? []]);
        }

        if (Mark(table, proofs, ambiguous.Select(at => (table.Rows[at.Row], columns[at.Column]))) == DecimalMark.Comma)
        {
            table.Note("read commas as decimal marks.");
            ambiguous.ForEach(at => values[at.Row][at.Column] = Numeral.Parse(table.Rows[at.Row][columns[at.Column]]).WithComma);
        }

        return new(values, signs);
    }

    public Signs SignsOf(IEnumerable<int> rows) => Signs.Of(rows.Select(row => RowSigns[row]));

    /// <summary>What other columns prove, if they agree.</summary>
    private static Dictionary<DecimalMark, (Row Row, Cell Cell)> Testimony(FileTable table, int[] witnesses)
    {
        Dictionary<DecimalMark, (Row Row, Cell Cell)> proofs = [];
        foreach ((Row row, Cell cell) in table.Rows.SelectMany(row => witnesses.Select(column => (row, row[column]))))
        {
            if (!cell.IsTyped && Numeral.Parse(cell).Proves is { } proven)
            {
                proofs.TryAdd(proven, (row, cell));
            }
        }

        return proofs.Count == 1 ? proofs : [];
    }

    private static DecimalMark Mark(
        FileTable table, Dictionary<DecimalMark, (Row Row, Cell Cell)> proofs, IEnumerable<(Row Row, int Column)> ambiguous)
    {
        if (proofs.Count == 2)
        {
            var (point, comma) = (proofs[DecimalMark.Point], proofs[DecimalMark.Comma]);
            throw table.Fault(
                $"{Phrase.Quote(point.Cell.Text)} in {point.Row.Place} has a decimal point, but {Phrase.Quote(comma.Cell.Text)} in " +
                $"{comma.Row.Place} has a decimal comma. Write all numbers one way.");
        }

        if (proofs.Count == 1)
        {
            return proofs.Keys.Single();
        }

        // Whoever separates cells with commas means 1.234 as a decimal, but may mean "1,234" either way.
        var doubtful = ambiguous.Where(at => !table.IsCommaSeparated || at.Row[at.Column].Text.Contains(',', StringComparison.Ordinal));
        return (ambiguous.Any() ? table.Options.DecimalMark : null) ?? (doubtful.FirstOrDefault() is ({ } row, int column)
            ? throw table.Fault(row, column, $"could have decimals or thousands, and no other number settles it. {Settle}")
            : DecimalMark.Point);
    }
}
