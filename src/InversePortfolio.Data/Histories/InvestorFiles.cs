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
    private readonly Holdings holdings;

    internal InvestorFiles(string holdingsPath, MarketFiles files)
    {
        var table = HoldingsTable.Read([holdingsPath], files.Options, files.Assets);
        List<string> notes = [.. table.Notes];
        holdings = table.All is [Holdings only] ? only : throw new InputException(
            $"{table.Source} holds several investors: {Phrase.Names(table.Investors)}. Give the holdings of one.");
        holdings.RequireDecisions();
        (IMarketSource source, IReadOnlyList<Step> steps, IReadOnlyList<Market> markets) = files.Open(holdings, notes);

        List<Decision> decisions = [];
        int idle = 0;
        foreach ((Step step, Market market) in steps.Zip(markets))
        {
            int row = Array.BinarySearch(holdings.Dates.Days, step.To);
            double[] previous = source.Drift(step, holdings.Weights[row - 1]), weights = holdings.Weights[row];
            double[] before = holdings.AsWritten[row - 1], after = holdings.AsWritten[row];

            // Drifting rounded weights never quite gives the next ones, and a fit would take the difference for a trade.
            bool isIdle = files.Prices is not null && !previous.SequenceEqual(weights)
                && Rounding.Explains(holdings.Resolution, before, source.Drift(step, before), after);
            decisions.Add(new(market, isIdle ? weights : previous, weights, step.To));
            idle += isIdle ? 1 : 0;
        }

        if (idle > 0)
        {
            notes.Add($"Counted {Phrase.Count(idle, "decision")} as no trade, because drift and rounding explain the change. " +
                "If the weights are not rounded, give --resolution 0 (ReadOptions.Resolution).");
        }

        History = new(holdings.Assets, decisions, files.Options.Bounds) { Overlap = source.Overlap(steps), Resolution = holdings.Resolution };
        Notes = notes.AsReadOnly();
    }

    /// <summary>The decisions that can be used, each with its market and the portfolio it started from.</summary>
    public History History { get; }

    /// <summary>Which reading was taken and what was left out, a sentence each. Read them before the estimates.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Every row of holdings as weights, including the starting position and any decision that was left out.</summary>
    public Frame<DateOnly, string> Holdings => Frames.ByDate(holdings.Assets, holdings.Dates.Days, holdings.Weights);

    /// <summary>Reads CSV or Excel files. Give either prices or moments; an empty path counts as none.</summary>
    /// <param name="holdings">Weights or market values by date: a starting position, then the decisions.</param>
    /// <param name="prices">A file or folder that <see cref="PriceTable.Read(string)"/> reads.</param>
    /// <param name="moments">Annual moments: <c>date,asset,mean</c>, then the asset's row of the covariance.</param>
    /// <param name="scores">ESG scores, higher being worse: <c>asset,score</c> or <c>date,asset,score</c>.</param>
    /// <param name="options">The window, the weight bounds, and the answer to any ambiguity in the files.</param>
    /// <exception cref="InputException">A file cannot be used as it is. The message says where, and what to do.</exception>
    public static InvestorFiles Read(
        string holdings, string? prices = null, string? moments = null, string? scores = null, ReadOptions? options = null)
    {
        options ??= new();
        return (prices, moments) switch
        {
            ({ Length: > 0 }, null or "") => FromPrices(holdings, PriceTable.Read([prices], options), scores, options),
            (null or "", { Length: > 0 }) => new(holdings, MarketFiles.Read(null, moments, scores, options)),
            _ => throw new InputException("Give either prices or moments, to say what the investor knew at each decision."),
        };
    }

    /// <summary>As <see cref="Read"/>, with prices that are already read or downloaded.</summary>
    public static InvestorFiles FromPrices(string holdings, PriceTable prices, string? scores = null, ReadOptions? options = null) =>
        new(holdings, MarketFiles.Read(prices, null, scores, options ?? new()));
}
