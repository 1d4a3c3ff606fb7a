

namespace InversePortfolio.Data;

/// <summary>Joins a date that is split over columns: a year with a quarter, or with a month and perhaps a day.</summary>
internal static class SplitDates
{
    private static readonly Headings Year = new("year yr yyyy calendaryear ratingyear reportyear jahr année año anno ano jaar");
    private static readonly Headings Month =
        new("month monthno monthnum monthnumber mon mth mm ratingmonth reportmonth monat mois mes mese maand");
    private static readonly Headings Quarter = new("quarter qtr q quarterno qtrno reportquarter quartal trimestre kwartaal");
    private static readonly Headings Day = new("day dd ratingday tag jour día giorno dag");

    /// <summary>Parts that need not be the calendar's.</summary>
    private static readonly Headings OtherPart = new("period half semester week fqtr fq fiscalquarter fiscalmonth fiscalperiod fyr");

    public static Grid Joined(Grid grid)
    {
        foreach (int at in Layout.HeaderCandidates(grid))
        {
            if (PartsOf(grid, at) is { } parts)
            {
                return Joined(grid, at, parts);
            }
        }

        return grid;
    }

    /// <summary>Whether a column beside a whole date only repeats its year, quarter, month or day.</summary>
    public static bool Restates(FileTable table, int column)
    {
        string heading = table.Heading(column);
        Func<DateOnly, int>? part = heading switch
        {
            _ when Year.Has(heading) => day => day.Year,
            _ when Quarter.Has(heading) => day => (day.Month + 2) / 3,
            _ when Month.Has(heading) => day => day.Month,
            _ when Day.Has(heading) => day => day.Day,
            _ => null,
        };
        return part is not null && table.IsDated && table.Rows.Index().All(row => Number(row.Item[column]) == part(table.DayOf(row.Index)));
    }

    /// <summary>
    /// Refuses years or months beside a finer part that could not be joined, since their last day would be the wrong one.
    /// </summary>
    public static void RequireNoFinerPart(FileTable table, int dates)
    {
        Row[] sample = [.. table.Rows.Take(TableStart.SearchedRows)];
        if (WrittenDate.Parse(sample[0][dates].Text) is not { IsPeriod: true })
        {
            return;
        }

        bool areYears = sample[0][dates].Text.Length == 4;
        if (areYears && table.Columns.Count(column => MonthNames.Number(table.Heading(column)) > 0) >= 12)
        {
            throw table.Fault("there is a row for each year and a column for each month. Give each month a row of its own.");
        }

        Headings[] finer = areYears ? [Quarter, Month, OtherPart] : [Day];
        foreach (int column in table.Columns.Where(column => column != dates && Array.Exists(finer, part => part.Has(table.Heading(column)))))
        {
            // A short heading may be a ticker, and a period the number of the row.
            string heading = table.Heading(column);
            bool isTicker = heading.Length <= 3 && heading.All(char.IsUpper);
            int[] parts = [.. sample.DistinctBy(row => row[dates].Text).Select(row => Number(row[column]))];
            bool endsTheYear = areYears && Array.TrueForAll(sample, row => Number(row[column]) == 12);
            bool countsRows = Headings.Fold(heading) == "period" && parts.Length > 2
                && parts.Index().All(part => part.Item == parts[0] + part.Index);
            if (!isTicker && !endsTheYear && !countsRows && Layout.Mostly(sample, column, cell => Number(cell) is > 0 and <= 53))
            {
                throw table.Fault(
                    $"{Phrase.Quote(heading)} may be a part of the date beside {Phrase.Quote(table.Heading(dates))}. Add a column 'date' " +
                    "or, if they follow the calendar, name the parts 'year', 'quarter', 'month' and 'day'. If it is none, give " +
                    $"{ColumnFlag.Choices("ignore", [heading])}.");
            }
        }
    }

    /// <summary>0 for anything but a whole number, a month's name or a quarter such as Q2.</summary>
    private static int Number(Cell cell)
    {
        Numeral numeral = Numeral.Parse(new(Typography.Plain(cell.Text).TrimStart('Q', 'q', 'M', 'm')));
        double number = numeral.Under(numeral.Proves ?? DecimalMark.Point);
        return double.IsInteger(number) && number is > 0 and < 10_000 ? (int)number : MonthNames.Number(cell.Text.TrimEnd('.'));
    }

    private static Parts? PartsOf(Grid grid, int at)
    {
        Row header = grid.Rows[at];
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => !grid.Options.Columns.Ignores(header[column].Text))];
        if (Year.Best(header, columns) is null)
        {
            return null;
        }

        Row[] sample = Layout.Sample(grid, at);
        int? quarter = Find(Quarter, 1, 4)
            ?? OtherPart.Best(header, columns.Where(column =>
                Headings.Fold(header[column].Text) == "period"
                    && Layout.Mostly(sample, column, cell => cell.Text is ['Q', >= '1' and <= '4'])));
        int? month = Find(Month, 1, 12) ?? (quarter is null ? NotUnderstood() : null);
        if (Find(Year, 1700, 2199) is not { } year || (month ?? quarter) is null)
        {
            return null;
        }

        var parts = new Parts(year, quarter, month, month is null ? null : Find(Day, 1, 31));
        return columns.Except(parts.Columns).Any(column => Layout.DatesRows(grid, header, sample, column)) ? null : parts;

        // A month that cannot be read must stop the reading, or June would be dated December.
        int? NotUnderstood() => Month.Best(header, columns.Where(column =>
            Headings.Fold(header[column].Text) == "month"
            && Array.Exists(sample, row => !row[column].IsMissing)
            && !DateChoice.HoldsDates(header, sample, column)));

        int? Find(Headings names, int least, int most) =>
            names.Best(header, columns) is { } column && Layout.Mostly(sample, column, cell => Number(cell) >= least && Number(cell) <= most)
                ? column
                : null;
    }

    private static Grid Joined(Grid grid, int at, Parts parts)
    {
        Row header = grid.Rows[at];
        int[] columns = parts.Columns;
        string[] headings = Array.ConvertAll(columns, column => header[column].Text);
        string name = headings.FirstOrDefault(heading => ColumnNames.Matches(grid.Options.Columns.Date, heading), "date");
        Grid joined = grid.TitlesAbove(at);
        Row above = new(0, []);
        foreach (Row written in grid.Rows.Skip(at))
        {
            // Merged cells write a year once, for all its months.
            bool isHeader = written.Repeats(header);
            bool continues = written[parts.Year].Text.Length == 0 && written.HasNumberBeside(-1);
            Row row = columns.TakeWhile(column => continues && written[column].Text.Length == 0)
                .Aggregate(written, (filled, column) => filled.With(column, above[column]));
            bool isDated = Number(row[parts.Year]) > 0;
            above = isDated ? row : above;
            Cell date = isHeader ? new(name) : isDated ? parts.DateIn(row) : row[parts.Year];
            joined.Add(row.Number, [date, .. row.Cells.Where((_, column) => !columns.Contains(column))]);
        }

        grid.Note($"each date is built from {Phrase.Names(headings)}.");
        return joined;
    }

    private sealed record Parts(int Year, int? Quarter, int? Month, int? Day)
    {
        public int[] Columns => [.. new[] { Year, Quarter, Month, Day }.OfType<int>()];

        /// <summary>A part that is missing or out of range gives a text that is no date, and is refused as one.</summary>
        public Cell DateIn(Row row)
        {
            string period = Month is { } month ? $"{Number(row[month]):00}" : $"Q{Number(row[Quarter.GetValueOrDefault()])}";
            return new($"{Number(row[Year])}-{period}{(Day is { } day ? $"-{Number(row[day]):00}" : "")}");
        }
    }
}
