namespace InversePortfolio.Data.Tests;

public class HoldingsTests : Scratch
{
    private readonly List<string> notes = [];

    [Theory]
    [InlineData("date,A,B,C\n2024-01-31,0.5,0.3,0.2\n2024-02-29,0.25,0.75,0\n", "read as fractions")]
    [InlineData("month,A,B,C\n2024-02,25,75,\n2024-01,50,30,20\n", "read as percents")]
    [InlineData("date;A;B;C;Total\n2024-01-31;50,0%;30,0%;20,0%;100%\n2024-02-29;25,0%;75,0%;-;100%\n", "'Total', which is the sum")]
    [InlineData("date,A,B,C\n2024-01-31,5000,3000,2000\n2024-02-29,3000,9000,0\n", "read as market values")]
    [InlineData("date,A,B,C\n2024-01-31,$50,$30,$20\n2024-02-29,$30,$90,$0\n", "read as market values")]
    [InlineData("date,asset,weight\n2024-01-31,A,0.5\n2024-01-31,B,0.3\n2024-01-31,C,0.2\n2024-02-29,b,0.75\n2024-02-29,A,0.25\n", "a row per date and asset")]
    [InlineData("Date,Ticker,Shares,Market Value\n2024-01-31,A,1,500\n,B,1,300\n,C,1,200\n,Total,3,1000\n2024-02-29,A,1,250\n,B,1,750\n", "one above")]
    [InlineData("Fund,Jan 2024,Feb 2024\nA,50,25\nB,30,75\nC,20,0\nTotal,100,100\n", "each column under a date")]
    public void Every_layout_and_unit_gives_the_same_weights_and_says_how_it_was_read(string text, string reading)
    {
        var holdings = Read(text);
        string clean = CsvText.ByDate(holdings.Assets, holdings.Dates.Days, holdings.Weights);
        Assert.Equal("date,A,B,C\n2024-01-31,0.5,0.3,0.2\n2024-02-29,0.25,0.75,0\n", clean);
        AssertNoted(notes, reading);
    }

    [Theory]
    [InlineData("date,A,B\n2024-01-31,50,50\n2024-02-29,50,45\n", "on 2024-02-29 sum to 95, not 100")]
    [InlineData("date,A,B\n2024-01-31,0.5,0.3\n2024-02-29,0.5,0.3\n", "such as cash")]
    [InlineData("date,A,B\n2024-01-31,5000,5000\n2024-02-29,,\n2024-03-31,5000,5000\n", "on 2024-02-29 sum to 0")]
    [InlineData("date,A,B\n2024-01-31,5000,5000\n2024-02-29,n/a,5000\n", "'n/a' under 'A' is not a holding")]
    [InlineData("date,A,B\n2024-01-31,$500,€500\n2024-02-29,$500,€500\n", "several currencies")]
    [InlineData("date,A,B\n2024-01-31,0.5,0.5\n", "a starting position followed by at least one decision")]
    [InlineData("date,asset,shares\n2024-01-31,A,5\n2024-01-31,B,5\n", "numbers of shares are not weights")]
    [InlineData("date,asset,weight\n2024-01-31,A,0.5\n2024-01-31,A,0.5\n", "row 3: 'A' on 2024-01-31 is also in row 2")]
    [InlineData("date,A,B,Total\n2024-01-31,500,500,1000\n2024-02-29,500,50,1000\n2024-03-31,500,500,1000\n", "'Total' on 2024-02-29 is 1000")]
    public void Holdings_that_do_not_add_up_are_refused(string text, string cause) => AssertRefused(() => Read(text), cause);

    [Fact]
    public void Small_amounts_of_money_need_saying_so()
    {
        const string millions = "date,A,B\n2024-01-31,60,20\n2024-02-29,45,45\n";
        AssertRefused(() => Read(millions), "--holdings-as values");
        Assert.Equal([0.75, 0.25], Read(millions, new() { HoldingsAs = HoldingUnit.Values }).Weights[0]);
    }

    [Fact]
    public void A_company_called_Total_is_kept() =>
        Assert.Equal(["Shell", "BP", "Total"], Read("date,Shell,BP,Total\n2024-01-31,50,30,20\n2024-02-29,40,30,30\n").Assets);

    [Fact]
    public void A_rounded_row_is_rescaled_without_moving_weights_off_their_bounds()
    {
        var holdings = Read("date,A,B,C,D\n2024-01-31,25,25,25,25\n2024-02-29,40,0,30,29\n", new() { Bounds = new(0, 0.4) });
        AssertClose([0.4, 0, 0.6 * 30 / 59, 0.6 * 29 / 59], holdings.Weights[1]);
        AssertNoted(notes, "rescaled 1 row whose sum is off by up to 1%");
    }

    [Fact]
    public void Negative_weights_need_a_negative_minimum()
    {
        const string text = "date,A,B\n2024-01-31,0.5,0.5\n2024-02-29,1.2,-0.2\n";
        AssertRefused(() => Read(text), "'B' on 2024-02-29 has the weight -0.2", "--min-weight");
        Assert.Equal([1.2, -0.2], Read(text, new() { Bounds = new(-0.5, 1.5) }).Weights[1]);
    }

    [Theory]
    [InlineData("50,50 50,50", 0.01)]
    [InlineData("33,67 41,59", 0.01)]
    [InlineData("33.3,66.7 41,59", 0.001)]
    [InlineData("5,95 10,90 25,75 40,60", 0.05)]
    [InlineData("0.123456,0.876544 0.5,0.5", 1e-6)]
    [InlineData("0.3333333333333333,0.6666666666666666 0.5,0.5", 0)]
    [InlineData("1234.56,8765.44 20000,20000", 1e-6)]
    public void The_rounding_step_is_found_from_the_digits(string rows, double step)
    {
        string text = "date,A,B\n" + string.Concat(rows.Split(' ').Select((row, month) => $"2024-0{month + 1},{row}\n"));
        Assert.Equal(step, Read(text).Resolution, 15);
        Assert.Equal(0.002, Read(text, new() { Resolution = 0.002 }).Resolution);
    }

    private Holdings Read(string text, ReadOptions? options = null)
    {
        var table = HoldingsTable.Read(Save(text), options);
        notes.AddRange(table.Notes);
        table.All[0].RequireDecisions();
        return Assert.Single(table.All);
    }
}
