using System.IO.Compression;

using ClosedXML.Excel;

namespace InversePortfolio.Data.Tests;

public class WorkbookTests : Scratch
{
    [Fact]
    public void Typed_cells_are_exact_and_text_cells_follow_their_own_decimal_mark()
    {
        string path = Book(
            ("Sheet1", [["My prices"], [], ["Date", "A", "B"], [new DateTime(2024, 1, 30), 1.234, "2,5"], [45322, 1.235, "2,75"]]));
        Assert.Equal("date,A,B\n2024-01-30,1.234,2.5\n2024-01-31,1.235,2.75\n", Csv(PriceTable.Read(path)));
    }

    [Fact]
    public void A_date_shown_without_its_day_is_a_month()
    {
        string path = Book(("Sheet1", [["Month", "A"], [new DateTime(2024, 2, 1), 5]]));
        Assert.Equal([Day("2024-02-01")], PriceTable.Read(path).Dates);
        using (var book = new XLWorkbook(path))
        {
            book.Worksheet(1).Cell("A2").Style.NumberFormat.Format = "mmm-yy";
            book.Save();
        }

        Assert.Equal([Day("2024-02-29")], PriceTable.Read(path).Dates);
    }

    [Fact]
    public void Midnights_that_were_converted_to_utc_move_on_as_they_do_in_text()
    {
        DateOnly[] days = Weekdays("2024-01-04", 4);
        var rows = days.Select(day => new XLCellValue[] { day.ToDateTime(TimeOnly.MinValue).AddHours(-1), 10 });

        Assert.Equal(days, PriceTable.Read(Book(("Sheet1", [["date", "A"], .. rows]))).Dates);
    }

    [Fact]
    public void Of_several_sheets_the_one_named_for_the_job_or_after_the_path_is_read()
    {
        string path = Book(("Holdings", [["date", "A"], ["2024-01-31", 1]]), ("Prices", [["date", "A"], ["2024-01-31", 2]]), ("Empty", []));
        Assert.Equal(2, PriceTable.Read(path)[0, 0]);
        Assert.Equal(1, PriceTable.Read(path + "#holdings")[0, 0]);
        AssertRefused(() => PriceTable.Read([path], new() { Returns = true }), "'Holdings' and 'Prices'", "#SHEET");
    }

    [Fact]
    public void A_benchmark_and_forecasts_may_be_sheets_too()
    {
        string path = Book(("Policy", [["asset", "weight"], ["A", 0.6], ["B", 0.4]]), ("Views", [["asset", "forecast"], ["A", 0.07]]));

        MarketFiles files = new MarketFiles(null, null, null, new()).WithBenchmark($"{path}#Policy").WithForecasts($"{path}#Views");

        Assert.Equal([0.6, 0.4], files.Policy.Of(null).Weights[0]);
        Assert.Equal([0.07], files.Forecasts.Rows[0]);
    }

    [Fact]
    public void A_sheet_of_remarks_does_not_make_a_workbook_ambiguous()
    {
        var prices = PriceTable.Read(Book(("Read me", [["Source", "a bank"]]), ("Sheet1", [["date", "A"], ["2024-01-31", 2]])));
        Assert.Equal(2, prices[0, 0]);
        AssertNoted(prices.Notes, "read the sheet 'Sheet1'");
    }

    [Theory]
    [InlineData(XLError.DivisionByZero, "row 3: '#DIV/0!' under 'B'")]
    [InlineData(XLError.NoValueAvailable, "row 3: '#N/A' under 'B'")]
    public void A_formula_error_is_not_taken_for_an_empty_position(XLError error, string cause)
    {
        string path = Book(("Sheet1", [["date", "A", "B"], ["2024-01-31", 5000, 5000], ["2024-02-29", 6000, error]]));
        AssertRefused(() => HoldingsTable.Read(path), cause);
    }

    [Fact]
    public void Holdings_may_have_a_sheet_per_date()
    {
        string path = Book(
            ("Notes", [["By a bank"]]),
            ("Jan 2024", [["ticker", "value"], ["A", 750], ["B", 250]]),
            ("Feb 2024", [["ticker", "value"], ["A", 500], ["B", 500]]));
        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n2024-02-29,0.5,0.5\n", Csv(HoldingsTable.Read(path)));
    }

    [Fact]
    public void A_damaged_workbook_is_refused()
    {
        byte[] bytes = File.ReadAllBytes(Book(("Sheet1", [["date", "A"], ["2024-01-31", 1]])));
        AssertRefused(() => PriceTable.Read(Save(bytes[..(bytes.Length / 2)], "cut.xlsx")), "cut.xlsx", "damaged");
    }

    [Theory]
    [InlineData("<x:f>1+1</x:f><x:v></x:v>")]
    [InlineData("<x:f>1+1</x:f><x:v />")]
    [InlineData("<x:f t=\"shared\" si=\"0\"/>")]
    public void A_formula_with_no_stored_value_is_not_taken_for_an_empty_cell(string formula)
    {
        string path = Book(("Sheet1", [["date", "A", "B"], ["2024-01-31", 6000, 4000], ["2024-02-29", 5000, 5000]]));
        Edit(path, "xl/worksheets/sheet1.xml", "<x:v>4000</x:v>", formula);
        AssertRefused(() => HoldingsTable.Read(path), "row 2: the formula under 'B' has no stored value");
        AssertRefused(() => PriceTable.Read(path), "row 2: the formula under 'B' has no stored value");
    }

    [Fact]
    public void A_formula_s_zero_counts_unless_the_workbook_was_never_calculated()
    {
        string path = Book(("Sheet1", [["date", "A", "B"], ["2024-01-31", 6000, 4000]]));
        Edit(path, "xl/worksheets/sheet1.xml", "<x:v>4000</x:v>", "<x:f>1-1</x:f><x:v>0</x:v>");
        Assert.Equal("date,A,B\n2024-01-31,1,0\n", Csv(HoldingsTable.Read(path)));
        Edit(path, "xl/workbook.xml", "<x:calcPr ", "<x:calcPr fullCalcOnLoad=\"1\" ");
        AssertRefused(() => HoldingsTable.Read(path), "no stored value");
    }

    [Fact]
    public void A_strict_workbook_is_named_with_the_way_to_save_it()
    {
        string path = Book(("Sheet1", [["date", "A"], ["2024-01-31", 1]]));
        Edit(path, "xl/workbook.xml", "schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml");
        AssertRefused(() => PriceTable.Read(path), "Strict Open XML", "save it as 'Excel Workbook");
    }

    [Fact]
    public void A_protected_workbook_that_needs_no_password_is_read_with_its_errors()
    {
        string path = Fixture("protected.xls");
        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n2024-02-29,0.5,0.5\n", Csv(HoldingsTable.Read($"{path}#Sound")));
        AssertRefused(() => HoldingsTable.Read($"{path}#Broken"), "is not a holding");
    }

    private static void Edit(string path, string part, string old, string replacement)
    {
        using ZipArchive book = ZipFile.Open(path, ZipArchiveMode.Update);
        using Stream stream = book.GetEntry(part).Open();
        string text = new StreamReader(stream).ReadToEnd();
        Assert.Contains(old, text, StringComparison.Ordinal);
        stream.SetLength(0);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(text.Replace(old, replacement)));
    }

    private string Book(params (string Name, XLCellValue[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            var sheet = book.AddWorksheet(name);
            foreach (var (row, cells) in rows.Index())
            {
                foreach (var (column, value) in cells.Index())
                {
                    sheet.Cell(row + 1, column + 1).Value = value;
                }
            }
        }

        string path = Path.Combine(Folder, "book.xlsx");
        book.SaveAs(path);
        return path;
    }
}
