using System.Text;

namespace InversePortfolio.Data.Tests;

public class TableTests : Scratch
{
    private const string Clean = "date,A,B\n2024-01-30,1234.5,20\n2024-01-31,1240.25,21.5\n";

    [Theory]
    [InlineData("date;A;B\r\n2024-01-30;1234,5;20\r\n2024-01-31;1.240,25;21,5")]
    [InlineData("date\tA\tB\r2024-01-30\t1 234,5\t20\r2024-01-31\t1\u00A0240,25\t21,5\r")]
    [InlineData("date|A|B\n2024-01-30|1'234.5|20\n2024-01-31|1’240.25|21.5\n")]
    [InlineData("sep=;\ndate;A;B\n2024-01-30;1,234.50;20\n2024-01-31;1,240.25;21.5\n")]
    [InlineData("\"date\", \"A\", \"B\"\n\"2024-01-30\", \"$1,234.50\", \"20 EUR\"\n\"2024-01-31\", \"$1,240.25\", \"２１.５\"\n")]
    [InlineData("date,A,B\n2024-01-30,1.2345E+03,+20\n2024-01-31,1240.25,2.15e1\n")]
    [InlineData("Prices, daily\nAccount,12345\nDate,2024-02-01\n\n DATE ,A , B\n\n2024-01-31,1240.25,21.5\n  \n2024-01-30,1234.5,20\n,,\n")]
    [InlineData("A,B,Date\n1234.5,20,2024-01-30\n1240.25,21.5,2024-01-31\nTotal,41.5,\n")]
    [InlineData(",Funds,Funds\ndate,A,B,\n,USD,USD,\n2024-01-30,1234.5,20,\n2024-01-31,1240.25,21.5,\nSource: a bank\n")]
    [InlineData("date,A,B\n2024-01-30,1234.5,20\n\ndate,A,B\n2024-01-31,1240.25,21.5\n")]
    [InlineData(",date,A,Empty,B,Comment\n0,2024-01-30,1234.5,,20,fine\n1,2024-01-31,1240.25,,21.5,\"two\nlines\"\n")]
    [InlineData("date,A,B,Total\n2024-01-30,1234.5,20,1254.5\n2024-01-31,1240.25,21.5,1261.75\n")]
    [InlineData("Stichtag,A,B\n2024-01-30,1234.5,20\n2024-01-31,1240.25,21.5\n2024-01-31,1240.25,21.5\n")]
    [InlineData("asset,2024-01-30,2024-01-31\nA,1234.5,1240.25\nB,20,21.5\n")]
    [InlineData("Ticker,Date,Open,Close\nA,2024-01-30,1,1234.5\nB,2024-01-30,1,20\nb,2024-01-31,1,21.5\nA,2024-01-31,1,1240.25\n")]
    [InlineData("Price,Close,Close,Open,Open\nTicker,A,B,A,B\nDate,,,,\n2024-01-30,1234.5,20,1,1\n2024-01-31,1240.25,21.5,1,1\n")]
    [InlineData("Ticker,A,A,B,B\nPrice,Open,Close,Open,Close\nDate,,,,\n2024-01-30,1,1234.5,1,20\n2024-01-31,1,1240.25,1,21.5\n")]
    public void A_file_as_people_save_it_reads_like_the_clean_one(string text) => Assert.Equal(Clean, Csv(Prices(text)));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("date,A,B\n", "found no table")]
    [InlineData("2024-01-29,1.5,2\n2024-01-30,1.5,2\n2024-01-31,1.5,2\n", "row 1: this should be the row of headings")]
    [InlineData("date,A\n2024-01-30,1,5\n", "row 2: '5' is in column 3, which has no heading")]
    [InlineData("date,A\n2024-01-30,1\n2024-01-31,about 2\n", "row 3: 'about 2' under 'A' is not a number")]
    [InlineData("date,A\n2024-01-30,1\n2024-01-31,Infinity\n", "'Infinity' under 'A' is not a number")]
    [InlineData("date,A\n2024-01-30,1\n2024-01-31,#DIV/0!\n", "'#DIV/0!' under 'A' is not a number")]
    [InlineData("date,A\n2024-01-30,1\n2024-01-31,\"1,23,4\"\n", "'1,23,4' under 'A' is not a number")]
    [InlineData("date;A\n2024-01-30;1.5\n2024-01-31;1,5\n", "'1.5' in row 2 has a decimal point, but '1,5' in row 3")]
    [InlineData("date,A\n2024-02-30,1\n2024-03-01,2\n", "row 2: '2024-02-30' is not a date")]
    [InlineData("date,A\n2024-01-30,1\n,2\n", "row 3: '' is not a date")]
    [InlineData("date,A\n13/01/2024,1\n01/14/2024,2\n", "'01/14/2024' in row 3 cannot be day-first")]
    [InlineData("date,A\n2024-01-30,1\n2024-01-30,2\n", "row 3: 2024-01-30 is also in row 2")]
    [InlineData("date,A,a\n2024-01-30,1,2\n", "two columns are for 'A'")]
    [InlineData("date,A,Note\n2024-01-30,1,\"oops\n2024-01-31,2,\n2024-02-01,2,\n", "quotation mark")]
    [InlineData("%PDF-1.7\n", "neither text nor an Excel workbook")]
    public void A_faulty_file_is_refused_with_its_name_and_the_cause(string text, string cause) =>
        AssertRefused(() => Prices(text), "file.csv", cause);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Names_survive_every_encoding(string name, bool marked)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(name);
        var prices = PriceTable.Read(
            Save([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("date;Nestlé\n2024-01-31;12,5 €\n")]));
        Assert.Equal("date,Nestlé\n2024-01-31,12.5\n", Csv(prices));
    }

    [Fact]
    public void A_code_page_can_be_named()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string path = Save(Encoding.GetEncoding(1251).GetBytes("date,Сбер\n2024-01-31,12\n"));
        Assert.Equal(["Сбер"], PriceTable.Read([path], new() { Encoding = "windows-1251" }).Assets);
        AssertRefused(() => PriceTable.Read([path], new() { Encoding = "klingon" }), "'klingon' is not an encoding");
    }

    [Theory]
    [InlineData("2024/1/31")]
    [InlineData("1/31/2024")]
    [InlineData("31/01/2024")]
    [InlineData("31.1.2024")]
    [InlineData("31-Jan-24")]
    [InlineData("31JAN2024")]
    [InlineData("Wednesday, January 31st, 2024")]
    [InlineData("31. Januar 2024")]
    [InlineData("31 de enero de 2024")]
    [InlineData("2024年1月31日")]
    [InlineData("20240131")]
    [InlineData("20240131.0")]
    [InlineData("45322")]
    [InlineData("45322.75")]
    [InlineData("2024-01-31T23:30:00-08:00")]
    [InlineData("2024-01-31 00:00:00+09:00")]
    [InlineData("2024-01-31T00:00:00.000Z")]
    [InlineData("1/31/2024 4:00 PM EST")]
    [InlineData("202401")]
    [InlineData("2024-01")]
    [InlineData("01/2024")]
    [InlineData("2024M01")]
    [InlineData("Jan-24")]
    [InlineData("janv. 2024")]
    public void Every_spelling_of_a_date_gives_the_local_day(string date) =>
        Assert.Equal([Day("2024-01-31")], Prices($"date;A\n{date};1\n").Dates);

    [Theory]
    [InlineData("01/02/2024 13/02/2024", "2024-02-01")]
    [InlineData("01/02/2024 01/13/2024", "2024-01-02")]
    [InlineData("01.02.2024 01.03.2024", "2024-02-01")]
    [InlineData("31/01/10 28/02/10 31/03/10", "2010-01-31")]
    [InlineData("2023-Q4 2024-Q1", "2023-12-31")]
    public void The_whole_column_decides_the_order_of_a_date(string dates, string first) =>
        Assert.Equal(Day(first), Prices("date,A\n" + string.Concat(dates.Split(' ').Select(date => $"{date},1\n"))).Dates[0]);

    [Theory]
    [InlineData("01/02/2024 01/03/2024", DateOrder.DayFirst, "--dates day-first", "2024-02-01")]
    [InlineData("01/02/2024 01/03/2024", DateOrder.MonthFirst, "--dates month-first", "2024-01-02")]
    [InlineData("10/01/31 10/02/28 10/03/31", DateOrder.YearFirst, "--dates year-first", "2010-01-31")]
    public void Ambiguous_dates_name_the_option_that_settles_them(string dates, DateOrder order, string option, string first)
    {
        string text = "date,A\n" + string.Concat(dates.Split(' ').Select(date => $"{date},1\n"));
        AssertRefused(() => Prices(text), "row 2", option);
        Assert.Equal(Day(first), Prices(text, new() { Dates = order }).Dates[0]);
    }

    [Theory]
    [InlineData("date;A\n2024-01-31;1.234\n", 1.234, 1234)]
    [InlineData("date,A\n2024-01-31,\"1,234\"\n", 1234, 1.234)]
    public void Ambiguous_numbers_name_the_option_that_settles_them(string text, double withPoint, double withComma)
    {
        AssertRefused(() => Prices(text), "row 2", "--decimal-mark");
        Assert.Equal(withPoint, Prices(text, new() { DecimalMark = DecimalMark.Point })[0, 0]);
        Assert.Equal(withComma, Prices(text, new() { DecimalMark = DecimalMark.Comma })[0, 0]);
    }

    [Theory]
    [InlineData("12.3%", 0.123)]
    [InlineData("(1,234.50)", -1234.5)]
    [InlineData("$(5.5)", -5.5)]
    [InlineData("-$5.5", -5.5)]
    [InlineData("−5.5", -5.5)]
    [InlineData("5.5-", -5.5)]
    [InlineData("₹12,34,567.5", 1234567.5)]
    [InlineData("(5.5", double.NaN)]
    [InlineData("1.5M", double.NaN)]
    [InlineData("1e999", double.NaN)]
    public void Signs_and_symbols_are_read_exactly(string text, double value) => Assert.Equal(value, Numeral.Parse(new Cell(text)).WithPoint);

    [Fact]
    public void Names_that_look_the_same_are_the_same() =>
        Assert.Equal(["Nestl\u00E9 SA"], Prices("date,\u200BNestle\u0301\u00A0SA\n2024-01-31,1\n").Assets);

    [Fact]
    public void Numbers_can_name_assets() => Assert.Equal(["10107", "7203"], Prices("date,10107,7203\n2024-01-31,1,2\n").Assets);

    [Fact]
    public void A_missing_file_is_named() =>
        AssertRefused(() => PriceTable.Read(Path.Combine(Folder, "absent.csv")), "no prices file", "absent.csv");

    [Fact]
    public void Names_stay_text_when_written_and_come_back_unchanged()
    {
        string[] names = ["<script>", "=1+1", "A&B_%", "@SUM(A1)", "'=x", "a;=b", "say \"hi\", twice"];
        string text = CsvText.ByDate(names, [Day("2024-01-31")], [[1, 2, 3, 4, 5, 6, 7]]);
        Assert.StartsWith("date,<script>,'=1+1,A&B_%,'@SUM(A1),''=x,\"a;=b\",", text, StringComparison.Ordinal);
        Assert.Equal(names, Prices(text).Assets);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_no_draft()
    {
        string path = Save("old");
        AssertRefused(() => { AtomicFile.Write(path, _ => throw new IOException("Disk full.")); return path; }, "Disk full");
        Assert.Equal([path], Directory.GetFiles(Folder));
        Assert.Equal("old", File.ReadAllText(path));
    }
}
