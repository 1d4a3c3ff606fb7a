namespace InversePortfolio.Data;

/// <summary>Keeps amounts in different currencies from being added together.</summary>
internal sealed class CurrencyCheck
{
    private readonly PositionList list;
    private readonly bool hasCurrencies;

    /// <summary>A column of currencies, or of exchange rates, that differs within one portfolio.</summary>
    private readonly Column? mixed;

    public CurrencyCheck(PositionList list)
    {
        this.list = list;
        Column[] columns = [.. list.Table.Free.Where(column => !column.IsWorded ? column.Is(Words.ExchangeRate)
            : column.Mentions(Words.CurrencyWord) || 2 * column.Texts.Count(Currencies.Is) > column.Texts.Length
                || column.Texts.All(Words.MoneyWord.IsMentionedIn))];
        hasCurrencies = columns.Length > 0;
        mixed = Array.Find(columns, IsMixed);
    }

    /// <summary>A usual row's value over its shares times their price.</summary>
    public static double PerShareAndPrice(IEnumerable<Row> rows, Column value, Column shares, Column price) => Median.Of(rows
        .Select(row => row[value].Roughly / (row[shares].Roughly * row[price].Roughly))
        .Where(ratio => double.IsFinite(ratio) && ratio > 0));

    /// <summary>Of these columns, those that say they are in one currency, or else those that do not say otherwise.</summary>
    public static Column[] Prefer(Column[] candidates) =>
        [.. candidates.GroupBy(column => IsConverted(column) ? 0 : IsLocal(column) ? 2 : 1)
            .MinBy(alike => alike.Key) ?? candidates.AsEnumerable()];

    public bool IsOneCurrency(Column column) => mixed is null
        ? !IsLocal(column) || hasCurrencies
        : !IsLocal(column)
            && (IsConverted(column) || list.Measuring(column.Measure).Any(IsLocal) || DiffersFromSharesTimesPrice(column, mixed));

    public Column Require(Column column, string role = "value")
    {
        string evidence = mixed is null ? "it is in local currencies" : $"{mixed} shows several currencies, {Phrase.Names(mixed.Texts)}";
        return IsOneCurrency(column) ? column : throw list.Log.Fault(
            $"{column} cannot be added up, since {evidence}. Add a column such as 'Value (USD)' with all in one currency or, if they " +
            $"already are, confirm it with {ColumnFlag.Choices(role, [column])}.");
    }

    private static bool IsLocal(Column column) => column.Mentions(Words.LocalWord);

    private static bool IsConverted(Column column) => !IsLocal(column)
        && (Currencies.NamedIn(column.Heading) is not null || column.Mentions(Words.BaseWord)
            || column.Mentions(Words.PortfolioWord) && column.Mentions(Words.CurrencyWord));

    // Some statements name only the foreign currencies.
    private bool IsMixed(Column column)
    {
        bool blankIsHome = 3 * list.Table.Rows.Count(row => row[column].IsMissing && !row.NamesATotal) >= list.Table.Rows.Count;
        return list.Portfolios.Any(rows =>
            Currencies.Distinct(rows.Where(row => blankIsHome || !row[column].IsMissing).Select(row => row[column].Text)).Length > 1);
    }

    /// <summary>Beside local prices, a converted value is shares times price times a rate that is each currency's own.</summary>
    private bool DiffersFromSharesTimesPrice(Column value, Column currency)
    {
        if ((list.Measuring(Measure.Shares), list.Measuring(Measure.Price)) is not ([Column shares, ..], [Column price, ..])
            || price == value)
        {
            return false;
        }

        // Powers of ten come from pence, bonds and thousands, and prove nothing.
        double[] powers = [.. list.Table.Rows.Where(row => !row[currency].IsMissing).GroupBy(row => row[currency].Text)
            .Select(rows => Math.Log10(PerShareAndPrice(rows, value, shares, price)))];
        return powers.Length > 1 && powers.All(double.IsFinite) && powers.Count(power => Math.Abs(power - Math.Round(power)) <= 0.002) == 1;
    }
}
