namespace InversePortfolio.Data;

/// <summary>Dates each position: by a column, or else by the title above it, or else by its file's name.</summary>
internal sealed class PositionDates(PositionList list)
{
    private readonly FileTable table = list.Table;

    /// <summary>Returns the column that dates the rows, if one does.</summary>
    public Column? Read(bool mayBeUndated)
    {
        Column? column = table.Named(list.Names.Date) ?? Choose();
        if (column is not null)
        {
            table.Use(column);
            DateChoice.RequireNoRival(table, column);
            Assign(list.Positions, FromColumn(column));
        }
        else if (Array.Find(list.Sections, section => !HasOwnDate(section)) is { } undated)
        {
            return mayBeUndated && !Array.Exists(list.Sections, HasOwnDate) ? null : throw NoDate(undated);
        }

        foreach (IGrouping<bool, Position> alike in list.Positions.Where(_ => column is null).GroupBy(row => IsDatedByTitle(row.Section)))
        {
            Dictionary<Section, Row> written = alike.Select(row => row.Section).Distinct().ToDictionary(section => section, Written);
            Assign([.. alike], [.. alike.Select(row => written[row.Section])]);
            list.Log.Note(NoteKind.Dates, alike.Select(row => row.Date).Distinct().Order().Select(day => $"{day:O}"), days =>
                $"the holdings are dated by {(alike.Key ? "the title above them" : "the name of their file")}: {days}.");
        }

        return column;
    }

    private static bool HasOwnDate(Section section) => section.Caption.Dates.Count > 0 || section.DateInName is not null;

    // A month in a title may be part of the fund's name.
    private static bool IsDatedByTitle(Section section) =>
        section.Caption.Dates is [Row first, ..] && (section.DateInName is null || first[0].Date is { IsPeriod: false });

    private static DateOnly? Hint(Section section) =>
        DayOf(section.DateInName ?? "") ?? (section.Caption.Dates is [Row title] ? DayOf(title[0].Text) : null);

    private static DateOnly? DayOf(string text) => WrittenDate.Parse(text) is { IsPeriod: false } date ? date.OnlyReading : null;

    private static Row Written(Section section) => section.Caption.Dates switch
    {
        _ when !IsDatedByTitle(section) => new(0, [new(section.DateInName ?? "")]) { Origin = section.Grid.Log.Source },
        [Row only] => only with { Origin = section.Grid.Log.Source },
        var several => throw section.Grid.Log.Fault(
            several[1],
            $"the titles give {several.Count} dates: {Phrase.Names(several.Select(date => date[0].Text))}. " +
            "Keep only that of the holdings, or add a 'date' column."),
    };

    /// <summary><paramref name="dates"/> has a row for each position, with its date as the only cell.</summary>
    private void Assign(List<Position> positions, Row[] dates)
    {
        Dictionary<Section, DateOnly?> hints = list.Sections.ToDictionary(section => section, Hint);
        var read = DateColumn.Read(list.Log, dates, 0, [.. positions.Select(position => hints[position.Section])]);
        foreach ((Position position, DateOnly day) in positions.Zip(read.Days))
        {
            (position.Date, position.DateIsPeriod) = (day, read.ArePeriods);
        }
    }

    private Column? Choose()
    {
        Column[] dated = [.. table.Free.Where(column => !column.NamesAnotherEvent && (column.HoldsDates || LeadsWithDates(column)))];
        if (Words.Date.Best(dated) is not { } best)
        {
            return Array.Find(dated, column => !list.Sections.All(HasOwnDate) || DatesAHistory(column));
        }

        // The day of each row's last price, or of its purchase, would scatter one statement over many dates.
        if (list.Sections[0].Caption.Dates is [Row title, ..] && !DatesAHistory(best)
            && list.Sections.Any(section => best.VariesIn(section.Rows.Where(row => row[best].IsDate))))
        {
            throw list.Log.Fault(
                $"the title dates the holdings {Phrase.Quote(title[0].Text)}, but {best} gives each asset a date of its own. " +
                $"Give {ColumnFlag.For("ignore", best.Heading)} or {ColumnFlag.Choices("date", [best])}.");
        }

        return DateChoice.Finest(table, best);
    }

    // Without a heading that says so, digits count as a date only where they lead the row.
    private bool LeadsWithDates(Column column) => column == table.Columns[0] && column is { NamesCodes: false, Measure: Measure.Unknown }
        && !column.Is(Words.Held) && !column.Is(Words.Investor) && table.Rows.Take(50).All(row => row[column].IsDate);

    /// <summary>Whether many assets of a file appear under two of the column's dates.</summary>
    private bool DatesAHistory(Column column)
    {
        Column[] names = Array.FindAll(table.Columns, other => AssetColumns.IsIdentifier(table, other)) is [_, ..] identifiers
            ? identifiers
            : Array.FindAll(table.Columns, other => other.IsWorded);
        return names.Length > 0 && names.Where(IsNeverBlank).DefaultIfEmpty(names[0]).All(Recurs);

        bool IsNeverBlank(Column name) => !name.Is(Words.Vague) && table.Rows.All(row => !row[name].IsMissing);

        bool Recurs(Column name) => list.Positions
            .GroupBy(row => (row.File, row[name].Text), row => row.Row)
            .Average(rows => column.VariesIn(rows) ? 1 : 0) >= 0.25;
    }

    /// <summary>
    /// A row without a date takes that of its title, or of the row above. So does a total that stands in its date's place.
    /// </summary>
    private Row[] FromColumn(Column column)
    {
        List<Row> dated = [], written = [];
        foreach ((Position position, Position? above) in list.Positions.Zip<Position, Position?>([null, .. list.Positions]))
        {
            Cell date = position[column];
            bool isTotal = !Typography.HasDigit(date.Text) && position.Row.NamesATotal;
            bool lacksDate = date.Text.Length == 0 || isTotal && Words.NamesATotal(date.Text);
            Cell? title = above?.Section != position.Section && position.Section.Caption.Dates is [Row only] ? only[0] : null;
            dated.Add(position.Row with { Cells = [!lacksDate ? date : title ?? (above?.File == position.File ? dated[^1][0] : date)] });
            if (!isTotal)
            {
                written.Add(lacksDate && title is null ? position.Row with { Cells = [] } : dated[^1]);
            }
        }

        if (written.Exists(row => row.Cells.Length == 0))
        {
            DateChoice.RequireGroups(list.Log, written, 0, mayEndGroups: true);
        }

        return [.. dated];
    }

    private InputException NoDate(Section section)
    {
        Column[] candidates = Array.FindAll(table.Columns, column =>
            section.Rows.TrueForAll(row => row[column].IsDate) && column.Measure == Measure.Unknown && !column.Is(Words.Held));
        string doubt = candidates.Length == 0 ? ""
            : $" {Phrase.List(candidates)} may hold dates or years, but not plainly those on which the positions were held. " +
                "A bare year would be read as 31 December.";
        string remedy = table.Best(Words.Accession) is null
            ? "name the file like 2024-01-31.csv"
            : $"for the SEC's data set, keep {DataSets.Submissions} beside it";
        return section.Grid.Log.Fault(
            section.Header,
            $"found no date for these holdings in a column, a title or the file's name.{doubt} Name the column of dates with " +
            $"{ColumnFlag.Choices("date", candidates)}, or {remedy}.");
    }
}
