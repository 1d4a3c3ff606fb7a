namespace InversePortfolio.Data;

/// <summary>The decisions that have a market and scores, each with its market. The others are left out with a note.</summary>
internal sealed record Timeline(IMarketSource Source, IReadOnlyList<Step> Steps, IReadOnlyList<Market> Markets)
{
    // The share of an asset's variance that others must leave unexplained. Below it, weights hang on the last digits.
    private const double LeastOwnVariance = 1e-4;

    public static Timeline Build(DateColumn dates, IMarketSource source, Scores? scores, List<string> notes)
    {
        ILookup<string?, Step> byObstacle = dates.Days
            .Zip(dates.Days.Skip(1), (from, to) => new Step(from, to, dates.ArePeriods))
            .ToLookup(step => source.Obstacle(step) ?? (scores is not null && scores.On(step.To) is null ? "the scores start later" : null));
        string[] leftOut = [.. byObstacle.Where(group => group.Key is not null).Select(group => LeftOut(group.Key, [.. group]))];
        Step[] steps = [.. byObstacle[null]];
        if (steps.Length == 0)
        {
            const string Advice = "Give files that cover a longer span of the same dates, or a shorter window.";
            throw new InputException(string.Join(" ", ["No decision can be used.", .. leftOut, Advice]));
        }

        Limits.Require(
            $"A history of {Phrase.Count(steps.Length, "decision")} on {Phrase.Count(source.Assets.Count, "asset")}",
            steps.Length * source.EntriesPerMarket, Limits.MarketEntries, "stored number");
        var markets = new Market[steps.Length];
        var redundant = new int[steps.Length];
        Work.For(steps.Length, index =>
        {
            markets[index] = source.MarketAt(steps[index], scores?.On(steps[index].To));
            redundant[index] = FirstRedundantAsset(markets[index].Covariance);
        });

        notes.AddRange([.. source.Describe(steps), .. leftOut]);
        if (Array.FindIndex(redundant, asset => asset >= 0) is int first and >= 0)
        {
            notes.Add(
                $"The covariance is singular or ill-conditioned on {Phrase.Count(redundant.Count(asset => asset >= 0), "date")}: on " +
                $"{steps[first].To:O}, {Phrase.Quote(source.Assets[redundant[first]])} is almost a mix of the assets before it. " +
                source.ConditioningAdvice);
        }

        return new(source, steps, markets);
    }

    private static string LeftOut(string? obstacle, Step[] steps) => steps is [Step only]
        ? $"Left out the decision of {only.To:O}, because {obstacle}."
        : $"Left out {Phrase.Count(steps.Length, "decision")} between {steps[0].To:O} and {steps[^1].To:O}, because {obstacle}.";

    /// <summary>-1 if there is none. Cash, which has no variance to explain, does not count.</summary>
    private static int FirstRedundantAsset(Covariance covariance)
    {
        int[] risky = [.. Enumerable.Range(0, covariance.Size).Where(asset => covariance[asset, asset] > 0)];
        var factor = new Cholesky();
        foreach (int asset in risky)
        {
            double variance = covariance[asset, asset];
            if (!factor.TryAppend(Array.ConvertAll(risky, other => covariance[asset, other]), variance, LeastOwnVariance * variance))
            {
                return asset;
            }
        }

        return -1;
    }
}
