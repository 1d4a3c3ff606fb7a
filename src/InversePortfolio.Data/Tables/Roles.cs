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

        // With a date to each row, numbers under a short heading such as CIK may be the prices of a fund with that ticker.
        Column? likeliest = Words.Asset.Best(worded)
            ?? Array.Find(known, column => worded.Contains(column)
                || column is { Scheme.Kind: SchemeKind.Code or SchemeKind.Company, Heading.Length: > 3 });
        return table.Named(table.Names.Asset) ?? (hasValueHeading ? likeliest : null);
    }

    /// <summary>Those of some columns that hold numbers, other than a row's own: its code, or a part of its date.</summary>
    public static Column[] NumberColumns(this FileTable table, IEnumerable<Column> among)
    {
        table.RequireCalculated(among);
        Column[] numeric = [.. among.Where(column => column.HasNumbers && !table.IsLabel(column))];
        return numeric.Length > 0
            ? numeric
            : throw table.Log.Fault("no column beside the dates holds numbers. Check the separator and the headings.");
    }

    /// <summary>Whether a column holds a code, the row's number or a part of its date. Its heading alone may be a ticker.</summary>
    public static bool IsLabel(this FileTable table, Column column)
    {
        bool isCode = column is { HeadingWords.Length: > 1, NamesCodes: true };
        if (!(isCode || column.Is(Words.Label) || column.NamesDates || SplitDates.NamesAPart(column)) || !table.IsDated)
        {
            return isCode && column.IsDigits;
        }

        int[] values = [.. table.Rows.Select(row => SplitDates.Number(row[column]))];
        bool counts = values[0] <= 1 && values.Length > 2 && values.Index().All(value => value.Item == values[0] + value.Index);
        return column.IsDigits && (isCode || counts || column.HeadingWords.Contains("date"))
            || values.Zip(table.Dates.Days).All(pair => IsPartOf(pair.First, pair.Second));

        // A fiscal year may be the one before or after.
        static bool IsPartOf(int part, DateOnly day) => Math.Abs(part - day.Year) <= 1
            || part == 100 * day.Year + day.Month || part == day.Month || part == day.Day || part == (day.Month + 2) / 3;
    }

    /// <summary>Null unless there is exactly one.</summary>
    public static Column? Only(IEnumerable<Column> columns) => columns.Take(2).ToArray() is [Column only] ? only : null;
}
