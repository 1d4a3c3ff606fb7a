namespace InversePortfolio.Data;

/// <summary>What a position looks like under one row of headings.</summary>
internal sealed class RowShape(Row header, ColumnNames names)
{
    private readonly int[] amounts = Where(header, names.Value, heading => Measures.IsAmount(heading, names));
    private readonly int[] dates = Where(header, names.Date, DateChoice.SoundsLikeDate);
    private readonly int[] codes = Where(header, names.Asset, PositionHeadings.NamesCodes);
    private readonly int[] identifiers = Where(header, names.Asset, PositionHeadings.NamesAssets);

    public bool HasAmount(Row row) => Array.Exists(amounts, column => row[column].IsNumber);

    /// <summary>Whether a row has both an asset and an amount where the headings promise them.</summary>
    public bool IsPosition(Row row) => HasAmount(row)
        && (Array.Exists(identifiers, column => row[column].IsWords)
            || Array.Exists(codes, column => row[column].Text is [_, ..] code && code.All(char.IsAsciiLetterOrDigit)));

    /// <summary>A remark, a group's name or a row of units. Among positions, a row that only lacks its amount is none of these.</summary>
    public bool IsText(Row row, bool isFooter)
    {
        if (HasAmount(row))
        {
            return false;
        }

        if (Array.TrueForAll(identifiers, column => row[column].Text.Length == 0))
        {
            return true;
        }

        if (Array.Exists(dates, column => row[column].IsDate) || Array.Exists(amounts, column => IsMeantAsAmount(row[column])))
        {
            return false;
        }

        bool hasWordsForAmount = Array.Exists(amounts, column => row[column].IsWords && !row[column].IsDate);
        return isFooter || row.Filled == 1 || row.Filled == 2 && !hasWordsForAmount;
    }

    /// <summary>Headings of another kind, with numbers below them that are no amounts.</summary>
    public bool StartsAnotherTable(Row row, Row next)
    {
        bool areHeadings = row.Cells.Count(cell => cell.IsWords) >= 2
            && !Array.Exists(row.Cells, cell => cell.IsNumber || cell.IsDate || cell.IsError);
        bool renamesAmount = Array.Exists(amounts, column => row[column].IsWords && !Typography.HasDigit(row[column].Text));
        return areHeadings && next.HasNumberBeside(-1) && (renamesAmount || !HasAmount(next));
    }

    /// <summary>Such as n/a, #REF!, &lt;0.01% or 1.2M.</summary>
    private static bool IsMeantAsAmount(Cell cell) =>
        cell.IsError || cell.IsMissing && !cell.IsBlank || cell.Text is ['<' or (>= '0' and <= '9'), ..] && !cell.IsDate;

    private static int[] Where(Row header, string? given, Func<string, bool> matches) =>
        [.. Enumerable.Range(0, header.Cells.Length).Where(at => ColumnNames.Matches(given, header[at].Text) || matches(header[at].Text))];
}
