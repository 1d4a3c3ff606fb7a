using Parquet;
using Parquet.Schema;

namespace InversePortfolio.Data.Tests;

/// <summary>Parquet, from files that pandas and Arrow wrote, and the statistical packages' own formats.</summary>
public class ParquetTests : Scratch
{
    [Fact]
    public void A_pandas_index_keeps_its_local_dates_and_numbers_are_exact() => Assert.Equal(
        "date,A,B\n2024-01-30,1.234,2.1\n2024-01-31,1.235,2.2\n2024-02-01,,2.3\n", Csv(PriceTable.Read(Fixture("prices-by-pandas.parquet"))));

    [Fact]
    public void Row_groups_dictionaries_decimals_and_nulls_are_read_and_lists_are_named()
    {
        var table = HoldingsTable.Read(Fixture("holdings-by-arrow.parquet"));
        Assert.Equal("date,A,B\n2024-01-31,0.75,0.25\n2024-02-29,0.5,0.5\n", Csv(table));
        AssertNoted(table.Notes, "columns of lists or records: 'tags'");
    }

    [Theory]
    [InlineData("delta-and-halves.parquet")]
    [InlineData("zone-by-arrow.parquet")]
    public void Any_encoding_and_a_zone_that_only_arrow_names_are_read(string file) =>
        Assert.Equal("date,A,B\n2024-01-30,10,2.5\n2024-01-31,11,2.25\n2024-02-01,12,2.75\n", Csv(PriceTable.Read(Fixture(file))));

    [Fact]
    public void A_file_that_is_cut_short_is_refused() =>
        AssertRefused(() => PriceTable.Read(Save(File.ReadAllBytes(Fixture("prices-by-pandas.parquet"))[..^50])), "Parquet", "cut short");

    [Fact]
    public async Task Too_many_rows_are_refused_from_the_index()
    {
        var field = new DataField<bool>("flag");
        using var packed = new MemoryStream();
        await using (ParquetWriter writer = await ParquetWriter.CreateAsync(new(field), packed))
        {
            using ParquetRowGroupWriter rows = writer.CreateRowGroup();
            await rows.WriteAsync(field, new ReadOnlyMemory<bool>(new bool[Limits.Rows + 1]));
        }

        AssertRefused(() => PriceTable.Read(Save(packed.ToArray())), "limit of 5,000,000 rows");
    }

    [Theory]
    [InlineData("old.dta", "r\u0002\u0001\0", "export delimited")]
    [InlineData("data.sas7bdat", "\0\0\0\0", "proc export")]
    [InlineData("data.csv", "HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "SAS files")]
    public void A_statistical_package_s_file_is_refused_with_the_way_to_export_it(string name, string start, string advice)
    {
        Save(start, name);
        AssertRefused(() => PriceTable.Read(Folder), name, advice);
    }
}
