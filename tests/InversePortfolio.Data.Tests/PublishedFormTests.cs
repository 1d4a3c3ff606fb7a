namespace InversePortfolio.Data.Tests;

public class PublishedFormTests : Scratch
{
    private static readonly string[] Assets = ["ALDR", "BRCH", "CEDR", "DUNE"];
    private static readonly DateOnly[] Dates = MonthEnds("2023-11-30", 4);
    private static readonly double[][] Shares = [[300, 1200, 50, 0], [300, 1000, 75, 410], [120, 1000, 75, 410], [120, 640, 90, 333]];
    private static readonly double[][] SharePrices = Walks(4, 4);

    [Fact]
    [Trait("Speed", "Slow")]
    public void One_investor_in_any_published_form_is_read_exactly_or_refused_with_the_cause()
    {
        int read = 0, refused = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            var form = new PublishedForm(new Random(seed));
            (string Name, string Text)[] files = form.Write(Assets, Dates, Shares, SharePrices);
            string folder = Directory.CreateDirectory(Path.Combine(Folder, $"{seed}")).FullName;
            foreach ((string name, string text) in files)
            {
                Save(name.EndsWith(".gz", StringComparison.Ordinal)
                    ? Gzip(text)
                    : System.Text.Encoding.UTF8.GetBytes(text), $"{seed}/{name}");
            }

            var failure = Record.Exception(() => AssertExact(HoldingsTable.Read(folder), form));
            bool rightlyRefused = failure is InputException && form.Doubts.Any(failure.Message.Contains);
            Assert.True(failure is null || rightlyRefused, $"Seed {seed}: {failure?.Message}\n{form}\n{files[0].Text}");
            _ = failure is null ? read++ : refused++;
        }

        Assert.True(read > 200 && refused > 40, $"{read} were read and {refused} refused.");
    }

    private static void AssertExact(HoldingsTable table, PublishedForm form)
    {
        Assert.Equal(form.HasSecondPortfolio ? ["Main", "Other"] : [], table.Investors);
        Holdings holdings = table.All[0];
        Assert.Equal(Dates, holdings.Dates.Days);
        Assert.Equal(Assets, holdings.Assets.Order());
        foreach ((int date, double[] weights) in holdings.Weights.Index())
        {
            double[] values = [.. Shares[date].Zip(SharePrices[date], (count, price) => count * price)];
            AssertClose(values.Select(value => value / values.Sum()),
                Assets.Select(asset => weights[Array.IndexOf(holdings.Assets, asset)]));
        }
    }
}
