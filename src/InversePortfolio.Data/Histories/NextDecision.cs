namespace InversePortfolio.Data;

/// <summary>The decision that an investor faces on the last day that the market's files cover.</summary>
public static class NextDecision
{
    // A month's price may be dated up to a weekend after the holdings that it belongs to.
    private const int LongestWeekend = 3;

    /// <summary>
    /// The next decision, for <c>fit.Predict</c>: the latest market, and the last holdings as prices have moved them since. If the
    /// prices end with the holdings, it is the last decision's market again.
    /// </summary>
    /// <param name="data">The holdings and the market.</param>
    /// <param name="investor">Whose decision it is, in a panel.</param>
    public static Decision Next(this InvestorData data, string? investor = null)
    {
        if (data.IsPanel && investor is null)
        {
            throw new InputException($"Say whose decision comes next. The panel has {Phrase.Names(data.Panel.Investors)}.");
        }

        History history = data.Panel[investor ?? data.Panel.Investors[0]];
        Decision last = history.Decisions[^1];
        Decision occasion = LatestOccasion(data.Files, history);
        double[] held = [.. last.Weights];
        double[] previous = occasion.Arrive(held) ?? throw new InputException(
            $"Nothing that was held on {last.Date:O} has prices up to {occasion.Date:O}. Give later holdings, or those prices.");
        Decision next = occasion.Made(previous, previous, held, occasion.Members?.ShareOutside(held) ?? 0).Holding(previous, previous);
        string? name = data.IsPanel ? investor : null;
        return history.With([.. history.Decisions.Append(next).Select(decision => decision.Of(name, decision.Members))]).Decisions[^1];
    }

    private static Decision LatestOccasion(MarketFiles files, History history)
    {
        Decision last = history.Decisions[^1];
        DateOnly from = last.Date.GetValueOrDefault();
        var timeline = new Timeline(files, history.Assets, notes: new());
        DateOnly today = files.Prices?.Days[^1] ?? timeline.Source.Schedule()[^1];
        StepUniverse? available = today > from
            ? timeline.Open(new Step(from, today), [.. Enumerable.Range(0, history.Assets.Count)])
            : null;
        if (available is { Obstacle: null })
        {
            timeline.Complete([available]);
            return timeline.OccasionOf(available);
        }

        return today <= from.AddDays(LongestWeekend) ? Decision.Occasion(last.Market, from, last.Members) : throw new InputException(
            $"There is no market for a decision on {today:O}, because {available?.Obstacle}. End the prices on an earlier day.");
    }
}
