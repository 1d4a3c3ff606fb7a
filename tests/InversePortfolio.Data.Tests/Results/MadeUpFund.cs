namespace InversePortfolio.Data.Tests;

/// <summary>Monthly prices of five assets, of which the last is listed late, and investors simulated on them.</summary>
internal static class MadeUpFund
{
    public static readonly string[] Assets = ["A", "B", "C", "D", "Late"];
    public static readonly Preferences Truth = new(30, 0.01, 0.05);
    public static readonly ReadOptions Options = new() { Window = 24 };
    public static readonly DateOnly[] Dates =
        [.. Enumerable.Range(0, 85).Select(month => Calendar.MonthEnd(new DateOnly(2010, 1, 1).AddMonths(month)))];
    public static readonly double[][] Levels = Walk();

    public static ScoreTable Scores { get; } = ScoreTable.FromFrame(
        Deedle.Frame.FromColumns([KeyValuePair.Create("score", new Deedle.Series<string, double>(Assets, [0.9, 0.1, 0.6, 0.3, 0.5]))]));

    public static MarketPath Markets { get; } = InvestorData.MarketsOf(Prices(Dates.Length), Scores, Options);

    public static PriceTable Prices(int months) => PriceTable.FromFrame(Frames.ByDate(Assets, Dates[..months], Levels[..months]));

    public static HoldingsTable Holdings(History history) => HoldingsTable.FromFrame(Frames.ByDate(
        Assets, [.. history.Decisions.Select(decision => decision.Date.Value)], [.. history.Decisions.Select(one => one.Weights.ToArray())]));

    private static double[][] Walk()
    {
        var random = new RandomStream(1, 0);
        double[] level = [100, 100, 100, 100, 100];
        double[][] rows = [.. Dates.Select(_ => level = Array.ConvertAll(level, price => price * Math.Exp(0.006 + 0.05 * random.Normal())))];
        return [.. rows.Select((row, month) => month < 40 ? [.. row[..4], double.NaN] : row)];
    }
}
