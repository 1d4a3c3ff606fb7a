namespace InversePortfolio.Data.Tests;

/// <summary>What one file leaves open is settled by the others, or stops the run. An ordinary file is still read.</summary>
public class DoubtTests : Scratch
{
    private const int FirstHeld = 14;
    private static readonly DateOnly[] Months = MonthEnds("2020-01-01", 30);
    private static readonly DateOnly[] FirstDays = Array.ConvertAll(Months, day => day.AddDays(1 - day.Day));

    private readonly double[][] prices = Walks(Months.Length, 4);

    [Fact]
    public void Prices_on_first_days_stop_holdings_at_month_ends_until_they_are_dated()
    {
        AssertRefused(() => Read(Rebalanced(), priceDays: FirstDays), "dated on first days", "--dated-at start");

        InvestorData dated = Read(Rebalanced(), new() { DatedAt = PeriodEdge.Start }, FirstDays);

        Assert.Equal(Means(Read(Rebalanced())), Means(dated));
    }

    [Fact]
    public void First_days_are_found_in_one_of_several_files_of_prices()
    {
        string monthly = Save(Wide("A", FirstDays, Walks(30, 1)), "monthly.csv");
        string daily = Save(Wide("B,C", Weekdays("2020-01-01", 700), Walks(700, 2)), "daily.csv");

        var data = InvestorData.From(HoldingsTable.Read(Save(Rebalanced())), PriceTable.Read([monthly, daily]));

        AssertRefused(() => data.History, "monthly.csv: the monthly prices are dated on first days");
    }

    [Fact]
    public void Holdings_on_the_same_first_days_settle_them()
    {
        InvestorData data = Read(Rebalanced(FirstDays), priceDays: FirstDays);

        Assert.Equal(Means(Read(Rebalanced())), Means(data));
        Assert.DoesNotContain(data.Notes, note => note.Contains("first days", StringComparison.Ordinal));
    }

    [Fact]
    public void A_covariate_on_first_days_serves_a_month_s_end_only_once_it_is_dated()
    {
        string path = Save("date,vix\n2024-01-01,11\n2024-02-01,12\n2024-03-01,13\n2024-04-01,14");

        AssertRefused(() => CovariateTable.Read(path).At("vix", Day("2024-02-29")), "dated on first days", "--dated-at");
        Assert.Equal(12, CovariateTable.Read(path).At("vix", Day("2024-02-01")));
        Assert.Equal(11, CovariateTable.Read(path, new() { DatedAt = PeriodEdge.Start }).At("vix", Day("2024-02-15")));
        Assert.Equal(12, CovariateTable.Read(path, new() { DatedAt = PeriodEdge.End }).At("vix", Day("2024-02-15")));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(0.1)]
    public void A_split_is_told_from_a_real_move_by_whether_the_holding_follows_the_price(double newShares)
    {
        string throughASplit = LeftAlone();
        Array.ForEach(prices[20..], row => row[1] /= newShares);

        AssertRefused(() => Read(throughASplit), "'B'", "2021-09-30", "looks like a split", "--accept sharp-moves");
        AssertNoted(Read(throughASplit, new() { Accept = [Doubt.SharpMoves] }).Notes.Take(1), "'B'");
        Assert.Equal(15, Read(LeftAlone()).History.Decisions.Count);
    }

    [Fact]
    public void A_huge_move_that_no_holding_can_test_stops_the_run_only_if_a_window_has_it()
    {
        Array.ForEach(prices[2..], row => row[1] /= 22);
        Assert.Equal(15, Read(Rebalanced()).History.Decisions.Count);

        Array.ForEach(prices[10..], row => row[0] /= 22);
        AssertRefused(() => Read(Rebalanced()), "'A'", "2020-11-30 (20 for 1) looks like a split");
    }

    [Fact]
    public void A_slip_of_the_decimal_mark_stops_only_those_who_hold_the_asset()
    {
        prices[10][3] *= 100;
        Assert.Equal(15, Read(Rebalanced()).History.Decisions.Count);

        prices[10][0] *= 100;
        AssertRefused(() => Read(Rebalanced()), "'A'", "2020-11-30", "undone by the next price");
    }

    [Fact]
    public void A_last_price_that_only_repeats_stops_the_run()
    {
        Array.ForEach(prices[23..], row => row[2] = prices[22][2]);

        AssertRefused(() => Read(Rebalanced()), "'C' repeats 7 times after 2021-11-30", "--accept still-prices");
    }

    [Theory]
    [InlineData("USD,USD,EUR,USD", true)]
    [InlineData("USD,USD,USD,EUR", false)]
    [InlineData("GBP,GBp,£,GBX", false)]
    public void Prices_in_several_currencies_stop_those_who_hold_them(string currencies, bool stops)
    {
        string holdings = Save(Rebalanced(), "holdings.csv");
        string path = Save(Wide("A,B,C,D", Months, prices).Replace("date,A,B,C,D", $"Name,A,B,C,D\nCURRENCY,{currencies}"));
        ReadOptions options = new() { Window = 12, Accept = stops ? [Doubt.Currencies] : [] };

        IReadOnlyList<string> notes = InvestorData.Read(holdings, path, options: options).Notes;

        Assert.Equal(stops, notes[0].Contains("several currencies, 'USD' and 'EUR'", StringComparison.Ordinal));
        Assert.Equal(stops, Record.Exception(() => InvestorData.Read(holdings, path, options: options with { Accept = [] })) is not null);
    }

    [Fact]
    public void A_large_universe_with_crashes_and_takeovers_is_read()
    {
        var random = new Random(3);
        string assets = string.Join(',', Enumerable.Range(0, 200).Select(asset => $"S{asset}"));
        double[][] levels = Walks(Months.Length, 200);
        for (int shock = 0; shock < 150; shock++)
        {
            (int asset, double factor) = (random.Next(200), Math.Exp(3 * (random.NextDouble() - 0.5)));
            Array.ForEach(levels[random.Next(1, Months.Length)..], row => row[asset] *= factor);
        }

        string holdings = Save(Wide(assets, Months[FirstHeld..], levels[FirstHeld..]), "holdings.csv");
        var options = new ReadOptions { Window = 12, Covariance = CovarianceMethod.LedoitWolf };

        var data = InvestorData.Read(holdings, Save(Wide(assets, Months, levels)), options: options);

        Assert.Equal(15, data.History.Decisions.Count);
        Assert.Single(data.Notes, note => note.Contains("check for", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1.25, false)]
    [InlineData(2, true)]
    public void Buying_after_one_of_many_falls_is_no_split_unless_its_ratio_is_large_and_exact(double ratio, bool stops)
    {
        string assets = string.Join(',', Enumerable.Range(0, 40).Select(asset => $"S{asset}"));
        double[][] levels = Walks(Months.Length, 40);
        foreach (int asset in Enumerable.Range(0, 10))
        {
            Array.ForEach(levels[(16 + asset)..], row => row[asset] /= ratio);
        }

        double[][] values = [.. levels.Select((row, date) => (double[])[row[0] * (date < 16 ? 1 : ratio), .. row[1..]])];
        string holdings = Save(Wide(assets, Months[FirstHeld..], values[FirstHeld..]), "holdings.csv");
        var options = new ReadOptions { Window = 12, Covariance = CovarianceMethod.LedoitWolf };

        Exception failure = Record.Exception(() => InvestorData.Read(holdings, Save(Wide(assets, Months, levels)), options: options));

        Assert.Equal(stops, failure is not null);
        Assert.Contains(stops ? "'S0' from" : "", failure?.Message ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ret", "0.01", "0.01", "0.02", "Give --returns")]
    [InlineData("split_factor", "1", "1", "2", "Adjust the prices by it")]
    [InlineData("shrout", "500", "500", "1000", "Adjust the prices by it")]
    public void An_unused_column_that_shows_a_split_stops_the_run(string heading, string first, string second, string third, string remedy)
    {
        string text = $"date,ticker,price,{heading}\n2024-01-31,A,100,{first}\n2024-02-29,A,101,{second}\n2024-03-31,A,51.51,{third}";

        AssertRefused(() => Prices(text), "row 4", "from 101 to 51.51", remedy);
        Assert.Equal(51.51, Prices(text, new() { Columns = new() { Ignore = [heading] } })[2, 0]);
    }

    [Fact]
    public void A_column_that_moves_with_the_price_shows_no_split() => Assert.Equal(
        50, Prices(Expand("date,ticker,price,cap / J,A,100,1000 / F,A,101,1010 / 2024-03-31,A,50,500"))[2, 0]);

    [Theory]
    [InlineData("2023-01-30T13:00Z 2023-02-27T13:00Z 2023-03-30T13:00Z 2023-04-27T14:00Z", "2023-01-31 2023-02-28 2023-03-31 2023-04-28")]
    [InlineData("2023-01-31T16:30Z 2023-02-28T16:30Z 2023-03-31T15:30Z 2023-04-28T15:30Z", "2023-01-31 2023-02-28 2023-03-31 2023-04-28")]
    [InlineData("2023-01-04T23:00:00 2023-01-05T23:00:00 2023-01-08T23:00:00", "2023-01-05 2023-01-06 2023-01-09")]
    public void Midnights_in_utc_are_told_from_closing_times(string written, string expected) => Assert.Equal(
        expected.Split(' ').Select(Day), Prices($"date,A\n{string.Concat(written.Split(' ').Select(time => $"{time},10\n"))}").Dates);

    [Theory]
    [InlineData("date,accn,cusip,value", "0000000001-23-000001,011111101", "0000000002-23-000001,022222102", "--column investor=accn")]
    [InlineData("date,nameOfIssuer,titleOfClass,value", "Alder,CL A", "Alder,CL C", "with another 'titleOfClass'")]
    public void Two_managers_or_two_classes_are_not_added_up(string headings, string one, string other, string cause) =>
        AssertRefused(() => HoldingsTable.Read(Save(Expand($"{headings} / J,{one},500 / J,{other},300"))), cause);

    [Theory]
    [InlineData("date,isin,value / J,XS230115C001,750 / J,B,250", "XS230115C001,B")]
    [InlineData("date,name,value / J,A,750 / J,Sub Total,N.A. / J,B,250", "A,B")]
    public void Neither_a_code_like_an_option_s_nor_an_empty_total_costs_a_position(string text, string assets) =>
        Assert.Equal($"date,{assets}\n2024-01-31,0.75,0.25\n", Csv(HoldingsTable.Read(Save(Expand(text)))));

    [Theory]
    [InlineData("-99")]
    [InlineData("999")]
    public void A_code_among_returns_is_a_missing_one(string code) => AssertNoted(
        Prices(Expand($"date,A,B / J,1.5,-2 / F,{code},2.1 / 2024-03-31,-1.2,2.2 / 2024-04-30,1.2,-3"), new() { Returns = true }).Notes,
        "'A' from 2024-03-31 to 2024-04-30");

    [Fact]
    public void A_unit_of_returns_does_not_turn_prices_into_returns() => AssertRefused(
        () => Prices(Expand("date,A,B / J,10,20 / F,11,19"), new() { ReturnsAs = ReturnUnit.Percents }), "look like prices");

    [Fact]
    public void A_report_that_is_carried_forward_is_no_decision()
    {
        var table = HoldingsTable.Read(Save(Expand("date,A,B,C / J,$500,$300,$200 / F,$500,$300,$200 / 2024-03-31,$600,$600,$300")));

        Assert.Equal("date,A,B,C\n2024-01-31,0.5,0.3,0.2\n2024-03-31,0.4,0.4,0.2\n", Csv(table));
        AssertNoted(table.Notes, "left out 2024-02-29");
    }

    [Fact]
    public void A_stock_keeps_its_ticker_while_another_security_carries_it_for_a_few_days()
    {
        IEnumerable<string> rows = Weekdays("2024-01-08", 10).Select((day, at) =>
            $"{day:O},A,011111101,{500 + at}\n{day:O},B,022222102,400" + (at is 4 or 5 ? $"\n{day:O},A,011111119,100" : ""));

        var table = HoldingsTable.Read(Save($"date,ticker,cusip,market value\n{string.Join('\n', rows)}"));

        Assert.Equal(["A", "B", "A (011111119)"], table.All[0].Assets);
    }

    [Theory]
    [InlineData("-999", double.NaN)]
    [InlineData("-77", double.NaN)]
    [InlineData("9999.99", double.NaN)]
    [InlineData("99", 99)]
    [InlineData("-9", -9)]
    public void A_code_among_scores_is_a_missing_one(string written, double expected) =>
        Assert.Equal([12, expected, 31], ScoreTable.Read(Save($"asset,score\nA,12\nB,{written}\nC,31")).Esg.Rows[0]);

    [Theory]
    [InlineData("score", 40, -1, "their order reverses")]
    [InlineData("score", 0, 10, "all scores jump")]
    [InlineData("carbon", 0, 1000, "every 'carbon' is multiplied by about")]
    [InlineData("carbon", 40, -1, "")]
    [InlineData("score", 1, 1.1, "")]
    public void A_change_of_scale_or_unit_stops_the_run(string changed, double shift, double factor, string finding)
    {
        var rows = from row in Enumerable.Range(0, Months.Length)
                   from asset in Enumerable.Range(0, 5)
                   let usual = 10 + 5 * asset
                   select FormattableString.Invariant($"{Months[row]:O},S{asset},{usual},{(row < 20 ? usual : shift + factor * usual)}");
        var scores = ScoreTable.Read(Save($"date,asset,{(changed == "score" ? "carbon" : "score")},{changed}\n{string.Join('\n', rows)}"));

        Exception failure = Record.Exception(() => ScaleBreaks.Refuse(scores, DateRange.Always, new("scores")));

        Assert.Equal(finding == "", failure is null);
        Assert.Contains(finding, failure?.Message ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fyear,asset,group / 2012,A,eq / 2012,B,fi / 2013,A,fi / 2013,B,eq", "'fyear'")]
    [InlineData("updated,asset,group / J,A,eq / J,B,fi / F,A,fi / F,B,eq", "'updated'")]
    [InlineData("asset,group,start,end / A,eq,2020-01-01,J / B,eq,F, / C,fi,2020-01-01,", "'end'")]
    public void A_group_whose_members_change_stops_the_run(string text, string column) =>
        AssertRefused(() => GroupTable.Read(Save(Expand(text))).Members("eq", ["A", "B", "C"]), $"differ by date, under {column}");

    [Theory]
    [InlineData("asset,group,member / A,eq,1 / B,eq,0 / C,eq,1")]
    [InlineData("asset,group,updated / A,eq,J / B,fi,J / C,eq,F")]
    public void A_group_s_other_columns_are_understood(string text) =>
        Assert.Equal(["A", "C"], GroupTable.Read(Save(Expand(text))).Members("eq", ["A", "B", "C"]));

    [Fact]
    public void A_note_is_given_once_for_all_files_and_those_that_could_change_the_answer_come_first()
    {
        foreach (DateOnly day in Months)
        {
            Save($"ticker,sector,value,put/call\nA,x,{700 + day.Month},\nB,y,300,\nB,y,50,Put", $"fund {day:O}.csv");
        }

        IReadOnlyList<string> notes = HoldingsTable.Read(Folder).Notes;

        Assert.Equal(2, notes.Count);
        Assert.Contains("left out 30 rows of options", notes[0], StringComparison.Ordinal);
        Assert.Contains("did not use 1 column: 'sector'", notes[1], StringComparison.Ordinal);
    }

    private static double[] Means(InvestorData data) => [.. data.History.Decisions.SelectMany(decision => decision.Market.MeanValues)];

    private static string Rebalanced(DateOnly[] days = null) =>
        Wide("A,B,C", (days ?? Months)[FirstHeld..], Array.ConvertAll(Months[FirstHeld..], _ => new[] { 0.5, 0.3, 0.2 }));

    /// <summary>The values of ten shares of each, at the prices as they now are.</summary>
    private string LeftAlone() =>
        Wide("A,B,C", Months[FirstHeld..], Array.ConvertAll(prices[FirstHeld..], row => Array.ConvertAll(row[..3], price => 10 * price)));

    private InvestorData Read(string holdings, ReadOptions options = null, DateOnly[] priceDays = null) => InvestorData.Read(
        Save(holdings, "holdings.csv"),
        Save(Wide("A,B,C,D", priceDays ?? Months, prices), "prices.csv"),
        options: (options ?? new()) with { Window = 12 });
}
