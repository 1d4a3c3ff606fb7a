using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Adds up one investor's rows for an asset on a date, where nothing suggests that they are anything but lots of one holding.</summary>
internal sealed class Lots
{
    private readonly Dictionary<(PositionList, int), bool> harmless = [];

    public Statement AddUp(string? investor, IReadOnlyList<Position> all, ReadLog log)
    {
        RequireOneKind(all);
        bool signed = all.Any(position => position.Signs.Percent);
        Position[] positions = [.. all.GroupBy(position => position.Date).SelectMany(day => InOneUnit(OfOneFile([.. day], log), signed))];
        Position[] held = Array.FindAll(positions, position => !position.IsOption);
        if (held.Length == 0)
        {
            throw log.Fault("every row is an option, and options are left out. Give holdings of the assets themselves.");
        }

        // In the order of the file, whatever that of its dates.
        IEnumerable<string> assets = all.Where(position => !position.IsOption).Select(position => position.Asset);
        var panel = AssetPanel.Empty(log, assets, positions.Select(position => position.Date));
        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        var options = positions.Where(position => position.IsOption).ToLookup(position => position.Date, position => position.Amount);
        List<string> added = [];
        foreach (IGrouping<DateOnly, Position> day in held.GroupBy(position => position.Date))
        {
            double sum = day.Sum(position => position.Amount) + options[day.Key].Sum();
            double[] row = panel.Values[Array.BinarySearch(panel.Dates, day.Key)];
            foreach (Position[] lots in day.GroupBy(position => columnOf[position.Asset]).Select(own => own.ToArray()))
            {
                row[columnOf[lots[0].Asset]] = lots.Sum(lot => lot.Amount);
                if (lots.Length > 1)
                {
                    RequireLots(lots, sum);
                    added.Add(lots[0].Asset);
                }
            }
        }

        if (added.Count > 0)
        {
            log.Note($"added up the rows of one asset on one date, for {Phrase.Names(added.Distinct(AssetNames.Comparer))}.");
        }

        Signs signs = Signs.Of(positions.Select(position => position.Signs));
        return new(investor, panel with { Signs = signs }, Array.TrueForAll(positions, position => position.DateIsPeriod))
        {
            Options = options,
            Unit = positions[0].Measure switch
            {
                Measure.Shares => HoldingUnit.Values,

                // Several portfolios' percents must not pass for money, but weights may be in thousandths or basis points.
                Measure.Share when panel.Values[0].Where(double.IsFinite).Sum() is > Weighing.LargestPercentSum and < 950 => HoldingUnit.Percents,
                _ => null,
            },
            MayCountShares = positions[0].Measure == Measure.Unknown,
        };
    }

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
        Position[][] files = [.. day.GroupBy(position => position.Section.Grid).Select(file => file.ToArray())];
        foreach (Position[] other in files.Skip(1))
        {
            if (!other.Select(Content).SequenceEqual(files[0].Select(Content)))
            {
                throw other[0].Fault(
                    $"{day[0].Date:O} is also in {files[0][0].Section.Grid.Source}, with other holdings. Keep one file per date or, if the " +
                    $"files are of different portfolios, give {ColumnFlag.Choices("investor", ["file"])}.");
            }

            log.Note($"left out a copy: {other[0].Section.Grid.Source} repeats the holdings of {day[0].Date:O}.");
        }

        return files[0];

        static (string, double) Content(Position position) => (position.Asset, position.Amount);
    }

    /// <summary>A publisher may begin to write percent signs from one day to the next.</summary>
    private static IEnumerable<Position> InOneUnit(Position[] day, bool othersHaveSigns)
    {
        bool lacksSigns = othersHaveSigns && !Array.Exists(day, position => position.Signs.Percent) && day.Sum(position => position.Amount) > 10;
        return lacksSigns ? day.Select(position => position with { Amount = position.Amount / 100 }) : day;
    }

    private void RequireLots(Position[] lots, double sum)
    {
        Position first = lots[0];
        PositionList list = first.List;
        HashSet<string> seen = [];
        foreach (Position lot in lots)
        {
            string repeated = $"{Phrase.Quote(lot.Asset)} on {lot.Date:O} is also in {first.Row.Place}";
            if (lot.Section != first.Section)
            {
                throw lot.Fault($"{repeated}, in another table. Keep one table per date, or add a column 'investor' to tell them apart.");
            }

            foreach (int column in list.Table.Columns.Where(column => lot.Row[column] != first.Row[column] && !IsHarmless(list, column)))
            {
                string heading = list.Heading(column);
                throw lot.Fault(list.IsUsed(column)
                    ? $"{repeated}, at another time. Keep one statement per day."
                    : $"{repeated}, with another {Phrase.Quote(heading)}. If that tells portfolios apart, give " +
                        $"{ColumnFlag.For("investor", heading)}. If the rows are lots to add up, give {ColumnFlag.Choices("ignore", [heading])}. " +
                        "If one replaces the other, delete the old one.");
            }

            IEnumerable<string> cells = lot.Row.Cells.Where((_, column) => list.Heading(column).Length > 0).Select(cell => cell.Text);
            if (!seen.Add(string.Join('\n', cells)) && lot.Amount != 0)
            {
                throw lot.Fault($"{repeated}, and the row is a copy of an earlier one. Delete it or, if it is a lot of its own, add a column 'lot'.");
            }
        }

        if (first.IsWeight && !Measures.IsWhole(sum))
        {
            throw lots[1].Fault(
                $"{Phrase.Quote(first.Asset)} on {first.Date:O} is also in {first.Row.Place}, and that date's weights sum to {Guard.Show(sum)}. " +
                "Keep one row per date and asset, or add a column 'investor' to tell portfolios apart.");
        }
    }

    /// <summary>Whether lots may differ in a column. Text and whole numbers that are not understood may be a key, such as a month.</summary>
    private bool IsHarmless(PositionList list, int column)
    {
        if (harmless.TryGetValue((list, column), out bool known))
        {
            return known;
        }

        string heading = list.Heading(column);
        string[] texts = list.Texts(column);
        bool isDate = DateChoice.HoldsDates(list.Table.Header, list.Rows, column);
        bool isMeasure = !list.Worded.Contains(column) && !isDate
            && (Measures.Of(heading) != Measure.Unknown || Array.Exists(texts, text => !text.All(char.IsAsciiDigit)));
        bool countsRows = !isDate && texts.Length == list.Rows.Count;
        bool hasRole = list.IsUsed(column) && !(isDate && Array.Exists(texts, text => text.Contains(':', StringComparison.Ordinal)));
        return harmless[(list, column)] = hasRole || isMeasure || countsRows || LotWord.IsMentionedIn(heading) || AssetClass.Has(heading);
    }
}
