namespace InversePortfolio.Data;

/// <summary>A table each of whose rows says that some identifiers name one asset, perhaps only between two dates.</summary>
internal sealed class LinkTable
{
    private const string Format = "It needs two or more columns of identifiers, such as 'cusip' and 'ticker', and may have 'start' and 'end'.";

    private const int LongestWeekend = 4;

    private static readonly Headings Start = new(
        "namedt linkdt secinfostartdt start startdate startdt validfrom from fromdate datefrom sdate begin begindate begdt begdate " +
        "effectivefrom effectivedate firstdate stdate date asof asofdate");

    private static readonly Headings End = new(
        "nameendt nameenddt linkenddt secinfoenddt end enddate enddt validto validuntil validthrough to todate dateto edate thru " +
        "thrudate through until effectiveto lastdate");

    private LinkTable(string path, FileTable table)
    {
        Path = path;
        Source = table.Source;
        int[] dated = [.. table.Columns.Where(column => HoldsDates(table, column))];
        int? start = Start.Best(table.Header, dated);
        int? end = End.Best(table.Header, dated);
        if (start is null && end is null && dated.Length > 0)
        {
            throw table.Fault(
                $"cannot tell what the dates under {Phrase.Names(dated.Select(table.Heading))} mean. Name them 'start' and 'end' if a " +
                $"link holds only between them, or else give {ColumnFlag.Choices("ignore", [table.Heading(dated[0])])}.");
        }

        IdentifierColumns identifiers = IdentifiersOf(table, [.. table.Columns.Except(dated)]);
        table.NoteUnused(table.Columns.Except(identifiers.Columns).Where(column => column != start && column != end));
        Alias[][] rows = [.. table.Rows
            .Zip(Validity(table, start, end), (row, during) => identifiers.In(row).Select(name => new Alias(name, during)).ToArray())
            .Where(row => row.Length > 1)];
        Securities = [.. Merged(start is not null && end is null ? EndedByTheNext(rows) : rows)
            .Select((row, index) => (Row: row, Security: PermnoIn(row) ?? $"row {index}"))
            .GroupBy(entry => entry.Security, entry => entry.Row)
            .Select(security => security.OrderByDescending(row => row[0].During.From).ToArray())];
        Notes = table.Log.Notes;
    }

    public string Path { get; }

    public string Source { get; }

    /// <summary>The rows of each PERMNO, latest first. A row without one stands alone.</summary>
    public IReadOnlyList<Alias[][]> Securities { get; }

    public IReadOnlyList<string> Notes { get; }

    /// <summary>The table that the options name, if any.</summary>
    public static LinkTable? Of(ReadOptions options)
    {
        if (string.IsNullOrEmpty(options.Link))
        {
            return null;
        }

        List<string> notes = [];
        return FailureNotes.Attach(notes, () =>
        {
            var grid = Grid.Read(options.Link, "link", options, notes);
            return new LinkTable(options.Link, FileTable.OfNames(grid) ?? throw grid.Fault($"found no table of links. {Format}"));
        });
    }

    /// <summary>What tells a row's company from another: its PERMNO, or else its CUSIP's issuer.</summary>
    public static string? OwnerIn(Alias[] row) =>
        PermnoIn(row) ?? row.SelectMany(alias => alias.Identifier.Keys()).Select(key => key.Issuer).OfType<string>().FirstOrDefault();

    private static string? PermnoIn(Alias[] row) => Array.Find(row, alias => alias.Identifier.Scheme == Scheme.Permno)?.Identifier.Text;

    // A link that still holds has no end, or CRSP's E, or the last day that a database can store.
    private static bool IsOpen(Cell cell) =>
        cell.IsMissing
        || cell.Text.TrimStart('.').ToUpperInvariant() is "E" or "B" or "NAT" or "PRESENT" or "CURRENT"
        || cell.Text.Contains("9999", StringComparison.Ordinal)
        || cell.Text.Contains("2999", StringComparison.Ordinal) && !cell.IsDate;

    /// <summary>'from' and 'to' may also stand over identifiers.</summary>
    private static bool HoldsDates(FileTable table, int column)
    {
        string heading = table.Heading(column);
        bool bounds = Start.Has(heading) || End.Has(heading);
        Cell[] cells = [.. table.Rows.Select(row => row[column]).Where(cell => !IsOpen(cell)).Take(TableStart.SearchedRows)];
        bool mayBeCodes = !bounds || Headings.Fold(heading) is "from" or "to";
        int dates = cells.Count(cell => cell.IsDate && !(mayBeCodes && cell.IsNumber && cell.Text.Length != 8));
        return Scheme.Of(heading) is null && (2 * dates > cells.Length || bounds && (!mayBeCodes || cells.Length == 0));
    }

    /// <summary>Beside two known schemes, other columns are an exchange or an industry, unless their headings say otherwise.</summary>
    private static IdentifierColumns IdentifiersOf(FileTable table, int[] columns)
    {
        (int Column, Scheme Scheme)[] known = [.. IdentifierColumns.Known(table)];
        int[] others = [.. columns.Except(known.Select(entry => entry.Column))];
        bool needsOthers = known.Count(entry => entry.Scheme.Kind != SchemeKind.Name) < 2 && known.Length + others.Length <= 3;
        int[] unknown = Array.FindAll(others, column => needsOthers && Varies(column) || NamesAssets(table.Heading(column)));
        int[] numbered = [.. others.Except(unknown).Where(column => Scheme.IsCode(table.Heading(column)) && IsOwnToEachRow(column))];
        known = [.. known, .. numbered.Select(column => (column, new Scheme(Headings.Bare(table.Heading(column)), SchemeKind.Company)))];
        return known.Length + unknown.Length >= 2
            ? new(table, known.Concat(unknown.Select(column => (column, Scheme.Unknown))))
            : throw table.Fault($"cannot tell which of {Phrase.Names(columns.Select(table.Heading))} to link. {Format}");

        bool NamesAssets(string heading) =>
            Headings.Asset.Has(heading) && !Headings.Group.Has(heading) && !Headings.Label.Has(heading)
            || ColumnNames.Matches(table.Options.Columns.Asset, heading);

        // An industry's code is shared by rows that have nothing else in common.
        bool IsOwnToEachRow(int column) =>
            Headings.Words(table.Heading(column))[^1] is not "code" && table.Rows.Count > 1 && Varies(column);

        bool Varies(int column) => columns.Length == 2 || 2 * table.Rows.DistinctBy(row => row[column].Text).Count() > table.Rows.Count;
    }

    /// <summary>Both columns are read as one, so that a day in either settles the order of all.</summary>
    private static DateRange[] Validity(FileTable table, int? start, int? end)
    {
        Row[] written = [.. table.Rows.SelectMany(row => new[] { start, end }.OfType<int>()
            .Where(column => !IsOpen(row[column]))
            .Select(column => row with { Cells = [row[column]] }))];
        Queue<DateOnly> days = new(written.Length == 0 ? [] : DateColumn.Read(table.Log, written, 0).Days);
        return [.. table.Rows.Select(RangeOf)];

        DateRange RangeOf(Row row)
        {
            DateOnly from = start is { } first && !IsOpen(row[first]) ? FirstDay(row[first], days.Dequeue()) : DateOnly.MinValue;
            DateOnly to = end is { } last && !IsOpen(row[last]) ? days.Dequeue() : DateOnly.MaxValue;
            return from <= to ? new(from, to) : throw table.Fault(row, $"the link ends on {to:O}, before it starts on {from:O}. Correct it.");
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
