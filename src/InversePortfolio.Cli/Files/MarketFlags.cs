using System.CommandLine;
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
    private readonly Option<string?> scores = Flag.Text("--scores", "FILE", "ESG scores, higher being worse.");
    private readonly Option<int?> window =
        Flag.Whole("--window", "Returns behind each decision [default: 252 daily, 104 weekly, 60 monthly].");
    private readonly Option<double?> periodsPerYear = Flag.Number("--periods-per-year", "Returns per year [default: from the dates].");
    private readonly Option<CovarianceMethod?> covariance = Flag.Choice<CovarianceMethod>("--covariance", "Its estimator [default: sample].");
    private readonly Option<double?> halfLife = Flag.Number("--half-life", "For ewma, in returns [default: a quarter of the window].");
    private readonly Option<double?> minWeight = Flag.Number("--min-weight", "The least weight; negative allows short sales [default: 0].");
    private readonly Option<double?> maxWeight = Flag.Number("--max-weight", "The greatest weight [default: 1].");
    private readonly ReadingFlags reading = new();

    public Option[] Files => [prices, moments, scores];

    public Option[] Settings => [minWeight, maxWeight, window, periodsPerYear, covariance, halfLife, .. reading.All];

    public MarketFiles Read(ParseResult parsed, PortfolioModel model)
    {
        string[] pricePaths = parsed.GetValue(prices) ?? [];
        string? momentsPath = parsed.GetValue(moments);
        if (pricePaths.Length > 0 == momentsPath is not null)
        {
            throw new InputException("Give either --prices or --moments, to say what the investor knew at each decision.");
        }

        FileCommands.RefuseUnknownOptions(parsed, pricePaths);
        ReadOptions options = reading.Read(parsed) with
        {
            Window = parsed.GetValue(window),
            PeriodsPerYear = parsed.GetValue(periodsPerYear),
            Covariance = parsed.GetValue(covariance) ?? CovarianceMethod.Sample,
            HalfLife = parsed.GetValue(halfLife),
            Bounds = new(parsed.GetValue(minWeight) ?? 0, parsed.GetValue(maxWeight) ?? 1),
            Scenarios = model is CvarModel,
        };
        PriceTable? table = momentsPath is null ? PriceTable.Read(pricePaths, options) : null;
        return MarketFiles.Read(table, momentsPath, parsed.GetValue(scores), options);
    }
}
