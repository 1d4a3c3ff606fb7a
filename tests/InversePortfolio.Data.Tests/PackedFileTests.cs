using System.IO.Compression;
using System.Text;

namespace InversePortfolio.Data.Tests;

/// <summary>Old workbooks and archives.</summary>
public class PackedFileTests : Scratch
{
    private const string Closes = "Date,Open,Close\n2024-01-30,1,2\n2024-01-31,2,3\n";

    private static readonly string Book = Fixture("book.xls");

    [Fact]
    public void An_xls_sheet_is_read_and_its_errors_are_not_taken_for_empty_cells()
    {
        Assert.Equal("date,A,B\n2024-01-31,1234.5,20\n2024-02-29,1.234,21.5\n", Csv(PriceTable.Read(Book)));
        AssertRefused(() => HoldingsTable.Read(Book), "row 3: '#REF!' under 'B'");
    }

    [SkippableFact]
    public void An_index_history_from_MSCI_is_read_with_no_flag()
    {
        var prices = PriceTable.Read(Needs.Shared("data/layouts/msci_historyIndex.xls"));
        Assert.Equal(["WORLD Standard (Large+Mid Cap)"], prices.Assets);
        Assert.Equal((566, Day("1969-12-31"), Day("2017-01-31")), (prices.Dates.Count, prices.Dates[0], prices.Dates[^1]));
        Assert.Equal(100, prices[0, 0]);
        Assert.Equal(17.924, prices[565, 0] / prices[0, 0], 3);
    }

    [Fact]
    public void A_packed_table_is_named_after_the_file_within()
    {
        const string expected = "date,SPY\n2024-01-30,2\n2024-01-31,3\n";
        Assert.Equal(expected, Csv(PriceTable.Read(Save(Gzip(Closes), "SPY.csv.gz"))));
        Assert.Equal(expected, Csv(PriceTable.Read(Save([.. Gzip(Closes[..20]), .. Gzip(Closes[20..])], "SPY.csv.gz"))));
        byte[] zip = Zip(("data/SPY.csv", Closes), ("README.txt", "Hello"), ("__MACOSX/._SPY.csv", "?"));
        Assert.Equal(expected, Csv(PriceTable.Read(Save(zip, "download.zip"))));
    }

    [Fact]
    public void A_folder_s_archives_are_read_unless_they_lie_beside_their_contents()
    {
        Save(Closes, "A.csv");
        Save(Gzip(Closes), "A.csv.gz");
        Save(Gzip(Closes), "B.csv.gz");
        Save(Zip(("C.csv", Closes)), "C.zip");
        Save(Zip(("A.csv", Closes), ("B.csv", Closes)), "all.zip");
        var prices = PriceTable.Read(Folder);
        Assert.Equal(["A", "B", "C"], prices.Assets);
        AssertNoted(prices.Notes, "did not read 'A.csv.gz' and 'all.zip'");
        AssertRefused(() => PriceTable.Read(Path.Combine(Folder, "all.zip")), "holds 'A.csv' and 'B.csv'. Unpack it");
    }

    [Fact]
    public void A_cut_or_damaged_file_is_never_read_as_a_shorter_one()
    {
        string text = Wide("A,B", Weekdays("2024-01-01", 30), Walks(30, 2));
        var random = new Random(1);
        foreach (byte[] packed in new[] { Gzip(text), Zip(("A.csv", text)) })
        {
            for (int trial = 0; trial < 200; trial++)
            {
                byte[] damaged = trial % 2 == 0 ? packed[..random.Next(4, packed.Length)] : [.. packed];
                damaged[random.Next(3, damaged.Length)] ^= (byte)(trial % 2 == 0 ? 0 : 16);
                var failure = Record.Exception(() => Assert.Equal(text, Csv(PriceTable.Read(Save(damaged)))));
                Assert.True(failure is null or InputException, failure?.ToString());
            }
        }
    }

    [Fact]
    public void The_limit_of_a_file_holds_once_it_is_unpacked()
    {
        byte[] member = Gzip(new string(' ', 1_000_000));
        byte[] bomb = [.. Enumerable.Repeat(member, 201).SelectMany(bytes => bytes)];
        AssertRefused(() => PriceTable.Read(Save(bomb, "big.csv.gz")), "big.csv.gz, unpacked, is over the limit of 200 MB");
    }

    private static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return packed.ToArray();
    }
}
