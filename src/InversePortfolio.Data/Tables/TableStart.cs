namespace InversePortfolio.Data;

/// <summary>Where a table begins, below any titles: positions in <see cref="Grid.Rows"/>, and the column that keys each row.</summary>
internal sealed record TableStart(int Header, int Body, int Key)
{
    public const int SearchedRows = 200;
    private const int TallestHeader = 3;
    private const int SerialDigits = 5;

    /// <summary>At the first date that stands under a heading such as "date", or that begins a run of dates with numbers.</summary>
    public static TableStart? Dated(IReadOnlyList<Row> rows, ColumnNames names) =>
        UnderHeading(rows, names.Date) ?? AtFirstDate(rows, names);

    private static TableStart? UnderHeading(IReadOnlyList<Row> rows, string? name)
    {
        for (int header = 0; name is not null && header < Math.Min(rows.Count - 1, SearchedRows); header++)
        {
            int column = Array.FindIndex(rows[header].Cells, cell => ColumnNames.Matches(name, cell.Text));
            if (column >= 0 && !rows[header].Cells.Any(cell => cell.IsDate && !cell.IsNumber))
            {
                return new(header, header + 1, column);
            }
        }

        return null;
    }

    private static TableStart? AtFirstDate(IReadOnlyList<Row> rows, ColumnNames names)
    {
        for (int body = 1; body < Math.Min(rows.Count, SearchedRows); body++)
        {
            Row row = rows[body];
            int[] dates = [.. Enumerable.Range(0, row.Cells.Length)
                .Where(column => row[column].IsDate && !names.Ignores(rows[body - 1][column].Text))];
            for (int header = body - 1; header >= Math.Max(0, body - TallestHeader); header--)
            {
                if (Headings.Date.Best(rows[header], dates) is { } named)
                {
                    return new(header, body, DateChoice.Finest(rows[header], [.. rows.Skip(body)], named, names));
                }
            }

            // Without a heading, a date that is all digits could be a value, unless it leads its row.
            int leading = Array.FindIndex(row.Cells, cell => cell.Text.Length > 0);
            IEnumerable<int> unnamed = dates.Where(column =>
                !row[column].IsNumber || column == leading && !Scheme.IsCode(rows[body - 1][column].Text));
            IEnumerable<int> likeliest = unnamed
                .OrderBy(column => DateChoice.IsOfAnotherEvent(rows[body - 1][column].Text))
                .ThenBy(column => row[column].IsNumber && row[column].Text.Length == SerialDigits);
            foreach (int column in likeliest.Take(1))
            {
                if (row.HasNumberBeside(column)
                    && (body + 1 == rows.Count || rows[body + 1][column].IsDate || rows[body - 1].Filled >= row.Filled - 1))
                {
                    return new(RowOfNames(rows, body, column), body, column);
                }
            }
        }

        return null;
    }

    /// <summary>Datastream stacks rows labelled Name, Code and CURRENCY above the dates. Others put currencies below the names.</summary>
    private static int RowOfNames(IReadOnlyList<Row> rows, int body, int key)
    {
        const int MostDetails = 8;
        Row last = rows[body - 1];
        bool areCurrencies =
            last.Cells.Where((cell, column) => column != key && cell.Text.Length > 0).All(cell => Currencies.Is(cell.Text));
        if (body < 2 || !areCurrencies && !Headings.RowOfDetails.Has(last[key].Text))
        {
            return body - 1;
        }

        int[] full = [.. Enumerable.Range(0, body).TakeLast(MostDetails).Where(index => rows[index].Cells.Length >= last.Cells.Length)];
        IEnumerable<int> labelled = full.Where(index => Headings.RowOfNames.Has(rows[index][key].Text))
            .OrderBy(index => Headings.RowOfNames.Rank(rows[index][key].Text));
        IEnumerable<int> bare = full.Where(index => areCurrencies && index == body - 2 && rows[index][key].Text.Length == 0);
        return labelled.Concat(bare).FirstOrDefault(body - 1);
    }

    /// <summary>Under a heading such as "asset", or else at the first name with a number beside it.</summary>
    public static TableStart? ByAsset(IReadOnlyList<Row> rows, ColumnNames names) => UnderHeading(rows, names.Asset) ?? AtFirstAsset(rows);

    private static TableStart? AtFirstAsset(IReadOnlyList<Row> rows)
    {
        int[] searched = [.. Enumerable.Range(0, Math.Min(rows.Count - 1, SearchedRows))];
        foreach (int header in searched.Where(header => rows[header].Filled >= 2))
        {
            if (AssetHeading(rows[header], rows[header + 1]) is { } named
                && (rows[header + 1].HasNumberBeside(named) || rows[header].Cells.Any(cell => IsScore(cell.Text))))
            {
                return new(header, header + 1, named);
            }
        }

        return searched
            .Select(header => new TableStart(header, header + 1, Array.FindIndex(rows[header + 1].Cells, cell => cell.IsWords)))
            .FirstOrDefault(start => start.Key >= 0 && rows[start.Body].HasNumberBeside(start.Key));
    }

    /// <summary>Beside a known code, a column of words under an unknown heading may be what the other files use.</summary>
    private static int? AssetHeading(Row header, Row first)
    {
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length)];
        int[] known = header.HasNumberBeside(-1) ? [] : Array.FindAll(columns, column => Scheme.Of(header[column].Text) is not null);
        return Headings.Asset.Best(header, columns)
            ?? (known is [int code, ..] ? columns.FirstOrDefault(column => first[column] is { IsWords: true, IsDate: false }, code) : null);
    }

    private static bool IsScore(string heading) => Headings.Score.IsMentionedIn(heading) || Headings.Words(heading).Contains("rating");

    /// <summary>The first row with dates across it, in a table that has a row per asset, or -1.</summary>
    public static int DatesAcross(IReadOnlyList<Row> rows) => rows.Take(SearchedRows).ToList().FindIndex(
        row => row.Cells.Length > 2 && row.Cells.Skip(1).All(cell => cell.IsDate) && !row[0].IsDate
            && row.Cells.Any(cell => cell.IsDate && !cell.IsNumber));
}
