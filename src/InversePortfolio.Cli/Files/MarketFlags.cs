using System.CommandLine;
using System.Globalization;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The flags that say what the investor knew and was allowed to hold.</summary>
internal sealed class MarketFlags
{
    private readonly Option<string[]> prices = new("--prices")
    {
        HelpName = "FILE...",
        Description = "Price files, or folders of them.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> moments = Flag.Text("--moments", "FILE", "Annual moments, in place of prices.");
    private readonly Option<string?> scores =
        Flag.Text("--scores", "FILE", "ESG scores, higher being worse, and any other characteristics.");
    private readonly Option<string?> benchmark = Flag.Text("--benchmark", "FILE|previous|habit|equal", "What risk is measured against.");
    private readonly Option<string?> forecasts =
        Flag.Text("--forecasts", "FILE|none", "Annual expected returns [default: trailing means].");
    private readonly Option<double?> habitHalfLife = Flag.Number("--habit-half-life", "In decisions [default: chosen on earlier ones].");
    private readonly Option<string?> tradeMonths = Flag.Text("--trade-months", "M,M,...", "The only months, 1 to 12, that allow a trade.");
    private readonly Option<int?> window =
        Flag.Whole("--window", "Returns behind each decision [default: 252 daily, 104 weekly, 60 monthly].");
    private readonly Option<double?> periodsPerYear = Flag.Number("--periods-per-year", "Returns per year [default: from the dates].");
    private readonly Option<CovarianceMethod?> covariance =
        Flag.Choice<CovarianceMethod>("--covariance", "Its estimator [default: sample].");
    private readonly Option<double?> halfLife = Flag.Number("--half-life", "For ewma, in returns [default: a quarter of the window].");
    private readonly Option<double?> minWeight = Flag.Number("--min-weight", "The least weight; negative allows short sales [default: 0].");
    private readonly Option<double?> maxWeight = Flag.Number("--max-weight", "The greatest weight [default: 1].");
    private readonly Option<string?> link = LinkFlag();

    private readonly Option<UnratedPolicy?> unrated =
        Flag.Choice<UnratedPolicy>("--unrated", "For an asset with no score [default: refuse].");

    private readonly ReadingFlags reading = new();

    public Option[] Files => [prices, moments, scores, link, benchmark, forecasts];

    public Option[] Settings =>
        [minWeight, maxWeight, tradeMonths, habitHalfLife, window, periodsPerYear, covariance, halfLife, unrated, .. reading.All];

    public static Option<string?> LinkFlag() => Flag.Text("--link", "FILE", "A table that links identifiers, such as cusip,ticker.");

    public MarketFiles Read(ParseResult parsed, PortfolioModel model, WeightBounds? implied = null)
    {
        string[] pricePaths = parsed.GetValue(prices) ?? [];
        string? momentsPath = parsed.GetValue(moments);
        if (pricePaths.Length > 0 == momentsPath is not null)
        {
            throw new InputException("Give either --prices or --moments, to say what the investor knew at each decision.");
        }

        if (parsed.GetValue(unrated) is not null && parsed.GetValue(scores) is null)
        {
            throw new InputException("--unrated applies only with --scores. Add that, or leave it out.");
        }

        FileCommands.RefuseUnknownOptions(parsed, pricePaths);
        ReadOptions options = reading.Read(parsed) with
        {
            Link = parsed.GetValue(link),
            Unrated = parsed.GetValue(unrated) ?? UnratedPolicy.Refuse,
            Window = parsed.GetValue(window),
            PeriodsPerYear = parsed.GetValue(periodsPerYear),
            Covariance = parsed.GetValue(covariance) ?? CovarianceMethod.Sample,
            HalfLife = parsed.GetValue(halfLife),
            Bounds = Bounds(parsed, implied),
            Scenarios = model.Risk is CvarTerm,
        };
        PriceTable? table = momentsPath is null ? PriceTable.Read(pricePaths, options) : null;
        return MarketFiles.Read(table, momentsPath, parsed.GetValue(scores), options)
            .WithForecasts(parsed.GetValue(forecasts))
            .WithBenchmark(parsed.GetValue(benchmark), parsed.GetValue(habitHalfLife));
    }

    /// <summary>Long only, unless flags say otherwise or a cap on leverage implies short sales.</summary>
    private WeightBounds Bounds(ParseResult parsed, WeightBounds? implied)
    {
        if (implied is null || parsed.GetValue(minWeight) is not null)
        {
            return new(parsed.GetValue(minWeight) ?? 0, parsed.GetValue(maxWeight) ?? 1);
        }

        FileCommands.PrintNotes(parsed, ["The cap on leverage allows short sales. To bound or forbid them, give --min-weight."]);
        return new(implied.Lower(0), parsed.GetValue(maxWeight) ?? implied.Upper(0));
    }

    /// <summary>Null if every month allows a trade.</summary>
    public int[]? TradeMonths(ParseResult parsed) => parsed.GetValue(tradeMonths) is { } text
        ? Array.ConvertAll(text.Split(','), month =>
            int.TryParse(month, CultureInfo.InvariantCulture, out int number) && number is >= 1 and <= 12
            ? number
            : throw new InputException($"--trade-months takes numbers from 1 to 12, like 3,6,9,12, but was given '{text}'."))
        : null;
}
