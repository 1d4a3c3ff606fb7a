namespace InversePortfolio.Data;

/// <summary>How often prices are quoted. It comes from their dates, so that monthly data cannot be annualised as daily.</summary>
internal sealed record Frequency(string Name, double PeriodsPerYear, int DefaultWindow)
{
    public static Frequency Of(PriceTable prices, double? requested)
    {
        double gap = Calendar.UsualGap(prices.Days);
        Frequency? found = gap switch
        {
            1 when 5 * prices.Days.Count(Calendar.IsWeekend) > prices.Days.Length => new("daily", 365, 365),
            1 => new("daily", 252, 252),
            >= 6 and <= 8 => new("weekly", 52, 104),
            >= 28 and <= 32 => new("monthly", 12, 60),
            >= 88 and <= 94 => new("quarterly", 4, 40),
            >= 362 and <= 368 => new("yearly", 1, 20),
            _ => null,
        };
        string spacing = $"{prices.Source}: the dates are usually {Phrase.Count((long)gap, "day")} apart";
        if (requested is not { } periods)
        {
            return found ?? throw new InputException(
                $"{spacing}, which is not daily, weekly, monthly, quarterly or yearly. Give --periods-per-year (ReadOptions.PeriodsPerYear).");
        }

        double implied = found?.PeriodsPerYear ?? Calendar.DaysPerYear / gap;
        return periods / implied is > 0.5 and < 2
            ? new(found?.Name ?? "periodic", periods, found?.DefaultWindow ?? Math.Max(20, (int)Math.Round(2 * periods)))
            : throw new InputException(
                $"{spacing}, which makes about {Guard.Show(implied)} returns a year, not {Guard.Show(periods)}. " +
                "Correct or leave out --periods-per-year.");
    }
}
