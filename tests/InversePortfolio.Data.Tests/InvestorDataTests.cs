namespace InversePortfolio.Data.Tests;

public class InvestorDataTests : Scratch
{
    private const string TwoMoments =
        "date,asset,mean,B,A\n2024-02-29,B,0.02,0.09,0.01\n2024-02-29,A,0.05,0.01,0.04\n2024-03-28,A,0.06,0,0.04\n2024-03-28,B,0.03,0.09,0\n";

    private static readonly DateOnly[] Days = Weekdays("2023-01-02", 325);
    private static readonly string[] Quarter = ["2024-01-31", "2024-02-29", "2024-03-28"];

    private readonly double[][] levels = Walks(Days.Length, 2);

    [Fact]
    public void A_decision_sees_the_window_that_ends_on_its_day_and_starts_from_drifted_weights()
    {
        var history = FromPrices(Quarter, new() { Scenarios = true, Resolution = 0 }).History;
        int start = Array.IndexOf(Days, Day("2024-01-31")), end = Array.IndexOf(Days, Day("2024-02-29"));
        double[] returns = [.. Enumerable.Range(end - 251, 252).Select(day => levels[day][0] / levels[day - 1][0] - 1)];
        double mean = returns.Average(), a = 0.6 * levels[end][0] / levels[start][0], b = 0.4 * levels[end][1] / levels[start][1];

        Decision first = history.Decisions[0];
        AssertClose(
            [252 * mean, 252 * returns.Sum(r => (r - mean) * (r - mean)) / 251], [first.Market.Mean[0], first.Market.Covariance[0, 0]]);
        AssertClose([a / (a + b), b / (a + b)], first.Previous);
        AssertClose(returns.Select(r => 252 * mean + Math.Sqrt(252) * (r - mean)), first.Market.ScenarioValues.Where((_, i) => i % 2 == 0));
        Assert.Null(FromPrices(Quarter).History.Decisions[0].Market.ScenarioValues);
    }

    [Fact]
    public void A_change_that_drift_and_rounding_explain_is_no_trade()
    {
        string holdings = Save("date,A,B\n2024-01-31,60,40\n2024-02-29,61,39\n2024-03-28,80,20\n", "holdings.csv");
        var data = InvestorData.Read(holdings, Save(Wide("A,B", Days, levels)));
        Assert.Equal([false, true], data.History.Decisions.Select(decision => decision.Turnover > 0));
        AssertNoted(data.Notes, "Counted 1 decision as no trade");
    }

    [Fact]
    public void Overlap_counts_the_decisions_that_share_a_return()
    {
        string[] everyFifth = [.. Days.Skip(100).Chunk(5).Select(week => $"{week[0]:O}")];
        Assert.Equal(12, FromPrices(everyFifth, new() { Window = 60 }).History.Overlap);
        Assert.Equal(1, FromPrices(everyFifth, new() { Window = 5 }).History.Overlap);
    }

    [Fact]
    public void A_day_without_trading_uses_the_last_price_and_a_bare_month_its_end()
    {
        var friday = FromPrices(["2024-02-29", "2024-03-29"]).History.Decisions[0];
        var sunday = FromPrices(["2024-02", "2024-03"]);
        Assert.Equal(friday.Market.Mean, sunday.History.Decisions[0].Market.Mean);
        AssertNoted(sunday.Notes, "2024-03-31, for one, uses the price of 2024-03-29");
    }

    [Fact]
    public void Decisions_before_a_full_window_or_after_the_last_price_are_left_out()
    {
        var data = FromPrices(["2023-05-31", "2023-06-30", "2024-01-31", "2024-04-01"]);
        Assert.Equal(Day("2024-01-31"), Assert.Single(data.History.Decisions).Date);
        AssertNoted(data.Notes, "decision of 2023-06-30, because the first full --window of 252 returns ends on 2023-12-20");
        AssertNoted(data.Notes, "decision of 2024-04-01, because the prices end on 2024-03-29");
        Assert.Equal(4, data.Holdings.ToFrame().RowCount);
        AssertRefused(() => FromPrices(["2030-01", "2030-02"]), "No decision can be used", "the prices end");
    }

    [Fact]
    public void Assets_are_matched_by_name_not_position()
    {
        string swapped = Wide("Other,b,a", Days, [.. levels.Select(row => new[] { 7, row[1], row[0] })]);
        var data = InvestorData.Read(HoldingsOn(Quarter), Save(swapped), scores: Save("Score;Ticker\n0,9;b\n0,5;X\n0,1;A\n", "scores.csv"));
        Assert.Equal(FromPrices(Quarter).History.Decisions[0].Market.Mean, data.History.Decisions[0].Market.Mean);
        Assert.Equal([0.1, 0.9], data.History.Decisions[0].Market.Scores);
        AssertNoted(data.Notes, "the holdings do not name: 'Other'");
    }

    [Fact]
    public void An_asset_missing_from_any_file_is_named()
    {
        string holdings = HoldingsOn(Quarter), moments = Save(TwoMoments, "moments.csv");
        AssertRefused(() => InvestorData.Read(holdings, Save(Wide("A,C", Days, levels))), "file.csv: nothing for 'B'", "'A' and 'C'");
        AssertRefused(() => InvestorData.Read(holdings, moments: Save(TwoMoments.Replace('B', 'C'))), "file.csv: nothing for 'B'");
        AssertRefused(() => InvestorData.Read(holdings, moments: moments, scores: Save("asset,score\nA,1\n")), "file.csv: nothing for 'B'");
        AssertRefused(() => InvestorData.Read(holdings, moments: moments, scores: Save("asset,score\nA,1\nB,\n")), "file.csv", "'B'");
        AssertRefused(() => InvestorData.Read(holdings), "either prices or moments");
    }

    [Fact]
    public void A_decision_needs_two_assets_with_a_full_window_and_a_gap_is_named()
    {
        foreach (int day in Enumerable.Range(0, 60).Append(200))
        {
            levels[day][1] = double.NaN;
        }

        var data = FromPrices(Quarter);
        Assert.Equal(Day("2024-03-28"), Assert.Single(data.History.Decisions).Date);
        AssertNoted(data.Notes, "the decision of 2024-02-29, because fewer than two assets have a full --window");
        AssertNoted(data.Notes, $"left out 1 date without a price for 'B', the first on {Days[200]:O}");
    }

    [Fact]
    public void A_window_with_a_long_gap_is_not_annualised_as_if_it_had_none()
    {
        Array.ForEach(levels[200..260], row => Array.Fill(row, double.NaN));
        AssertRefused(() => FromPrices(Quarter, new() { Window = 100 }), "prices in the window are missing");
    }

    [Theory]
    [InlineData(7, "last 104 weekly returns, annualised at 52")]
    [InlineData(30, "last 60 monthly returns, annualised at 12")]
    [InlineData(1, "last 365 daily returns, annualised at 365")]
    public void The_dates_set_the_frequency(int spacing, string reading)
    {
        DateOnly[] dates = [.. Enumerable.Range(0, 400).Select(step => Day("1990-01-05").AddDays(spacing * step))];
        AssertNoted(
            InvestorData.Read(HoldingsOn($"{dates[^2]:O}", $"{dates[^1]:O}"), Save(Wide("A,B", dates, Walks(400, 2)))).Notes, reading);
    }

    [Fact]
    public void Monthly_prices_cannot_be_annualised_as_daily_and_match_the_last_trading_day()
    {
        string prices = Save(Wide("A,B", MonthEnds("2018-01-31", 75), Walks(75, 2)));
        var daily = new ReadOptions { PeriodsPerYear = 252 };
        AssertRefused(() => InvestorData.Read(HoldingsOn(Quarter), prices, options: daily), "about 12 returns a year, not 252");
        AssertNoted(InvestorData.Read(HoldingsOn(Quarter), prices).Notes, "2024-03-28, for one, uses the price of 2024-03-31");
    }

    [Fact]
    public void Gross_returns_are_refused_as_prices()
    {
        double[][] gross = [.. levels.Zip(levels.Skip(1), (before, after) => new[] { after[0] / before[0], after[1] / before[1] })];
        AssertRefused(() => InvestorData.Read(HoldingsOn(Quarter), Save(Wide("A,B", Days[1..], gross))), "gross returns", "--returns");
    }

    [Fact]
    public void Returns_give_the_same_history_as_their_prices()
    {
        double[][] returns = [.. levels.Zip(levels.Skip(1), (before, after) => new[] { after[0] / before[0] - 1, after[1] / before[1] - 1 })];
        var actual =
            InvestorData.Read(HoldingsOn(Quarter), Save(Wide("A,B", Days[1..], returns)), options: new() { Returns = true }).History;
        var expected = FromPrices(Quarter).History;
        AssertClose(expected.Decisions[1].Market.Mean, actual.Decisions[1].Market.Mean);
        AssertClose(expected.Decisions[1].Previous, actual.Decisions[1].Previous);
    }

    [Fact]
    public void More_assets_than_returns_need_shrinkage()
    {
        AssertRefused(() => FromPrices(Quarter, new() { Window = 2 }), "--covariance ledoit-wolf");
        Assert.Equal(2, FromPrices(Quarter, new() { Window = 2, Covariance = CovarianceMethod.LedoitWolf }).History.Decisions.Count);
    }

    [Fact]
    public void A_duplicated_asset_is_noted_and_shrinkage_cures_it()
    {
        Array.ForEach(levels, row => row[1] = Math.Round(2 * row[0], 3));
        AssertNoted(FromPrices(Quarter).Notes, "'B' is almost a mix of the assets before it");
        Assert.DoesNotContain(
            FromPrices(Quarter, new() { Covariance = CovarianceMethod.LedoitWolf }).Notes, note => note.Contains("ill-conditioned"));
    }

    [Fact]
    public void Moments_are_used_as_given_and_nothing_drifts()
    {
        var data = InvestorData.Read(HoldingsOn("2024-01", "2024-02", "2024-03", "2024-04"), moments: Save(TwoMoments));
        Market market = data.History.Decisions[0].Market;
        Assert.Equal(
            [0.05, 0.02, 0.04, 0.01, 0.09], [.. market.Mean, market.Covariance[0, 0], market.Covariance[0, 1], market.Covariance[1, 1]]);
        Assert.Equal([0.6, 0.4], data.History.Decisions[1].Previous);
        AssertNoted(data.Notes, "2024-03-31 uses the moments of 2024-03-28");
        AssertNoted(data.Notes, "Left out the decision of 2024-04-30");
    }

    [Theory]
    [InlineData("0.01", "0.5", "on 2024-02-29", "indefinite")]
    [InlineData("0.05,0.01", "0.05,0.02", "on 2024-02-29", "not symmetric")]
    [InlineData("0.06", "", "'A' on 2024-03-28", "has no mean")]
    [InlineData("2024-03-28,A", "2024-03-27,A", "'B' has no row", "2024-03-27")]
    [InlineData("mean", "average", "no column is named 'mean'", "date, asset and mean")]
    public void Faulty_moments_are_refused_with_their_date(string good, string bad, string where, string cause) =>
        AssertRefused(() => InvestorData.Read(HoldingsOn(Quarter), moments: Save(TwoMoments.Replace(good, bad))), where, cause);

    [Fact]
    public void An_option_for_prices_is_not_ignored_with_moments() =>
        AssertRefused(() => InvestorData.Read(HoldingsOn(Quarter), moments: Save(TwoMoments), options: new() { Window = 60 }), "--window needs prices");

    [Fact]
    public void A_dated_score_holds_until_the_next_and_is_never_seen_early()
    {
        string scores = Save("date,asset,score\n2024-02-15,A,1\n2024-02-15,B,2\n2024-03-15,B,3\n2024-03-29,A,9\n", "scores.csv");
        var data = InvestorData.Read(HoldingsOn(["2023-12-29", .. Quarter]), Save(Wide("A,B", Days, levels)), scores: scores);
        Assert.Equal([1, 2, 1, 3], data.History.Decisions.SelectMany(decision => decision.Market.Scores));
        AssertNoted(data.Notes, "2024-01-31, because the scores start later");
    }

    private string HoldingsOn(params string[] dates) =>
        Save("date,A,B\n" + string.Concat(dates.Select(date => $"{date},0.6,0.4\n")), "holdings.csv");

    private InvestorData FromPrices(string[] dates, ReadOptions? options = null) =>
        InvestorData.Read(HoldingsOn(dates), Save(Wide("A,B", Days, levels), "prices.csv"), options: options);
}
