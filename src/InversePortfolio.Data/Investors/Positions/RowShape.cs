namespace InversePortfolio.Data;

/// <summary>What a position looks like under one row of headings.</summary>
internal sealed class RowShape
{
    private readonly Column[] amounts;
    private readonly Column[] dates;
    private readonly Column[] codes;
    private readonly Column[] identifiers;

    public RowShape(Grid grid, Row header)
    {
        Column[] all = new FileTable(grid, header, []).All;
        amounts = Array.FindAll(all, column => Measures.IsAmount(column.Heading, grid.Names));
        dates = Array.FindAll(all, column => column.IsNamed(grid.Names.Date) || column.NamesDates);
        codes = Array.FindAll(all, column => column.IsNamed(grid.Names.Asset) || NamesCodes(column));
        identifiers = Array.FindAll(all, column => column.IsNamed(grid.Names.Asset) || AssetColumns.NamesAssets(column));
    }

    /// <summary>Whether the identifiers under a heading may be all digits.</summary>
    public static bool NamesCodes(Column column) => column.Is(Words.TickerOrCode) || column.Scheme?.Kind == SchemeKind.Code;

    public bool HasAmount(Row row) => Array.Exists(amounts, column => row[column].IsNumber);

    /// <summary>Whether a row has both an asset and an amount where the headings promise them.</summary>
    public bool IsPosition(Row row) => HasAmount(row)
        && (identifiers.Any(column => row[column].IsWords)
            || codes.Any(column => row[column].Text is [_, ..] code && code.All(char.IsAsciiLetterOrDigit)));

    /// <summary>A remark, a group's name or a row of units. Among positions, a row that only lacks its amount is none of these.</summary>
    public bool IsText(Row row, bool isFooter)
    {
        if (HasAmount(row) || identifiers.All(column => row[column].Text.Length == 0))
        {
            return !HasAmount(row);
        }

        // Such as n/a, #REF!, <0.01% or 1.2M.
        bool isMeantAsAmount = amounts.Any(column => row[column] is { IsError: true } or { IsMissing: true, IsBlank: false }
            or { Text: ['<' or (>= '0' and <= '9'), ..], IsDate: false });
        bool hasWordsForAmount = amounts.Any(column => row[column] is { IsWords: true, IsDate: false });
        return !isMeantAsAmount && !dates.Any(column => row[column].IsDate)
            && (isFooter || row.Filled == 1 || row.Filled == 2 && !hasWordsForAmount);
    }

    /// <summary>
    /// Headings of another kind, with numbers below them that are no amounts. A total or a code shows that the list goes on.
    /// </summary>
    public bool StartsAnotherTable(Row row, Row next)
    {
        bool areHeadings = !row.HasNumber && row.Cells.Count(cell => cell.IsWords) >= 2
            && !row.Cells.Any(cell => cell.IsDate || cell.IsError);
        bool renamesAmount = amounts.Any(column => row[column].IsWords && !Typography.HasDigit(row[column].Text));
        bool goesOn = Words.NamesATotal(row[0].Text) || codes.Any(column => Identifier.IsIsin(next[column].Text) && row[column].IsBlank);
        return areHeadings && next.HasNumber && (renamesAmount && !goesOn || !HasAmount(next));
    }
}
