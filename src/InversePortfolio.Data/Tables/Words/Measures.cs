namespace InversePortfolio.Data;

/// <summary>Reads a <see cref="Measure"/> from a heading, and knows weights by their sum.</summary>
internal static class Measures
{
    public static Measure Of(string heading)
    {
        bool isPercent = IsPercent(heading);
        bool countsShares = Words.SharesWord.IsMentionedIn(heading);
        bool isOfTheWhole = heading == "%" || isPercent && Words.WholeWord.IsMentionedIn(heading);
        bool isVague = Words.MoneyOrShares.Has(heading) || Words.MoneyOrShares.Has(WithoutCurrency(heading));

        // 'Exposure/Market Value' is a value, although an exposure is none.
        string aside = Words.Value.Has(heading) ? heading.Replace("exposure", "", StringComparison.OrdinalIgnoreCase) : heading;
        return heading switch
        {
            _ when Words.AsideWord.IsMentionedIn(aside) => Measure.Aside,
            _ when Words.Weight.Has(heading) => Measure.Weight,
            _ when isOfTheWhole || Words.WeightWord.IsMentionedIn(heading) => Measure.Share,
            _ when Words.Value.Has(heading) && !countsShares => Measure.Value,
            _ when isVague && !countsShares => Measure.MoneyOrShares,
            _ when Words.Held.Has(heading) && countsShares => Measure.Shares,
            _ when isPercent || Words.NamesDates(heading) || Words.Held.Has(heading) => Measure.Unknown,
            _ when Words.PriceWord.IsMentionedIn(heading) || Words.UnitValue.Has(heading) => Measure.Price,
            _ when countsShares => Measure.Shares,
            _ when Words.ValueWord.IsMentionedIn(heading) => Measure.Value,
            _ => Measure.Unknown,
        };
    }

    public static bool IsPercent(string heading) => heading.Contains('%') || Words.PercentWord.IsMentionedIn(heading);

    /// <summary>Whether a column could say how much is held.</summary>
    public static bool IsAmount(string heading, ColumnNames names) => !names.Ignores(heading)
        && (ColumnNames.Matches(names.Value, heading) || ColumnNames.Matches(names.Shares, heading)
            || Of(heading) is not (Measure.Unknown or Measure.Aside or Measure.Price));

    /// <summary>Whether a sum is that of one portfolio's weights, as fractions or percents.</summary>
    public static bool IsWhole(double sum) => Math.Abs(sum - 1) <= 0.02 || Math.Abs(sum - 100) <= 2;

    /// <summary>'Market Value' and its kin, with nothing added but a currency.</summary>
    public static bool IsPlainValue(string heading) => Words.Value.Has(heading) || Words.Value.Has(WithoutCurrency(heading));

    private static string WithoutCurrency(string heading) => string.Concat(WordList.Split(heading).Where(word =>
        word != "in" && !Currencies.Is(word) && !Words.LocalWord.Has(word) && !Words.BaseWord.Has(word) && !Words.CurrencyWord.Has(word)));
}
