using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The flags that settle what an ambiguous file means. Every file command takes them.</summary>
internal sealed class ReadingFlags
{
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

    public Option[] All => [priceColumn, returns, returnsAs, forecastsAs, dates, decimalMark, encoding];

    public ReadOptions Read(ParseResult parsed) => new()
    {
        PriceColumn = parsed.GetValue(priceColumn),
        Returns = parsed.GetValue(returns),
        ReturnsAs = parsed.GetValue(returnsAs),
        ForecastsAs = parsed.GetValue(forecastsAs),
        Dates = parsed.GetValue(dates),
        DecimalMark = parsed.GetValue(decimalMark),
        Encoding = parsed.GetValue(encoding),
    };
}
