using System.IO.Compression;

namespace InversePortfolio.Data.Tests;

public class LimitTests : Scratch
{
    [Fact]
    public void A_huge_file_is_refused_before_it_is_read()
    {
        string path = Save("");
        using (var file = File.OpenWrite(path))
        {
            file.SetLength(Limits.FileBytes + 1);
        }

        Assert.InRange(Allocated(() => AssertRefused(() => PriceTable.Read(path), "limit of 200 MB")), 0, 1_000_000);
    }

    [Fact]
    public void A_workbook_that_claims_to_unpack_to_gigabytes_is_refused()
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry("xl/sharedStrings.xml").Open();
            entry.WriteByte(1);
        }

        // The unpacked size is at offset 24 of the entry's record in the central directory.
        byte[] bytes = packed.ToArray();
        BitConverter.GetBytes(2_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        AssertRefused(() => PriceTable.Read(Save(bytes)), "unpacked, is over the limit");
    }

    [Fact]
    public void Too_many_rows_are_refused() => AssertRefused(() => Prices(new string('\n', Limits.Rows + 1)), "limit of 5,000,000 rows");

    [Fact]
    public void Too_many_cells_are_refused_before_any_is_made()
    {
        string path = Save(string.Concat(Enumerable.Repeat(new string(',', 10_000) + '\n', 2001)));
        Assert.InRange(Allocated(() => AssertRefused(() => PriceTable.Read(path), "limit of 20,000,000 cells")), 0, 100_000_000);
    }

    [Fact]
    public void A_filing_with_too_many_tags_is_refused_before_it_is_parsed() =>
        AssertRefused(() => HoldingsTable.Read(Save("<informationTable>" + new string('<', Limits.Tags))), "limit of 5,000,000 tags");

    [Fact]
    public void One_long_text_that_all_rows_share_counts_for_each()
    {
        var grid = new Grid(new("shared.parquet"));
        Cell[] row = [new(new('x', 100_000))];

        var failure = Record.Exception(() => Array.ForEach([.. Enumerable.Range(1, 6000)], number => grid.Add(number, row)));

        Assert.Contains("unpacked, is over the limit of 500 MB", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_assets_are_refused() =>
        AssertRefused(() => AssetPanel.Empty(new("prices"), Names(Limits.Assets + 1).Split(','), []), "limit of 100,000 assets");

    [Fact]
    public void A_small_long_file_cannot_ask_for_a_huge_table()
    {
        var rows = Weekdays("1950-01-02", 12_000).SelectMany((day, index) => new[] { $"{day:O},X{index % 1999},1\n", $"{day:O},Y,1\n" });
        AssertRefused(() => Prices("date,asset,price\n" + string.Concat(rows)), "limit of 20,000,000 cells");
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(1, 10)]
    public void Memory_grows_in_step_with_the_file(int timesDates, int timesAssets)
    {
        long small = AllocatedFor(1000, 10), large = AllocatedFor(1000 * timesDates, 10 * timesAssets);
        Assert.InRange(large, small, 12 * small);

        long AllocatedFor(int dates, int assets)
        {
            string path = Save(Wide(Names(assets), Weekdays("1980-01-01", dates), Walks(dates, assets)));
            return Allocated(() => PriceTable.Read(path));
        }
    }

    private static string Names(int count) => string.Join(',', Enumerable.Range(0, count).Select(asset => $"X{asset}"));

    private static long Allocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
