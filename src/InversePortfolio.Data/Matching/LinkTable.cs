namespace InversePortfolio.Data;

/// <summary>A table each of whose rows says that some identifiers name one asset, perhaps only between two dates.</summary>
internal sealed class LinkTable
{
    private const string Format =
        "It needs two or more columns of identifiers, such as 'cusip' and 'ticker', and may have 'start' and 'end'.";

    private const int LongestWeekend = 4;

    private LinkTable(string path, FileTable table)
    {
        Path = path;
        Source = table.Log.Source;
        Column[] dated = Array.FindAll(table.Columns, column => HoldsDates(table, column));
        Column? start = Words.LinkStart.Best(dated), end = Words.LinkEnd.Best(dated);
        if (start is null && end is null && dated.Length > 0)
        {
            throw table.Log.Fault(
                $"cannot tell what the dates under {Phrase.List(dated)} mean. Name them 'start' and 'end' if a link holds only between " +
                $"them, or else give {ColumnFlag.Choices("ignore", [dated[0]])}.");
        }

        IdentifierColumns identifiers = IdentifiersOf(table, [.. table.Columns.Except(dated)]);
        table.Use(start, end);
        table.NoteUnused();
        Alias[][] rows = [.. table.Rows
            .Zip(Validity(table, start, end), (row, during) => identifiers.In(row).Select(name => new Alias(name, during)).ToArray())
            .Where(row => row.Length > 1)];
        Securities = [.. Merged(start is not null && end is null ? EndedByTheNext(rows) : rows)
            .Select((row, index) => (Row: row, Security: PermnoIn(row) ?? $"row {index}"))
            .GroupBy(entry => entry.Security, entry => entry.Row)
            .Select(security => security.OrderByDescending(row => row[0].During.From).ToArray())];
        Notes = table.Log.Notes.Taken;
    }

    public string Path { get; }

    public string Source { get; }

    /// <summary>The rows of each PERMNO, latest first. A row without one stands alone.</summary>
    public IReadOnlyList<Alias[][]> Securities { get; }

    public IReadOnlyList<Note> Notes { get; }

    /// <summary>The table that the options name, if any.</summary>
    public static LinkTable? Of(ReadOptions options)
    {
        string path = options.Link ?? "";
        return path.Length > 0 ? ReadLog.Read(path, "link", options, Read) : null;

        LinkTable Read(Grid grid) => new(path, TableFinder.OfNames(grid) ?? throw grid.Log.Fault($"found no table of links. {Format}"));
    }

    /// <summary>What tells a row's company from another: its PERMNO, or else its CUSIP's issuer.</summary>
    public static string? OwnerIn(Alias[] row) =>
        PermnoIn(row) ?? row.SelectMany(alias => alias.Identifier.Keys()).Select(key => key.Issuer).OfType<string>().FirstOrDefault();

    /// <summary>An issuer's part of a CUSIP has six characters.</summary>
    public static bool IsPermno(string owner) => owner.Length < 6;

    private static string? PermnoIn(Alias[] row) => Array.Find(row, alias => alias.Identifier.Scheme == Scheme.Permno)?.Identifier.Text;

    // A link that still holds has no end, or CRSP's E, or the last day that a database can store.
    private static bool IsOpen(Cell cell) =>
        cell.IsMissing
        || cell.Text.TrimStart('.').ToUpperInvariant() is "E" or "B" or "NAT" or "PRESENT" or "CURRENT"
        || cell.Text.Contains("9999", StringComparison.Ordinal)
        || cell.Text.Contains("2999", StringComparison.Ordinal) && !cell.IsDate;

    /// <summary>'from' and 'to' may also stand over identifiers.</summary>
    private static bool HoldsDates(FileTable table, Column column)
    {
        bool bounds = column.Is(Words.LinkStart) || column.Is(Words.LinkEnd);
        bool mayBeCodes = !bounds || column.Folded is "from" or "to";
        Cell[] cells = [.. table.Rows.Select(row => row[column]).Where(cell => !IsOpen(cell)).Take(Grid.SearchedRows)];
        int dates = cells.Count(cell => cell.IsDate && !(mayBeCodes && cell.IsNumber && cell.Text.Length != 8));
        return column.Scheme is null && (2 * dates > cells.Length || bounds && (!mayBeCodes || cells.Length == 0));
    }

    /// <summary>Beside two known schemes, other columns are an exchange or an industry, unless their headings say otherwise.</summary>
    private static IdentifierColumns IdentifiersOf(FileTable table, Column[] columns)
    {
        Column[] known = [.. IdentifierColumns.Known(table)], others = [.. columns.Except(known)];
        bool needsOthers = known.Count(column => column.Scheme?.Kind != SchemeKind.Name) < 2 && known.Length + others.Length <= 3;
        Column[] unknown = Array.FindAll(others, column => needsOthers && Varies(column) || column.IsNamed(table.Names.Asset)
            || column.Is(Words.Asset) && !column.Is(Words.Group) && !column.Is(Words.Label));

        // An industry's code is shared by rows that have nothing else in common.
        Column[] numbered = [.. others.Except(unknown)
            .Where(column => column is { NamesCodes: true, HeadingWords: [.., not "code"] } && table.Rows.Count > 1 && Varies(column))];
        Scheme? OwnScheme(Column column) => numbered.Contains(column) ? new(WordList.Bare(column.Heading), SchemeKind.Company) : null;
        return known.Length + numbered.Length + unknown.Length >= 2
            ? new(table, [.. known, .. numbered, .. unknown], OwnScheme)
            : throw table.Log.Fault($"cannot tell which of {Phrase.List(columns)} to link. {Format}");

        bool Varies(Column column) => columns.Length == 2 || 2 * table.Rows.DistinctBy(row => row[column].Text).Count() > table.Rows.Count;
    }

    /// <summary>Both columns are read as one, so that a day in either settles the order of all.</summary>
    private static DateRange[] Validity(FileTable table, Column? start, Column? end)
    {
        Row[] written = [.. table.Rows.SelectMany(row => new[] { start, end }.OfType<Column>()
            .Where(column => !IsOpen(row[column]))
            .Select(column => row with { Cells = [row[column]] }))];
        Queue<DateOnly> days = new(written.Length == 0 ? [] : DateColumn.Read(table.Log, written, 0).Days);
        return [.. table.Rows.Select(RangeOf)];

        DateRange RangeOf(Row row)
        {
            DateOnly from = start is { } first && !IsOpen(row[first]) ? FirstDay(row[first], days.Dequeue()) : DateOnly.MinValue;
            DateOnly to = end is { } last && !IsOpen(row[last]) ? days.Dequeue() : DateOnly.MaxValue;
            return from <= to
                ? new(from, to)
                : throw table.Log.Fault(row, $"the link ends on {to:O}, before it starts on {from:O}. Correct it.");
        }
    }

    /// <summary>A link that starts in a year or a month starts on its first day.</summary>
    private static DateOnly FirstDay(Cell cell, DateOnly last)
    {
        int months = cell.Text.Length == 4 ? 12 : cell.Text.Contains('Q', StringComparison.OrdinalIgnoreCase) ? 3 : 1;
        return WrittenDate.Parse(cell.Text) is { IsPeriod: true } ? last.AddDays(1).AddMonths(-months) : last;
    }

    /// <summary>Joins the rows that say the same for adjacent dates, since a table may repeat each link for every day.</summary>
    private static IEnumerable<Alias[]> Merged(Alias[][] rows)
    {
        foreach (IGrouping<string, Alias[]> alike in rows.GroupBy(row => string.Join('\n', row.Select(alias => alias.Identifier.Text))))
        {
            Alias[][] sorted = [.. alike.OrderBy(row => row[0].During.From)];
            Alias[] run = sorted[0];
            foreach (Alias[] row in sorted.Skip(1))
            {
                if (Array.TrueForAll(run, alias => row[0].During.From.DayNumber - alias.During.To.DayNumber <= LongestWeekend))
                {
                    run = [.. run.Zip(row, (alias, next) => alias with { During = alias.During.Including(next.During.To) })];
                    continue;
                }

                yield return run;
                run = row;
            }

            yield return run;
        }
    }

    /// <summary>Without a column of ends, an identifier keeps its link until its next row starts.</summary>
    private static Alias[][] EndedByTheNext(Alias[][] rows)
    {
        Dictionary<Identifier, DateOnly[]> starts = rows.SelectMany(row => row)
            .GroupBy(alias => alias.Identifier, alias => alias.During.From)
            .ToDictionary(own => own.Key, own => own.Distinct().Order().ToArray());
        return Array.ConvertAll(rows, row => Array.ConvertAll(row, Ended));

        Alias Ended(Alias alias)
        {
            DateOnly[] own = starts[alias.Identifier];
            int next = Calendar.OnOrBefore(own, alias.During.From) + 1;
            return next < own.Length ? alias with { During = alias.During with { To = own[next].AddDays(-1) } } : alias;
        }
    }
}
