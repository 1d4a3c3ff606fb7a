namespace InversePortfolio.Data;

/// <summary>Adds up an investor's rows for one asset and date, unless anything suggests that they are more than lots.</summary>
internal sealed class Lots
{
    // Above this, weights are in thousandths or basis points.
    private const double LargestSumOfSeveralPortfolios = 950;

    private readonly Dictionary<Column, bool> harmless = [];

    public Statement AddUp(IReadOnlyList<Position> all, ReadLog log)
    {
        if (all.FirstOrDefault(position => position.IsWeight != all[0].IsWeight) is { } other)
        {
            throw other.Fault(
                $"this row gives {(other.IsWeight ? "a weight" : "an amount")}, but {all[0].Row.Place} does not. " +
                $"Choose a column that every table has with {ColumnFlag.Choices("value", [])}.");
        }

        Position[][] days = [.. all.GroupBy(position => position.Date).Select(Position.OfOneFile).OrderBy(day => day[0].Date)];
        var panel = AssetPanel.Empty(log, all.Where(lot => !lot.IsOption).Select(lot => lot.Asset), days.Select(day => day[0].Date));
        if (panel.Assets.Length == 0)
        {
            throw log.Fault("every row is an option, and options are left out. Give holdings of the assets themselves.");
        }

        var signs = Signs.Of(all.Select(lot => lot.Signs));
        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        HashSet<string> added = new(AssetNames.Comparer);
        foreach ((Position[] day, double[] row) in days.Zip(panel.Values))
        {
            // A publisher may begin to write percent signs from one day to the next.
            bool lacksSigns = signs.Percent && !Array.Exists(day, lot => lot.Signs.Percent) && day.Sum(lot => lot.Amount) > 10;
            Array.ForEach(lacksSigns ? day : [], lot => lot.Amount /= 100);
            double sum = day.Sum(lot => lot.Amount);
            foreach (IGrouping<int, Position> lots in day.Where(lot => !lot.IsOption).GroupBy(lot => columnOf[lot.Asset]))
            {
                row[lots.Key] = lots.Sum(lot => lot.Amount);
                if (lots.Count() > 1)
                {
                    lots.GroupBy(lot => lot.Part).ToList().ForEach(filing => RequireLots([.. filing], sum));
                    added.Add(panel.Assets[lots.Key]);
                }
            }
        }

        log.Note(NoteKind.Lots, added.Select(Phrase.Quote), names => $"added up the rows of one asset on one date, for {names}.");
        return new(panel with { Signs = signs }, all.All(lot => lot.DateIsPeriod))
        {
            Options = days.SelectMany(day => day).Where(lot => lot.IsOption).ToLookup(lot => lot.Date, lot => lot.Amount),
            MayCountShares = all[0].Measure == Measure.Unknown,

            // Several portfolios' percents must not pass for money.
            Unit = (all[0], days[0].Sum(lot => lot.Amount)) switch
            {
                ({ Measure: Measure.Shares } or { List: null }, _) => HoldingUnit.Values,
                ({ Measure: Measure.Share }, > Weighing.LargestPercentSum and < LargestSumOfSeveralPortfolios) => HoldingUnit.Percents,
                _ => null,
            },
        };
    }

    /// <summary>Text and whole numbers that are not understood may be a key, such as a month, or the date of an amended filing.</summary>
    private static bool MayDiffer(PositionList list, Column column)
    {
        if (column.Mentions(Words.LotWord) || column.Is(Words.ClassTitle) && list.HasSureNames)
        {
            return true;
        }

        // A mixed fund may be listed under each of its classes, but a swap is no lot of its stock.
        if (column.Is(Words.AssetClass) && !column.IsUsed)
        {
            return !column.Texts.Any(Words.DerivativeWord.IsMentionedIn);
        }

        // One issuer's securities share a name, and differ in their prices and terms.
        if (!list.HasSureNames && !column.IsUsed && (column.Measure == Measure.Price || column.Mentions(Words.TermsWord)))
        {
            return false;
        }

        // What differs in every row numbers the rows. Where only a name tells assets apart, it may be each one's code instead.
        bool isMeasure = !column.IsWorded && (column.Measure != Measure.Unknown || !column.IsDigits);
        bool countsRows = column.Texts.Length == list.Table.Rows.Count && (list.HasSureNames || column.Is(Words.Label));
        return column.HoldsDates
            ? column.IsUsed && !column.Texts.Any(text => text.Contains(':'))
            : column.IsUsed || isMeasure || countsRows;
    }

    /// <summary>Filers list one security many times, for each manager who has a say in it, so only a list's rows are in doubt.</summary>
    private void RequireLots(Position[] lots, double sumOfTheDate)
    {
        if (lots is not [{ List: { } list } first, _, ..])
        {
            return;
        }

        HashSet<string> seen = [];
        foreach (Position lot in lots)
        {
            string cells = string.Join('\n', list.Table.All.Where(column => column.Heading.Length > 0).Select(column => lot[column].Text));
            string? doubt = Array.Find(list.Table.Columns, column => lot[column] != first[column] && !IsHarmless(column)) switch
            {
                _ when lot.Section != first.Section =>
                    "in another table. Keep one table per date, or add a column 'investor' to tell them apart.",
                { IsUsed: true } => "at another time. Keep one statement per day.",
                { } column => $"with another {column}. If that names the assets, give {ColumnFlag.For("asset", column.Heading)}. If it " +
                    $"tells portfolios apart, give {ColumnFlag.For("investor", column.Heading)}. If the rows are lots to add up, give " +
                    $"{ColumnFlag.Choices("ignore", [column])}. If one replaces the other, delete the old one.",
                _ when !seen.Add(cells) && lot.Amount != 0 =>
                    "and is a copy of an earlier row. Delete it or, if it is a lot of its own, add a column 'lot'.",
                _ when lot == lots[^1] && lot.IsWeight && !Measures.IsWhole(sumOfTheDate) =>
                    $"and that date's weights sum to {Guard.Show(sumOfTheDate)}. " +
                    "Keep one row per date and asset, or add a column 'investor'.",
                _ => null,
            };
            if (doubt is not null)
            {
                throw lot.Fault($"{Phrase.Quote(lot.Asset)} on {lot.Date:O} is also in {first.Row.Place}, {doubt}");
            }
        }

        bool IsHarmless(Column column) => harmless.TryGetValue(column, out bool known) ? known : harmless[column] = MayDiffer(list, column);
    }
}
