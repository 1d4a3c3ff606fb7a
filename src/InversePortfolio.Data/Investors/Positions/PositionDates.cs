namespace InversePortfolio.Data;

/// <summary>Dates each position: by a column, or else by the title above it, or else by its file's name.</summary>
internal sealed class PositionDates(PositionList list)
{
    private FileTable Table => list.Table;

    /// <summary>The column that dates the rows, once <see cref="Read"/> has found one.</summary>
    public int? Column { get; private set; }

    /// <summary>With <paramref name="mayBeUndated"/>, a list without any date holds on every day.</summary>
    public DateColumn Read(bool mayBeUndated)
    {
        Column = ChooseColumn();
        if (Column is { } column)
        {
            list.Use([column]);
            DateChoice.RequireNoRival(Table, column);
            return FromColumn(column);
        }

        Section[] sections = [.. list.SectionOf.Distinct()];
        if (Array.Find(sections, section => !HasOwnDate(section)) is { } undated)
        {
            return mayBeUndated && !Array.Exists(sections, HasOwnDate)
                ? new([.. list.Rows.Select(_ => Calendar.Always)], ArePeriods: false)
                : throw NoDate(undated);
        }

        return FromTitlesAndNames(sections);
    }

    private static bool HasOwnDate(Section section) => section.Caption.Dates.Count > 0 || section.DateInName is not null;

    // A month in a title may be part of the fund's name.
    private static bool IsDatedByTitle(Section section) =>
        section.Caption.Dates is [Row first, ..] && (section.DateInName is null || WrittenDate.Parse(first[0].Text) is { IsPeriod: false });

    private static DateOnly? Certain(string? text) =>
        WrittenDate.Parse(text ?? "") is { IsPeriod: false } date && date.Readings.ToArray() is [DateOnly only] ? only : null;

    private static DateOnly? Hint(Section section) =>
        Certain(section.DateInName) ?? (section.Caption.Dates is [Row title] ? Certain(title[0].Text) : null);

    private int? ChooseColumn()
    {
        if (Table.Named(list.Names.Date) is { } named)
        {
            return named;
        }

        int[] dated = [.. list.Free.Where(column => HoldsDates(column) && !DateChoice.IsOfAnotherEvent(list.Heading(column)))];
        bool hasOwnDates = list.SectionOf.All(HasOwnDate);
        if (Headings.Date.Best(Table.Header, dated) is not { } best)
        {
            return dated.Where(column => !hasOwnDates || DatesAHistory(column)).Cast<int?>().FirstOrDefault();
        }

        // The day of each row's last price, or of its purchase, would scatter one statement over many dates.
        if (list.SectionOf[0].Caption.Dates is [Row title, ..] && !DatesAHistory(best) && VariesWithinASection(best))
        {
            string heading = list.Heading(best);
            throw Table.Fault(
                $"the title dates the holdings {Phrase.Quote(title[0].Text)}, but {Phrase.Quote(heading)} gives each asset a date of its " +
                $"own. Give {ColumnFlag.For("ignore", heading)} or {ColumnFlag.Choices("date", [heading])}.");
        }

        return DateChoice.Finest(Table.Header, list.Rows, best, list.Names);
    }

    // Without a heading that says so, digits count as a date only where they lead the row.
    private bool HoldsDates(int column)
    {
        string heading = list.Heading(column);
        bool leads = column == Table.Columns[0] && !PositionHeadings.AnyName.Has(heading) && !Scheme.IsCode(heading)
            && !PositionHeadings.Investor.Has(heading)
            && Measures.Of(heading) == Measure.Unknown;
        return DateChoice.HoldsDates(Table.Header, list.Rows, column) || leads && list.Rows.Take(50).All(row => row[column].IsDate);
    }

    /// <summary>Whether many assets of a file appear under two of the column's dates.</summary>
    private bool DatesAHistory(int column)
    {
        int[] identifiers = [.. Table.Columns.Where(other => Identifiers.IsIdentifier(list, other))];
        int[] names = identifiers.Length > 0 ? identifiers : list.Worded;
        return names.Length > 0 && names.Where(IsNeverBlank).DefaultIfEmpty(names[0]).All(Recurs);

        bool IsNeverBlank(int name) => !PositionHeadings.Vague.Has(list.Heading(name)) && list.Rows.All(row => !row[name].IsMissing);

        bool Recurs(int name)
        {
            bool[] recurring = [.. list.Rows.Zip(list.SectionOf)
                .GroupBy(pair => (pair.Second.Grid, pair.First[name].Text), pair => pair.First[column].Text)
                .Select(dates => dates.Distinct().Skip(1).Any())];
            return 4 * recurring.Count(recurs => recurs) >= recurring.Length;
        }
    }

    private bool VariesWithinASection(int column) => list.Rows.Zip(list.SectionOf)
        .Where(pair => pair.First[column].IsDate)
        .GroupBy(pair => pair.Second, pair => pair.First[column].Text)
        .Any(dates => dates.Distinct().Count() > 1);

    /// <summary>Merged cells and pivot tables write each date once, for all the assets below it.</summary>
    private DateColumn FromColumn(int column)
    {
        List<Row> dated = [];
        bool carried = false;
        foreach ((int index, Row row) in list.Rows.Index())
        {
            Section section = list.SectionOf[index];
            Cell date = row[column];
            bool isTotal = !Typography.HasDigit(date.Text) && Subtotals.IsLabel(date.Text);
            if (date.Text.Length == 0 || isTotal)
            {
                bool follows = index > 0 && list.SectionOf[index - 1].Grid == section.Grid;
                bool startsSection = !follows || list.SectionOf[index - 1] != section;
                date = startsSection && section.Caption.Dates is [Row title] ? title[0] : follows ? dated[^1][0] : date;
                carried |= !isTotal;
            }

            dated.Add(row with { Cells = [date] });
        }

        if (carried)
        {
            Table.Note("rows without a date take the one above them.");
        }

        Dictionary<Section, DateOnly?> hints = list.SectionOf.Distinct().ToDictionary(section => section, Hint);
        return DateColumn.Read(Table.Log, dated, 0, [.. list.SectionOf.Select(section => hints[section])]);
    }

    private DateColumn FromTitlesAndNames(Section[] sections)
    {
        Dictionary<Section, DateOnly> dayOf = [];
        bool periods = true;
        foreach (IGrouping<bool, Section> alike in sections.GroupBy(IsDatedByTitle))
        {
            Row[] written = [.. alike.Select(section => Written(section) with { Origin = section.Grid.Source })];
            var read = DateColumn.Read(Table.Log, written, 0, [.. alike.Select(Hint)]);
            foreach ((Section section, DateOnly day) in alike.Zip(read.Days))
            {
                dayOf[section] = day;
            }

            periods &= read.ArePeriods;
            string place = alike.Key ? "the title above them" : "the name of their file";
            Table.Note($"the holdings are dated by {place}: {Phrase.List(read.Days.Distinct().Order().Select(day => $"{day:O}"))}.");
        }

        return new([.. list.SectionOf.Select(section => dayOf[section])], periods);
    }

    private static Row Written(Section section) => section.Caption.Dates switch
    {
        _ when !IsDatedByTitle(section) => new(0, [new(section.DateInName ?? "")]),
        [Row only] => only,
        var several => throw section.Grid.Fault(
            several[1],
            $"the titles give {Phrase.Count(several.Count, "date")}: {Phrase.Names(several.Select(date => date[0].Text))}. " +
            "Keep only that of the holdings, or add a 'date' column."),
    };

    private InputException NoDate(Section section)
    {
        string[] candidates = [.. Table.Columns
            .Where(column => section.Rows.TrueForAll(row => row[column].IsDate) && Measures.Of(list.Heading(column)) == Measure.Unknown)
            .Where(column => !PositionHeadings.AnyName.Has(list.Heading(column)))
            .Select(list.Heading)];
        string doubt = candidates.Length == 0 ? ""
            : $" {Phrase.Names(candidates)} may hold dates or years, but not plainly those on which the positions were held. " +
                "A bare year would be read as 31 December.";
        return section.Grid.Fault(
            section.Header,
            $"found no date for these holdings in a column, a title or the file's name.{doubt} Name the column of dates with " +
            $"{ColumnFlag.Choices("date", candidates)}, or name the file like 2024-01-31.csv.");
    }
}
