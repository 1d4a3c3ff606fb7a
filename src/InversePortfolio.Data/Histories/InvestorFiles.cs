using Deedle;

namespace InversePortfolio.Data;

/// <summary>An investor's holdings, matched by name and date with prices or moments, and ready for recovery.</summary>
/// <example>
/// <code>
/// var data = InvestorFiles.Read("holdings.csv", prices: "prices.csv", scores: "scores.csv");
/// var fit = Recovery.Fit(data.History);
/// </code>
/// </example>
public sealed class InvestorFiles
{
    private InvestorFiles(string holdings, MarketFiles files) => Data = InvestorData.Read([holdings], files);

    /// <summary>The same with its tables, to which a benchmark or forecasts can be added.</summary>
    public InvestorData Data { get; }

    /// <summary>The decisions that can be used, each with its market and the portfolio it started from.</summary>
    public History History => Data.History;

    /// <summary>Which reading was taken and what was left out, a sentence each. Read them before the estimates.</summary>
    public IReadOnlyList<string> Notes => Data.Notes;

    /// <summary>Every row of holdings as weights, including the starting position and any decision that was left out.</summary>
    public Frame<DateOnly, string> Holdings => Data.Holdings.ToFrame();

    /// <summary>Reads CSV or Excel files. Give either prices or moments; an empty path counts as none.</summary>
    /// <param name="holdings">Weights or market values by date: a starting position, then the decisions.</param>
    /// <param name="prices">A file or folder that <see cref="PriceTable.Read(string)"/> reads.</param>
    /// <param name="moments">Annual moments: <c>date,asset,mean</c>, then the asset's row of the covariance.</param>
    /// <param name="scores">ESG scores, higher being worse: <c>asset,score</c> or <c>date,asset,score</c>.</param>
    /// <param name="options">The window, the weight bounds, and the answer to any ambiguity in the files.</param>
    /// <exception cref="InputException">A file cannot be used as it is. The message says where, and what to do.</exception>
    public static InvestorFiles Read(
        string holdings, string? prices = null, string? moments = null, string? scores = null, ReadOptions? options = null) =>
        new(holdings, MarketFiles.ReadEither(prices, moments, scores, options ?? new()));

    /// <summary>As <see cref="Read"/>, with prices that are already read or downloaded.</summary>
    public static InvestorFiles FromPrices(string holdings, PriceTable prices, string? scores = null, ReadOptions? options = null) =>
        new(holdings, MarketFiles.Read(prices, null, scores, options ?? new()));
}
