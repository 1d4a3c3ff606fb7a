namespace InversePortfolio.Data;

/// <summary>Locates the one table in a grid, below any titles, by the column that keys its rows.</summary>
internal static class TableFinder
{
    private const int TallestHeader = 3;
    private const int MostDetails = 8;
    private const int SerialDigits = 5;

    public static InputException NoDates(Grid grid, string role) => grid.Log.Fault(
        $"found no table of {role} with a column of dates. It needs a row of headings, then rows with a date such as 2024-01-31 and " +
        $"numbers. If the dates are there, name their column with {ColumnFlag.Choices("date", [])}.");

    public static FileTable? Dated(Grid grid)
    {
        if (StartOfDates(grid) is not { } start)
        {
            return null;
        }

        FileTable table = Collect(grid, start, dated: true);
        Column key = table.All[start.Key];
        DateChoice.RequireNoRival(table, key);
        table.Dates = DateColumn.Read(grid.Log, table.Rows, key.Index);
        return table;
    }

    /// <summary>The table with a row per asset, whether or not it has dates.</summary>
    public static FileTable? ByAsset(Grid grid) => StartOfAssets(grid) is { } start ? Collect(grid, start, dated: false) : null;

    public static FileTable DatedOrByAsset(Grid grid, string role)
    {
        FileTable table = (IsUndated(grid) ? null : Dated(grid)) ?? ByAsset(grid)
            ?? throw grid.Log.Fault($"found no table of {role}. It needs a row of headings, then rows with an asset and a number.");
        DateChoice.RequireNoLaterDay(table);

        // Dates that cannot be read must not pass for none, or every value would be known from the start.
        Row first = table.Rows[0];
        return !table.IsDated && table.Best(Words.Date) is { } dates && Typography.HasDigit(first[dates].Text) && first[dates].IsWords
            ? throw grid.Log.Fault(first, $"{Phrase.Quote(first[dates].Text)} is not a date. Write it like 2024-01-31.")
            : table;
    }

    /// <summary>A table that needs no numbers, such as one of groups or links. Null if there are no rows under headings.</summary>
    public static FileTable? OfNames(Grid grid)
    {
        // A title may name a column too, but it is narrower than the rows below it.
        List<Row> rows = grid.Rows;
        int[] wide = [.. Searched(grid).Where(at => rows[at].Filled >= 2 && rows[at].Cells.Length >= rows[at + 1].Cells.Length)];
        int header = wide.Where(at => rows[at].Cells.Any(NamesAssets)).Concat(wide).FirstOrDefault(-1);
        if (header < 0 || rows[header].Cells.Any(cell => cell.IsNumber || cell.IsDate))
        {
            return null;
        }

        Row[] body = [.. rows.Skip(header + 1).Where(row => row.Filled > 1 && !row.Repeats(rows[header]))];
        return body.Length == 0 ? null : new FileTable(grid, rows[header], body).Checked();

        bool NamesAssets(Cell heading) => Words.NamesAssets(heading.Text) || ColumnNames.Matches(grid.Names.Asset, heading.Text);
    }

    /// <summary>At the first date that stands under a heading such as "date", or that begins a run of dates with numbers.</summary>
    public static Start? StartOfDates(Grid grid) =>
        UnderHeading(grid, grid.Names.Date) ?? Searched(grid).Select(above => AtDate(grid, above + 1)).OfType<Start>().FirstOrDefault();

    private static IEnumerable<int> Searched(Grid grid) => Enumerable.Range(0, Math.Clamp(grid.Rows.Count - 1, 0, Grid.SearchedRows));

    private static Start? UnderHeading(Grid grid, string? name) => Searched(grid)
        .Select(at => new Start(at, at + 1, Array.FindIndex(grid.Rows[at].Cells, cell => ColumnNames.Matches(name, cell.Text))))
        .FirstOrDefault(start => start.Key >= 0 && !grid.Rows[start.Header].Cells.Any(cell => cell.IsWrittenDate));

    private static Start? AtDate(Grid grid, int body)
    {
        List<Row> rows = grid.Rows;
        Row row = rows[body], above = rows[body - 1];
        int[] dates = [.. Enumerable.Range(0, row.Cells.Length).Where(at => row[at].IsDate && !grid.Names.Ignores(above[at].Text))];
        for (int header = body - 1; header >= Math.Max(0, body - TallestHeader) && dates.Length > 0; header--)
        {
            var table = new FileTable(grid, rows[header], rows[body..]);
            if (Words.Date.Best(table.All.IntersectBy(dates, column => column.Index)) is { } named)
            {
                return new(header, body, DateChoice.Finest(table, named).Index);
            }
        }

        // Without a heading, a date that is all digits could be a value, unless it leads its row.
        int leading = Array.FindIndex(row.Cells, cell => cell.Text.Length > 0);
        int key = dates.Where(at => !row[at].IsNumber || at == leading && !new Column(at, above[at].Text, []).NamesCodes)
            .OrderBy(at => Words.NamesAnotherEvent(above[at].Text))
            .ThenBy(at => row[at].IsNumber && row[at].Text.Length == SerialDigits)
            .FirstOrDefault(-1);
        bool starts = key >= 0 && row.HasNumberBeside(key)
            && (body + 1 == rows.Count || rows[body + 1][key].IsDate || above.Filled >= row.Filled - 1);
        return starts ? new(RowOfNames(rows, body, key), body, key) : null;
    }

    /// <summary>Datastream stacks rows labelled Name, Code and CURRENCY above the dates. Others put currencies below the names.</summary>
    private static int RowOfNames(List<Row> rows, int body, int key)
    {
        Row last = rows[body - 1];
        bool areCurrencies = last.Cells.Where((cell, at) => at != key && cell.Text.Length > 0).All(cell => Currencies.Is(cell.Text));
        int tallest = areCurrencies || Words.RowOfDetails.Has(last[key].Text) ? MostDetails : 1;
        int[] full = [.. Enumerable.Range(0, body).TakeLast(tallest).Where(at => rows[at].Cells.Length >= last.Cells.Length)];
        return full.Where(at => Words.RowOfNames.Has(rows[at][key].Text))
            .OrderBy(at => Words.RowOfNames.Rank(rows[at][key].Text))
            .Concat(full.Where(at => areCurrencies && at == body - 2 && rows[at][key].Text.Length == 0))
            .FirstOrDefault(body - 1);
    }

    /// <summary>Under a heading such as "asset", or else at the first name with a number beside it.</summary>
    private static Start? StartOfAssets(Grid grid) => UnderHeading(grid, grid.Names.Asset)
        ?? Searched(grid).Select(header => UnderAssetHeading(grid, header)).OfType<Start>().FirstOrDefault()
        ?? Searched(grid).Select(at => new Start(at, at + 1, Array.FindIndex(grid.Rows[at + 1].Cells, cell => cell.IsWords)))
            .FirstOrDefault(start => start.Key >= 0 && grid.Rows[start.Body].HasNumberBeside(start.Key));

    private static Start? UnderAssetHeading(Grid grid, int at)
    {
        Row header = grid.Rows[at], first = grid.Rows[at + 1];
        Column[] columns = header.Filled < 2 ? [] : new FileTable(grid, header, [first]).All;

        // Beside a known code, a column of words under an unknown heading may be what the other files use.
        Column? code = header.HasNumber ? null : Array.Find(columns, column => column.Scheme is not null);
        Column? key = Words.Asset.Best(columns) ?? (code is null ? null : columns.FirstOrDefault(column => column.IsWorded, code));
        bool hasScores = Array.Exists(columns, column => column.Mentions(Words.Score) || column.HeadingWords.Contains("rating"));
        return key is not null && (first.HasNumberBeside(key.Index) || hasScores) ? new(at, at + 1, key.Index) : null;
    }

    /// <summary>An asset's code, such as 10107, can pass for a date, and so can the day on which its one row was last updated.</summary>
    private static bool IsUndated(Grid grid)
    {
        if (StartOfAssets(grid) is not { } start)
        {
            return false;
        }

        var table = new FileTable(grid, grid.Rows[start.Header], [grid.Rows[start.Body]], start.Key);
        Column key = table.All[start.Key];
        bool assetsRecur = AssetNames.FirstRepeated(grid.Rows.Skip(start.Body).Select(row => row[key].Text)) is not null;
        return (key.NamesAssets || key.IsNamed(grid.Names.Asset)) && !table.All.Any(DatesRows);

        bool DatesRows(Column column) => !grid.Names.Ignores(column.Heading)
            && (column.Is(Words.Date) || table.Header[column].IsDate || column.IsNamed(grid.Names.Date)
                || table.Rows[0][column].IsWrittenDate && (!column.NamesAnotherEvent || assetsRecur));
    }

    private static FileTable Collect(Grid grid, Start start, bool dated)
    {
        // pandas writes the index's name on a row of its own, below one or two rows of column names.
        List<Row> rows = grid.Rows;
        bool bare = rows[start.Header].Filled == 1 && start.Header > 0 && Words.Date.Has(rows[start.Header][start.Key].Text);
        int at = bare ? start.Header - 1 : start.Header;
        Row header = rows[at];

        // Whole numbers can name assets, as PERMNOs and Tokyo's tickers do, but only beside a heading for the key.
        string key = header[start.Key].Text;
        bool keyIsNamed = key is "" or "Index" || Words.Date.Has(key) && dated || Words.NamesAssets(key) || Words.RowOfNames.Has(key)
            || ColumnNames.Matches(dated ? grid.Names.Date : grid.Names.Asset, key);
        if (!keyIsNamed && header.HasNumberBeside(start.Key))
        {
            throw grid.Log.Fault(header, "this should be the row of headings, but it holds numbers. Put a row of column names above it.");
        }

        List<Row> body = TableBody.Collect(grid, start, header, dated);
        return new FileTable(grid, header, body, start.Key)
        {
            SecondHeader = bare && at > 0 && rows[at - 1].Cells.Length == header.Cells.Length ? rows[at - 1] : null,
            Above = [.. rows.TakeWhile(row => row.Number < body[0].Number)],
        }.Checked();
    }

    /// <summary>Where a table begins: positions among a grid's rows, and the column that keys each row.</summary>
    internal sealed record Start(int Header, int Body, int Key);
}
