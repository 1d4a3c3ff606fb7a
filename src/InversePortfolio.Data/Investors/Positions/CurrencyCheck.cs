using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Keeps amounts in different currencies from being added together.</summary>
internal sealed class CurrencyCheck(Listing list)
{
    private readonly int[] columns = [.. list.Worded.Intersect(list.Free)
        .Where(column => CurrencyWord.IsMentionedIn(list.Heading(column)) || Array.TrueForAll(list.Texts(column), Currencies.Is))];

    /// <summary>Of these columns, those that say they are in one currency, or else those that do not say otherwise.</summary>
    public int[] Prefer(int[] candidates) =>
        Array.FindAll(candidates, IsConverted) is [_, ..] converted ? converted
        : Array.FindAll(candidates, column => !IsLocal(column)) is [_, ..] plain ? plain
        : candidates;

    public bool IsOneCurrency(int column)
    {
        if (Mixed() is not { } currency)
        {
            return !IsLocal(column) || columns.Length > 0;
        }

        bool hasLocalTwin = list.Numeric.Any(other => IsLocal(other) && Measures.Of(list.Heading(other)) == Measures.Of(list.Heading(column)));
        return !IsLocal(column) && (IsConverted(column) || hasLocalTwin || DiffersFromSharesTimesPrice(column, currency));
    }

    public void Require(int column, string role = "value")
    {
        if (IsOneCurrency(column))
        {
            return;
        }

        string heading = list.Heading(column);
        string evidence = Mixed() is { } currency
            ? $"{Phrase.Quote(list.Heading(currency))} names several currencies, {Phrase.Names(list.Texts(currency))}"
            : "it is in local currencies";
        throw list.Table.Fault(
            $"{Phrase.Quote(heading)} cannot be added up, since {evidence}. Add a column such as 'Value (USD)' with all in one currency or, " +
            $"if they already are, confirm it with {ColumnFlag.Choices(role, [heading])}.");
    }

    private bool IsLocal(int column) => LocalWord.IsMentionedIn(list.Heading(column));

    // A dollar sign stands for a dozen currencies, but a heading that has one means the same one in every row.
    private bool IsConverted(int column) =>
        !IsLocal(column) && (Currencies.NamedIn(list.Heading(column)) is not null || BaseWord.IsMentionedIn(list.Heading(column)));

    /// <summary>A column that names several currencies for one investor.</summary>
    private int? Mixed()
    {
        int? owner = list.Table.Named(list.Names.Investor)
            ?? Investor.Best(list.Table.Header, list.Free.Where(column => Headings.Fold(list.Heading(column)) == "investor"));
        return columns.Cast<int?>().FirstOrDefault(column => list.Rows
            .Where(row => !row[column ?? 0].IsMissing)
            .GroupBy(row => owner is { } name ? row[name].Text : "", row => row[column ?? 0].Text)
            .Any(written => Currencies.Distinct(written).Length > 1));
    }

    /// <summary>Beside local prices, a converted value is shares times price times a rate that is each currency's own.</summary>
    private bool DiffersFromSharesTimesPrice(int value, int currency)
    {
        int[] factors = [.. new[] { Measure.Shares, Measure.Price }
            .SelectMany(measure => list.Numeric.Where(column => Measures.Of(list.Heading(column)) == measure).Take(1))];
        if (factors is not [int shares, int price] || price == value)
        {
            return false;
        }

        // Powers of ten come from pence, bonds and thousands, and prove nothing.
        double[] rates = [.. list.Rows.Where(row => !row[currency].IsMissing).GroupBy(row => row[currency].Text).Select(rows => Median.Of(rows
            .Select(row => Math.Log10(Measures.Roughly(row[value]) / (Measures.Roughly(row[shares]) * Measures.Roughly(row[price]))))
            .Where(double.IsFinite)))];
        return rates.Count(rate => !(Math.Abs(rate - Math.Round(rate)) > 0.002)) <= 1 && Array.TrueForAll(rates, double.IsFinite);
    }
}
