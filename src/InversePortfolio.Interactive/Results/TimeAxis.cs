namespace InversePortfolio.Interactive;

/// <summary>A history's decisions along a chart's x axis. A panel has several at each date, and shows their mean.</summary>
internal sealed class TimeAxis
{
    private readonly int[][] rounds;
    private readonly bool isDated;

    public TimeAxis(History history)
    {
        rounds = [.. Enumerable.Range(0, history.Clusters.Count).Select(round => history.Clusters.Decisions(round).ToArray())];
        isDated = history.Decisions.All(decision => decision.Date is not null);
        Times = [.. rounds.Select(object (decisions, round) =>
            isDated ? history.Decisions[decisions[0]].Date.GetValueOrDefault() : round + 1)];
        Averaged = history.Clusters.IsPanel ? ", averaged over investors" : "";
    }

    public IReadOnlyList<object> Times { get; }

    /// <summary>What a panel's chart adds to its title.</summary>
    public string Averaged { get; }

    public Plot Plot(string title, string y) => Interactive.Plot.Titled(title, x: isDated ? "date" : "period", y);

    /// <summary>A value for each time, from one for each decision.</summary>
    public double[] Along(IReadOnlyList<double> byDecision) => Array.ConvertAll(rounds, decisions => decisions.Average(t => byDecision[t]));

    /// <summary>One asset's weight at each time, from a portfolio for each decision.</summary>
    public double[] Along(IReadOnlyList<IReadOnlyList<double>> portfolios, int asset) =>
        Along([.. portfolios.Select(weights => weights[asset])]);
}
