using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Reads a <see cref="Measure"/> from a heading, and knows weights by their sum.</summary>
internal static class Measures
{
    public static Measure Of(string heading)
    {
        bool isPercent = heading.Contains('%', StringComparison.Ordinal) || PercentWord.IsMentionedIn(heading);
        bool countsShares = SharesWord.IsMentionedIn(heading);
        return heading switch
        {
            _ when AsideWord.IsMentionedIn(heading) => Measure.Aside,
            _ when Weight.Has(heading) => Measure.Weight,
            _ when heading == "%" || WeightWord.IsMentionedIn(heading) || isPercent && WholeWord.IsMentionedIn(heading) => Measure.Share,
            _ when Value.Has(heading) && !countsShares => Measure.Value,
            _ when (MoneyOrShares.Has(heading) || MoneyOrShares.Has(WithoutCurrency(heading))) && !countsShares => Measure.MoneyOrShares,
            _ when AnyName.Has(heading) && countsShares => Measure.Shares,
            _ when isPercent || DateChoice.SoundsLikeDate(heading) || AnyName.Has(heading) => Measure.Unknown,
            _ when PriceWord.IsMentionedIn(heading) || UnitValue.Has(heading) => Measure.Price,
            _ when countsShares => Measure.Shares,
            _ when ValueWord.IsMentionedIn(heading) => Measure.Value,
            _ => Measure.Unknown,
        };
    }

    /// <summary>Whether a column could say how much is held.</summary>
    public static bool IsAmount(string heading, ColumnNames names) => !names.Ignores(heading)
        && (ColumnNames.Matches(names.Value, heading) || ColumnNames.Matches(names.Shares, heading)
            || Of(heading) is not (Measure.Unknown or Measure.Aside or Measure.Price));

    /// <summary>Whether a sum is that of one portfolio's weights, as fractions or percents.</summary>
    public static bool IsWhole(double sum) => Math.Abs(sum - 1) <= 0.02 || Math.Abs(sum - 100) <= 2;

    /// <summary>A cell's number or else 0, for evidence only: the column has not yet settled its decimal mark.</summary>
    public static double Roughly(Cell cell) =>
        Numeral.Parse(cell) is { IsValid: true } numeral ? numeral.Under(numeral.Proves ?? DecimalMark.Point) : 0;

    public static double PerSharesTimesPrice(Row row, int value, int shares, int price) =>
        Roughly(row[value]) / (Roughly(row[shares]) * Roughly(row[price]));

    /// <summary>'Market Value' and its kin, with nothing added but a currency.</summary>
    public static bool IsPlainValue(string heading) => Value.Has(heading) || Value.Has(WithoutCurrency(heading));

    private static string WithoutCurrency(string heading) => string.Concat(Headings.Words(heading).Where(word =>
        word != "in" && !Currencies.Is(word) && !LocalWord.Has(word) && !BaseWord.Has(word) && !CurrencyWord.Has(word)));
}
