using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Keeps amounts in different currencies from being added together.</summary>
internal sealed class CurrencyCheck
{
    private readonly PositionList list;
    private readonly bool hasCurrencies;

    /// <summary>A column of currencies, or of exchange rates, that differs within one portfolio.</summary>
    private readonly int? mixed;

    public CurrencyCheck(PositionList list)
    {
        this.list = list;
        int[] columns = [.. list.Free.Where(column => list.Worded.Contains(column)
            ? CurrencyWord.IsMentionedIn(list.Heading(column)) || AreCurrencies(list.Texts(column))
            : ExchangeRate.Has(list.Heading(column)))];
        hasCurrencies = columns.Length > 0;
        mixed = columns.Where(IsMixed).Cast<int?>().FirstOrDefault();
    }

    /// <summary>Of these columns, those that say they are in one currency, or else those that do not say otherwise.</summary>
    public int[] Prefer(int[] candidates) =>
        Array.Find([Array.FindAll(candidates, IsConverted), Array.FindAll(candidates, column => !IsLocal(column))], some => some.Length > 0)
        ?? candidates;

    public bool IsOneCurrency(int column)
    {
        if (mixed is not { } currency)
        {
            return !IsLocal(column) || hasCurrencies;
        }

        Measure measure = Measures.Of(list.Heading(column));
        bool hasLocalTwin = list.Numeric.Any(other => IsLocal(other) && Measures.Of(list.Heading(other)) == measure);
        return !IsLocal(column) && (IsConverted(column) || hasLocalTwin || DiffersFromSharesTimesPrice(column, currency));
    }

    public void Require(int column, string role = "value")
    {
        if (IsOneCurrency(column))
        {
            return;
        }

        string heading = list.Heading(column);
        string evidence = mixed is { } currency
            ? $"{Phrase.Quote(list.Heading(currency))} shows several currencies, {Phrase.Names(Written(currency))}"
            : "it is in local currencies";
        throw list.Table.Fault(
            $"{Phrase.Quote(heading)} cannot be added up, since {evidence}. Add a column such as 'Value (USD)' with all in one currency " +
            $"or, if they already are, confirm it with {ColumnFlag.Choices(role, [heading])}.");
    }

    private static bool AreCurrencies(string[] texts) =>
        2 * texts.Count(Currencies.Is) > texts.Length || Array.TrueForAll(texts, CurrencyName.IsMentionedIn);

    private bool IsLocal(int column) => LocalWord.IsMentionedIn(list.Heading(column));

    private bool IsConverted(int column)
    {
        string heading = list.Heading(column);
        bool inOwnersCurrency = PortfolioWord.IsMentionedIn(heading) && CurrencyWord.IsMentionedIn(heading);
        return !IsLocal(column) && (Currencies.NamedIn(heading) is not null || BaseWord.IsMentionedIn(heading) || inOwnersCurrency);
    }

    private IEnumerable<string> Written(int column) => list.Rows.Select(row => row[column].Text).Distinct();

    // Some statements name only the foreign currencies.
    private bool IsMixed(int column)
    {
        bool blankIsHome = 3 * list.Rows.Count(row => row[column].IsMissing && !Subtotals.HasLabel(row)) >= list.Rows.Count;
        return list.Portfolios.Any(rows =>
            Currencies.Distinct(rows.Where(row => blankIsHome || !row[column].IsMissing).Select(row => row[column].Text)).Length > 1);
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
        double[] powers = [.. list.Rows.Where(row => !row[currency].IsMissing).GroupBy(row => row[currency].Text).Select(rows =>
            Median.Of(rows.Select(row => Math.Log10(Measures.PerSharesTimesPrice(row, value, shares, price))).Where(double.IsFinite)))];
        return powers.Length > 1 && Array.TrueForAll(powers, double.IsFinite)
            && powers.Count(power => Math.Abs(power - Math.Round(power)) <= 0.002) == 1;
    }
}
