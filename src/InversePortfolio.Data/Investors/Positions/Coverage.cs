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

    public static void Require(List<Position> positions, AmountChoice choice)
    {
        PositionList list = positions[0].List;
        if (positions[0].IsWeight || (list.Table.Named(list.Names.Value) ?? list.Table.Named(list.Names.Shares)) is not null)
        {
            return;
        }

        string flag = ColumnFlag.Choices(choice.Measure == Measure.Shares ? "shares" : "value", [list.Heading(choice.Column)]);
        if (list.SectionOf.Distinct().FirstOrDefault(section => Excerpt.IsMatch(section.Caption.Title)) is { } excerpt)
        {
            throw excerpt.Grid.Fault(
                $"the title {Phrase.Quote(excerpt.Caption.Title)} says that this is a partial list. Give all the holdings or, to read " +
                $"these as the whole portfolio, give {flag}.");
        }

        Position[][] portfolios = [.. positions.GroupBy(position => (position.Investor, position.Date, position.Section.Grid, position.Filing))
            .Where(rows => rows.Key.Filing is null or 0)
            .Select(Enumerable.ToArray)];
        IEnumerable<int> unused = list.Numeric.Intersect(list.Free);
        foreach (int column in unused.Where(column => HoldsWeights(portfolios, column)))
        {
            // The percents of several accounts may be of their total.
            bool areOfAll = positions.GroupBy(position => position.Date).All(day => Measures.IsWhole(Sum(day, column)));
            if (!areOfAll)
            {
                Require(portfolios, column, flag);
            }
        }
    }

    /// <summary>By its heading or, for any other percents, by being in close proportion to the values.</summary>
    private static bool HoldsWeights(Position[][] portfolios, int column)
    {
        Position first = portfolios[0][0];
        string heading = first.List.Heading(column);
        bool isPercent = heading.Contains('%') || PositionHeadings.PercentWord.IsMentionedIn(heading)
            || Numeral.Parse(first.Row[column]).IsPercent;
        return Measures.Of(heading) switch
        {
            Measure.Weight or Measure.Share => true,
            Measure.Unknown => isPercent && Array.TrueForAll(portfolios, rows => rows.Length > 1 && Distance(rows, column) <= MostApart / 10),
            _ => false,
        };
    }

    private static double Sum(IEnumerable<Position> rows, int column) => rows.Sum(position => Measures.Roughly(position.Row[column]));

    private static void Require(Position[][] portfolios, int column, string flag)
    {
        PositionList list = portfolios[0][0].List;
        double whole = portfolios.Any(rows => Sum(rows, column) > 10 || Sum(rows, column) > 1.1 && !IsSeveral(Sum(rows, column))) ? 100 : 1;
        string heading = Phrase.Quote(list.Heading(column));
        List<double> gaps = [];
        foreach (Position[] rows in portfolios)
        {
            double covered = Sum(rows, column) / (Numeral.Parse(rows[0].Row[column]).IsPercent ? 1 : whole);
            string finding = $"{heading} sums to {Phrase.Percent(covered)} on {rows[0].Date:O}";
            if (IsSeveral(covered) && list.Names.Ignore.Count == 0)
            {
                throw rows[0].Fault(
                    $"{finding}, so there are several portfolios. Name the column that parts them with {ColumnFlag.For("investor", "NAME")} " +
                    $"or, to add them up, give {flag}.");
            }

            if (covered is > 0 and < 0.98 && Distance(rows, column) <= MostApart)
            {
                gaps.Add(covered >= LeastCovered ? 1 - covered : throw rows[0].Fault(
                    $"{finding}, so the positions cover only {Phrase.Percent(covered)} of the fund. Add the rest or, to read these as " +
                    $"the whole portfolio, give {flag}."));
            }
        }

        if (gaps.Count > 0)
        {
            list.Table.Note(
                $"by {heading}, up to {Phrase.Percent(gaps.Max())} of the fund is not listed. The positions are rescaled to the whole.");
        }
    }

    private static bool IsSeveral(double sum) => sum > 1.5 && Math.Abs(sum - Math.Round(sum)) <= 0.02;

    /// <summary>The share of the portfolio that would have to move for its values to be in proportion to a column.</summary>
    private static double Distance(Position[] rows, int column)
    {
        double percents = Sum(rows, column), values = rows.Sum(position => position.Amount);
        return rows.Sum(position => Math.Abs(Measures.Roughly(position.Row[column]) / percents - position.Amount / values)) / 2;
    }
}
