namespace InversePortfolio.Data;

/// <summary>Gives the roles that every kind of table has: which column names the assets, and which ones hold their numbers.</summary>
internal static class Roles
{
    /// <summary>The column that names each row's asset, if a dated table is long.</summary>
    public static Column? AssetColumn(this FileTable table, bool hasValueHeading)
    {
        Column[] worded = Array.FindAll(table.Columns, column => !column.HasNumbers && column.Sample.Length > 0);
        Column[] known = [.. IdentifierColumns.Known(table)];
        if (table.Named(table.Names.Asset) is null && table.DatesRepeat)
        {
            Column[] codes = Array.FindAll(table.Columns, column => hasValueHeading && column.NamesCodes);
            return table.Best(Words.Asset) ?? Only(worded) ?? known.FirstOrDefault() ?? Only(codes);
        }

        // With a date to each row, numbers under a heading such as CIK may be the prices of a fund with that ticker.
        Column? likeliest = Words.Asset.Best(worded)
            ?? Array.Find(known, column => worded.Contains(column) || column.Scheme?.Kind == SchemeKind.Code);
        return table.Named(table.Names.Asset) ?? (hasValueHeading ? likeliest : null);
    }

    /// <summary>Those of some columns that hold numbers, other than a row's own: its code, or a part of its date.</summary>
    public static Column[] NumberColumns(this FileTable table, IEnumerable<Column> among)
    {
        table.RequireCalculated(among);
        Column[] numeric = [.. among.Where(column => column.HasNumbers && !SplitDates.Restates(table, column) && !HoldsCodes(column))];
        return numeric.Length > 0
            ? numeric
            : throw table.Log.Fault("no column beside the dates holds numbers. Check the separator and the headings.");

        // Such as 'Company Number'. One word alone may be a ticker.
        static bool HoldsCodes(Column column) => column is { HeadingWords.Length: > 1, NamesCodes: true, IsDigits: true };
    }

    /// <summary>Null unless there is exactly one.</summary>
    public static Column? Only(IEnumerable<Column> columns) => columns.Take(2).ToArray() is [Column only] ? only : null;
}
