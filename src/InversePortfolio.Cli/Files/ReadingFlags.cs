using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The flags that settle what an ambiguous file means. Every file command takes them.</summary>
internal sealed class ReadingFlags
{
    private readonly Option<string[]> columns = new("--column")
    {
        HelpName = "ROLE=NAME",
        Description = "Say what a column is: date, asset, value, shares, price, investor, score, or ignore. May be repeated.",
    };

    private readonly Option<PeriodEdge?> datedAt =
        Flag.Choice<PeriodEdge>("--dated-at", "Where in its week or month a price or covariate is dated [default: from the files].");
    private readonly Option<string?> priceColumn = Flag.Text("--price-column", "NAME", "The column of prices in a vendor's file.");
    private readonly Option<bool> returns = new("--returns") { Description = "The price files hold simple returns." };
    private readonly Option<ReturnUnit?> returnsAs =
        Flag.Choice<ReturnUnit>("--returns-as", "The unit of returns, if their size leaves it open.");
    private readonly Option<ReturnUnit?> forecastsAs =
        Flag.Choice<ReturnUnit>("--forecasts-as", "The unit of forecasts, if their size leaves it open.");
    private readonly Option<DateOrder?> dates = Flag.Choice<DateOrder>("--dates", "How to read 01/02/2024, if a file leaves it open.");
    private readonly Option<DecimalMark?> decimalMark =
        Flag.Choice<DecimalMark>("--decimal-mark", "How to read 1,234, if a file leaves it open.");
    private readonly Option<string?> encoding =
        Flag.Text("--encoding", "NAME", "The code page of files that are not Unicode [default: windows-1252].");

    private readonly Option<AmendmentPolicy?> amendments =
        Flag.Choice<AmendmentPolicy>("--amendments", "What a later filing for the same date does, if it does not say.");

    private readonly Option<DateOnly?> dayZero =
        Flag.Date("--day-zero", "Where counts of days start, such as 1960-01-01 for SAS and Stata [default: Excel's].");
    private readonly Option<Doubt[]> accept =
        Flag.Choices<Doubt>("--accept", "Go on in spite of a doubt that you have checked. May be repeated.");

    public Option[] All =>
        [columns, amendments, accept, priceColumn, datedAt, returns, returnsAs, forecastsAs, dates, dayZero, decimalMark, encoding];

    public static Option<string[]> InvestorsFlag() => new("--investor")
    {
        HelpName = "NAME",
        Description = "Take only this investor, by name, CIK or series. May be repeated, and codes may be parted by commas.",
    };

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Columns = ReadColumns(parsed.GetValue(columns) ?? []),
        HeadingsSeen = new HashSet<string>(AssetNames.Comparer),
        Amendments = parsed.GetValue(amendments),
        DatedAt = parsed.GetValue(datedAt),
        PriceColumn = parsed.GetValue(priceColumn),
        Returns = parsed.GetValue(returns),
        ReturnsAs = parsed.GetValue(returnsAs),
        ForecastsAs = parsed.GetValue(forecastsAs),
        Dates = parsed.GetValue(dates),
        DayZero = parsed.GetValue(dayZero),
        Accept = parsed.GetValue(accept) ?? [],
        DecimalMark = parsed.GetValue(decimalMark),
        Encoding = parsed.GetValue(encoding),
    };

    private static ColumnNames ReadColumns(string[] pairs)
    {
        var names = new ColumnNames();
        foreach (string pair in pairs)
        {
            string[] parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            ColumnNames? more = parts is [string role, [_, ..] name] ? With(names, role.ToLowerInvariant(), name) : null;
            names = more ?? throw new InputException(
                $"--column takes ROLE=NAME, but was given '{pair}'. The roles are date, asset, value, shares, price, investor and " +
                "score, once each, and ignore.");
        }

        return names;
    }

    private static ColumnNames? With(ColumnNames names, string role, string name) => role switch
    {
        "date" when names.Date is null => names with { Date = name },
        "asset" when names.Asset is null => names with { Asset = name },
        "value" when names.Value is null => names with { Value = name },
        "shares" when names.Shares is null => names with { Shares = name },
        "price" when names.Price is null => names with { Price = name },
        "investor" when names.Investor is null => names with { Investor = name },
        "score" when names.Score is null => names with { Score = name },
        "ignore" => names with { Ignore = [.. names.Ignore, name] },
        _ => null,
    };
}
