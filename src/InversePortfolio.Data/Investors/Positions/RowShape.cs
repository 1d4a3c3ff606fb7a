namespace InversePortfolio.Data;

/// <summary>What a position looks like under one row of headings.</summary>
internal sealed class RowShape(Row header, ColumnNames names)
{
    private readonly int[] amounts = Where(header, heading => Measures.IsAmount(heading, names));
    private readonly int[] dates = Where(header, heading => DateChoice.SoundsLikeDate(heading) || ColumnNames.Matches(names.Date, heading));
    private readonly int[] codes = Where(header, heading => PositionHeadings.TickerOrCode.Has(heading) || ColumnNames.Matches(names.Asset, heading));
    private readonly int[] identifiers = Where(header, heading => PositionHeadings.Identifier.Has(heading) || ColumnNames.Matches(names.Asset, heading));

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

        bool named = Array.Exists(identifiers, column => row[column].Text.Length > 0);
        bool dated = Array.Exists(dates, column => row[column].IsDate);
        bool unknown = Array.Exists(amounts, column => row[column] is { IsError: true } or { IsMissing: true, IsBlank: false } or { Text: ['<', ..] });
        if (named && (dated || unknown))
        {
            return false;
        }

        bool written = Array.Exists(amounts, column => row[column].IsWords && !row[column].IsDate);
        bool mistyped = Array.Exists(amounts, column => row[column].Text is [>= '0' and <= '9', ..] && !row[column].IsDate);
        return !named || !mistyped && (isFooter || row.Filled == 1 || !written && row.Filled == 2);
    }

    /// <summary>Headings of another kind, with numbers below them that are no amounts.</summary>
    public bool StartsAnotherTable(Row row, Row next) =>
        row.Cells.Count(cell => cell.IsWords) >= 2 && !Array.Exists(row.Cells, cell => cell.IsNumber || cell.IsDate || cell.IsError)
        && next.HasNumberBeside(-1)
        && (!HasAmount(next) || Array.Exists(amounts, column => row[column].IsWords && !row[column].Text.Any(char.IsAsciiDigit)));

    private static int[] Where(Row header, Func<string, bool> matches) =>
        [.. Enumerable.Range(0, header.Cells.Length).Where(column => matches(header[column].Text))];
}
