namespace InversePortfolio.Data.Tests;

public class PriceTests : Scratch
{
    private static readonly ReadOptions AsReturns = new() { Returns = true };

    [SkippableTheory]
    [InlineData("dotted_dates_bond_index", null, 494, "1985-01-31", "2026-02-27", 1)]
    [InlineData("investing_en_SP500", null, 299, "2022-07-19", "2023-09-25", -1)]
    [InlineData("nasdaq_HistoricalQuotes_AAPL", null, 299, "2019-03-27", "2020-06-02", 1)]
    [InlineData("stooq_spy_us_d", null, 5260, "2005-02-25", "2026-01-23", 4)]
    [InlineData("yahoo_classic_nulls_NSEI", null, 695, "2007-09-17", "2010-07-21", 5)]
    [InlineData("yfinance_multiindex_EEM", "EEM", 252, "2024-01-02", "2024-12-31", 1)]
    [InlineData("yfinance_tz_EWG", null, 662, "2022-01-03", "2024-08-21", 5)]
    public void Each_vendor_layout_gives_its_best_close(string file, string? ticker, int count, string first, string last, int column)
    {
        string path = Needs.Shared($"data/layouts/{file}.csv");
        var prices = PriceTable.Read(path);
        Assert.Equal([ticker ?? file], prices.Assets);
        Assert.Equal((count, Day(first), Day(last)), (prices.Dates.Count, prices.Dates[0], prices.Dates[^1]));

        // The same column, cut out of the lines by hand. Investing.com quotes every cell.
        var cells = File.ReadLines(path).Select(line => column < 0 ? line.Split("\",\"")[1] : line.Split(',')[column]);
        var expected = cells.Select(cell => cell.Trim(' ', '$')).Where(cell => cell is [>= '0' and <= '9', ..])
            .Select(cell => double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal(expected.Order(), prices.Rows.Select(row => row[0]).Order());
    }

    [SkippableFact]
    public void The_Ken_French_file_reads_as_its_first_table_of_percent_returns()
    {
        string path = Needs.Shared("data/layouts/french_10_Industry_Portfolios.csv");
        var prices = PriceTable.Read(path);
        Assert.Equal((10, Day("1926-06-30"), Day("2020-05-31")), (prices.Assets.Count, prices.Dates[0], prices.Dates[^1]));
        Assert.Equal(File.ReadLines(path).ElementAt(12).Split(',')[1].Trim(), Guard.Show(prices[1, 0] - prices[0, 0]));
        Assert.Equal(Csv(prices), Csv(PriceTable.Read([path], AsReturns)));
        AssertNoted(prices.Notes, "only the first table");
    }

    [Fact]
    public void A_vendor_layout_in_an_unknown_language_asks_for_the_price_column()
    {
        double[] closes = [.. Walks(61, 1).Select(row => row[0])];
        double[][] rows =
            [.. closes.Zip(closes.Skip(1), (open, close) => new[] { open, Math.Max(open, close) + 1, Math.Min(open, close) - 1, close })];
        string text = Wide("Nyito,Legmagasabb,Legalacsonyabb,Zaro", Weekdays("2024-01-01", 60), rows);
        AssertRefused(() => Prices(text), "'Zaro'", "--price-column");
        AssertRefused(() => Prices(text, new() { PriceColumn = "Close" }), "no column is named 'Close'");
        Assert.Equal(closes.Skip(1), Prices(text, new() { PriceColumn = "zaro" }).Rows.Select(row => row.Single()));
    }

    [Fact]
    public void Tickers_that_sound_like_headings_stay_assets() =>
        Assert.Equal(["NAV", "LOW", "SUM", "IBM", "GE"], Prices("date,NAV,LOW,SUM,IBM,GE\n2024-01-31,1,2,3,4,5\n").Assets);

    [Fact]
    public void Files_in_a_folder_are_joined_by_date_and_named_after_themselves()
    {
        Save("Date,Close,Adj Close\n2024-01-30,9,1\n2024-01-31,9,1.5\n", "A.csv");
        Save("Date,Close\n2024-01-31,3\n2024-02-01,4\n", "B.CSV");
        Save("not a table", "~$A.xlsx");
        var prices = PriceTable.Read(Folder);
        Assert.Equal("date,A,B\n2024-01-30,1,\n2024-01-31,1.5,3\n2024-02-01,,4\n", Csv(prices));
        Assert.Equal("date,B,A\n2024-01-31,3,1.5\n", Csv(prices.Complete("B", "A")));
        Assert.Equal([3.0, 4.0], prices.ToFrame().GetColumn<double>("B").Values);
        AssertRefused(() => PriceTable.Read([Folder, Save("date,A\n2024-01-30,1\n", "wide.dat")]), "each have prices for 'A'");
    }

    [Theory]
    [InlineData("0")]
    [InlineData("-3")]
    public void A_price_must_be_positive(string price) =>
        AssertRefused(() => Prices($"date,A,B\n2024-01-30,1,2\n2024-01-31,1,{price}\n"), $"'B' on 2024-01-31 is {price}");

    [Fact]
    public void A_price_that_halves_is_noted() =>
        AssertNoted(Prices("date,A\n2024-01-30,100\n2024-01-31,50.5\n").Notes, "'A' from 100 to 50.5 on 2024-01-31");

    [Theory]
    [InlineData("0.02", "-0.01", "-0.03", "fractions")]
    [InlineData("2", "-1", "-3", "percents")]
    [InlineData("2%", "-1%", "-3%", "percents")]
    public void Returns_are_refused_as_prices_and_compound_into_an_index(string first, string second, string third, string unit)
    {
        string text = $"month,A\n2024-01,{first}\n2024-02,{second}\n2024-03,{third}\n";
        AssertRefused(() => Prices(text), "look like returns", "--returns");
        var index = Prices(text, AsReturns);
        Assert.Equal(MonthEnds("2023-12-31", 4), index.Dates);
        AssertClose([100, 102, 102 * 0.99, 102 * 0.99 * 0.97], index.Rows.Select(row => row[0]));
        AssertNoted(index.Notes, $"in {unit}");
    }

    [Fact]
    public void Returns_of_a_doubtful_size_ask_for_their_unit()
    {
        const string text = "month,Bills\n2024-01,0.4\n2024-02,0.3\n";
        AssertRefused(() => Prices(text, AsReturns), "--returns-as");
        Assert.Equal(100.4, Prices(text, new() { ReturnsAs = ReturnUnit.Percents })[1, 0], 12);
    }

    [Fact]
    public void Prices_are_refused_as_returns() =>
        AssertRefused(() => Prices(Wide("A", Weekdays("2024-01-01", 20), Walks(20, 1)), AsReturns), "look like prices");

    [Fact]
    public void No_index_is_compounded_across_a_missing_return()
    {
        var index = Prices("month,A,B\n202401,1,1\n202402,-99.99,1\n202403,2,1\n202404,-2,1\n", AsReturns);
        Assert.Equal([double.NaN, double.NaN, 100, 102], index.Rows.Take(4).Select(row => row[0]));
        AssertNoted(index.Notes, "'A' from 2024-03-31 to 2024-04-30");
    }
}
