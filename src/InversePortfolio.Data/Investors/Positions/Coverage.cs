using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>
/// Refuses to rescale a list of values to 100% where its own percents, or its title, say that it is not one whole portfolio.
/// </summary>
internal static partial class Coverage
{
    // Funds often leave out their cash, which is seldom more than the rest of this.
    private const double LeastCovered = 0.9;

    // Percents of the same positions differ from their values' by rounding alone.
    private const double MostApart = 0.05;

    [GeneratedRegex(@"\b(top|largest) (ten|five|twenty|[0-9]+) (holdings|positions)\b|\b(ten|[0-9]+) largest\b", RegexOptions.IgnoreCase)]
    private static partial Regex Excerpt { get; }

    public static void Require(PositionList list, Column amounts)
    {
        if (list.Positions is not [{ IsWeight: false } first, ..] || amounts.IsNamed(list.Names.Value)
            || amounts.IsNamed(list.Names.Shares))
        {
            return;
        }

        string flag = ColumnFlag.Choices(first.Measure == Measure.Shares ? "shares" : "value", [amounts]);
        if (Array.Find(list.Sections, section => Excerpt.IsMatch(section.Caption.Title)) is { } excerpt)
        {
            throw excerpt.Grid.Log.Fault(
                $"the title {Phrase.Quote(excerpt.Caption.Title)} says that this is a partial list. Give all the holdings or, to read " +
                $"these as the whole portfolio, give {flag}.");
        }

        Position[][] portfolios = [.. list.Positions.Where(row => row.Part is null or 0)
            .GroupBy(row => (row.Investor, row.Date, row.File))
            .Select(Enumerable.ToArray)];
        foreach (Column percents in list.Measuring(Measure.Weight, Measure.Share, Measure.Unknown).Where(HoldsWeights))
        {
            // The percents of several accounts may be of their total.
            if (!list.Positions.GroupBy(position => position.Date).All(day => Measures.IsWhole(Sum(day, percents))))
            {
                Require(list, portfolios, percents, flag);
            }
        }

        // By its heading or, for any other percents, by being in close proportion to the values.
        bool HoldsWeights(Column column) => column.Measure != Measure.Unknown
            || (Measures.IsPercent(column.Heading) || Numeral.Parse(first[column]).IsPercent)
                && Array.TrueForAll(portfolios, rows => rows.Length > 1 && Distance(rows, column) <= MostApart / 10);
    }

    private static double Sum(IEnumerable<Position> rows, Column column) => rows.Sum(position => position[column].Roughly);

    private static void Require(PositionList list, Position[][] portfolios, Column column, string flag)
    {
        double whole = portfolios.Select(rows => Sum(rows, column)).Any(sum => sum > 10 || sum > 1.1 && !IsSeveral(sum)) ? 100 : 1;
        double gap = 0;
        foreach (Position[] rows in portfolios)
        {
            double covered = Sum(rows, column) / (Numeral.Parse(rows[0][column]).IsPercent ? 1 : whole);
            string finding = $"{column} sums to {Phrase.Percent(covered)} on {rows[0].Date:O}";
            if (IsSeveral(covered) && list.Names.Ignore.Count == 0)
            {
                throw rows[0].Fault(
                    $"{finding}, so there are several portfolios. " +
                    $"Name the column that parts them with {ColumnFlag.For("investor", "NAME")} " +
                    $"or, to add them up, give {flag}.");
            }

            if (covered is > 0 and < 0.98 && Distance(rows, column) <= MostApart)
            {
                gap = covered >= LeastCovered ? Math.Max(gap, 1 - covered) : throw rows[0].Fault(
                    $"{finding}, so the positions cover only {Phrase.Percent(covered)} of the fund. Add the rest or, to read these as " +
                    $"the whole portfolio, give {flag}.");
            }
        }

        if (gap > 0)
        {
            list.Log.Note(
                NoteKind.PartialList, $"by {column}, up to {Phrase.Percent(gap)} of the fund is not listed. The rest is rescaled.");
        }
    }

    private static bool IsSeveral(double sum) => sum > 1.5 && Math.Abs(sum - Math.Round(sum)) <= 0.02;

    /// <summary>The share of the portfolio that would have to move for its values to be in proportion to a column.</summary>
    private static double Distance(Position[] rows, Column column)
    {
        double percents = Sum(rows, column), values = rows.Sum(position => position.Amount);
        return rows.Sum(position => Math.Abs(position[column].Roughly / percents - position.Amount / values)) / 2;
    }
}
