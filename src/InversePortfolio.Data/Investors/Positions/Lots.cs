using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Adds up an investor's rows for one asset and date, unless anything suggests that they are more than lots.</summary>
internal sealed class Lots
{
    // Above this, weights are in thousandths or basis points.
    private const double LargestSumOfSeveralPortfolios = 950;

    private readonly Dictionary<(PositionList, int), bool> harmless = [];

    public Statement AddUp(string? investor, IReadOnlyList<Position> all, ReadLog log)
    {
        RequireOneKind(all);
        bool signed = all.Any(position => position.Signs.Percent);
        Position[][] days = [.. all.GroupBy(position => position.Date).Select(day => InOneUnit(OfOneFile([.. day], log), signed))];
        IEnumerable<string> assets = all.Where(position => !position.IsOption).Select(position => position.Asset);
        var panel = AssetPanel.Empty(log, assets, days.Select(day => day[0].Date));
        if (panel.Assets.Length == 0)
        {
            throw log.Fault("every row is an option, and options are left out. Give holdings of the assets themselves.");
        }

        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        HashSet<string> added = new(AssetNames.Comparer);
        foreach (Position[] day in days)
        {
            double[] row = panel.Values[Array.BinarySearch(panel.Dates, day[0].Date)];
            double sum = day.Sum(position => position.Amount);
            foreach (IGrouping<int, Position> lots in day.Where(lot => !lot.IsOption).GroupBy(lot => columnOf[lot.Asset]))
            {
                row[lots.Key] = lots.Sum(lot => lot.Amount);
                if (lots.Skip(1).Any())
                {
                    foreach (IGrouping<int?, Position> filing in lots.GroupBy(lot => lot.Filing).Where(filing => filing.Skip(1).Any()))
                    {
                        RequireLots([.. filing], sum);
                    }

                    added.Add(panel.Assets[lots.Key]);
                }
            }
        }

        if (added.Count > 0)
        {
            log.Note($"added up the rows of one asset on one date, for {Phrase.Names(added)}.");
        }

        IEnumerable<Position> kept = days.SelectMany(day => day);
        return new(investor, panel with { Signs = Signs.Of(kept.Select(lot => lot.Signs)) }, kept.All(lot => lot.DateIsPeriod))
        {
            Options = kept.Where(lot => lot.IsOption).ToLookup(lot => lot.Date, lot => lot.Amount),
            Unit = UnitOf(days[0]),
            MayCountShares = all[0].Measure == Measure.Unknown,
        };
    }

    // Several portfolios' percents must not pass for money.
    private static HoldingUnit? UnitOf(Position[] day) => (day[0].Measure, day.Sum(position => position.Amount)) switch
    {
        (Measure.Shares, _) => HoldingUnit.Values,
        _ when day[0].Section.Grid.IsFiling => HoldingUnit.Values,
        (Measure.Share, > Weighing.LargestPercentSum and < LargestSumOfSeveralPortfolios) => HoldingUnit.Percents,
        _ => null,
    };

    private static void RequireOneKind(IReadOnlyList<Position> positions)
    {
        if (positions.FirstOrDefault(position => position.IsWeight != positions[0].IsWeight) is { } other)
        {
            throw other.Fault(
                $"this row gives {(other.IsWeight ? "a weight" : "an amount")}, but {positions[0].Row.Place} does not. " +
                $"Choose a column that every table has with {ColumnFlag.Choices("value", [])}.");
        }
    }

    /// <summary>A date's rows less any second download of the same statement.</summary>
    private static Position[] OfOneFile(Position[] day, ReadLog log)
    {
        Position[][] files = [.. day.GroupBy(position => position.Filing is null ? position.Section.Grid : position.List.Table.Grid)
            .Select(file => file.ToArray())];
        foreach (Position[] other in files.Skip(1))
        {
            if (!other.Select(Content).SequenceEqual(files[0].Select(Content)))
            {
                throw other[0].Fault(Statement.Clash(day[0].Date, files[0][0].Section.Grid.Source));
            }

            log.Note($"left out a copy: {other[0].Section.Grid.Source} repeats the holdings of {day[0].Date:O}.");
        }

        return files[0];

        static (string, double) Content(Position position) => (position.Asset, position.Amount);
    }

    /// <summary>A publisher may begin to write percent signs from one day to the next.</summary>
    private static Position[] InOneUnit(Position[] day, bool othersHaveSigns)
    {
        bool lacksSigns = othersHaveSigns && !Array.Exists(day, lot => lot.Signs.Percent) && day.Sum(lot => lot.Amount) > 10;
        return lacksSigns ? Array.ConvertAll(day, lot => lot with { Amount = lot.Amount / 100 }) : day;
    }

    private static InputException Repetition(Position lot, Position first, string rest) =>
        lot.Fault($"{Phrase.Quote(lot.Asset)} on {lot.Date:O} is also in {first.Row.Place}, {rest}");

    private static string Difference(PositionList list, int column)
    {
        string heading = list.Heading(column);
        return list.IsUsed(column)
            ? "at another time. Keep one statement per day."
            : $"with another {Phrase.Quote(heading)}. If that tells portfolios apart, give {ColumnFlag.For("investor", heading)}. " +
                $"If the rows are lots to add up, give {ColumnFlag.Choices("ignore", [heading])}. " +
                "If one replaces the other, delete the old one.";
    }

    /// <summary>Text and whole numbers that are not understood may be a key, such as a month, or the date of an amended filing.</summary>
    private static bool MayDiffer(PositionList list, int column)
    {
        string heading = list.Heading(column);
        string[] texts = list.Texts(column);
        if (LotWord.IsMentionedIn(heading) || AssetClass.Has(heading))
        {
            return true;
        }

        if (DateChoice.HoldsDates(list.Table.Header, list.Rows, column))
        {
            return list.IsUsed(column) && !Array.Exists(texts, text => text.Contains(':', StringComparison.Ordinal));
        }

        bool isMeasure = !list.Worded.Contains(column)
            && (Measures.Of(heading) != Measure.Unknown || Array.Exists(texts, text => !text.All(char.IsAsciiDigit)));
        bool countsRows = texts.Length == list.Rows.Count;
        return list.IsUsed(column) || isMeasure || countsRows;
    }

    private void RequireLots(Position[] lots, double sumOfTheDate)
    {
        Position first = lots[0];
        PositionList list = first.List;
        HashSet<string> seen = [];
        foreach (Position lot in lots)
        {
            if (lot.Section != first.Section)
            {
                throw Repetition(lot, first, "in another table. Keep one table per date, or add a column 'investor' to tell them apart.");
            }

            IEnumerable<int> differing = list.Table.Columns.Where(column => lot.Row[column] != first.Row[column]);
            if (differing.Where(column => !IsHarmless(list, column)).ToArray() is [int doubtful, ..])
            {
                throw Repetition(lot, first, Difference(list, doubtful));
            }

            IEnumerable<string> cells = lot.Row.Cells.Where((_, column) => list.Heading(column).Length > 0).Select(cell => cell.Text);
            if (!seen.Add(string.Join('\n', cells)) && lot.Amount != 0)
            {
                throw Repetition(
                    lot, first, "and is a copy of an earlier row. Delete it or, if it is a lot of its own, add a column 'lot'.");
            }
        }

        if (first.IsWeight && !Measures.IsWhole(sumOfTheDate))
        {
            throw Repetition(
                lots[1],
                first,
                $"and that date's weights sum to {Guard.Show(sumOfTheDate)}. Keep one row per date and asset, or add a column 'investor'.");
        }
    }

    private bool IsHarmless(PositionList list, int column) =>
        harmless.TryGetValue((list, column), out bool known) ? known : harmless[(list, column)] = MayDiffer(list, column);
}
