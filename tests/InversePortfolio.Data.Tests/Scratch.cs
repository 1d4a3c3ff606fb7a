using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data.Tests;

/// <summary>A base for tests that read files: a folder of their own, and small made-up markets to put in it.</summary>
public abstract class Scratch : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("invport-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static DateOnly Day(string iso) => DateOnly.Parse(iso, CultureInfo.InvariantCulture);

    protected static DateOnly[] Weekdays(string first, int count) =>
        [.. Enumerable.Range(0, 2 * count + 7).Select(Day(first).AddDays).Where(day => !Calendar.IsWeekend(day)).Take(count)];

    protected static DateOnly[] MonthEnds(string first, int count) =>
        [.. Enumerable.Range(0, count).Select(months => Calendar.MonthEnd(Day(first).AddMonths(months)))];

    /// <summary>Independent random walks from 100, a row per date.</summary>
    protected static double[][] Walks(int dates, int assets)
    {
        var random = new Random(1);
        double[] level = [.. Enumerable.Repeat(100.0, assets)];
        return [.. Enumerable.Range(0, dates)
            .Select(_ => level = Array.ConvertAll(level, price => price * (0.98 + 0.04 * random.NextDouble())))];
    }

    protected static string Wide(string assets, DateOnly[] dates, double[][] rows) => CsvText.ByDate(assets.Split(','), dates, rows);

    protected static string Csv(PriceTable prices) => CsvText.ByDate(prices.Assets, prices.Dates, prices.Rows);

    protected static string Csv(HoldingsTable table)
    {
        Holdings holdings = Assert.Single(table.All);
        return CsvText.ByDate(holdings.Assets, holdings.Dates.Days, holdings.Weights);
    }

    /// <summary>
    /// A file on one line: a slash between spaces ends a row, and J and F are the last days of January and February 2024.
    /// </summary>
    protected static string Expand(string text) =>
        Regex.Replace(text.Replace(" / ", "\n"), @"\b[JF]\b", date => date.Value == "J" ? "2024-01-31" : "2024-02-29");

    protected static string Fixture(string name) => Path.Combine(Needs.Repository, "tests", "InversePortfolio.Data.Tests", "Fixtures", name);

    protected static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    protected static void AssertRefused(Func<object> read, params string[] phrases)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }

    protected static void AssertNoted(IEnumerable<string> notes, string phrase) =>
        Assert.Contains(notes, note => note.Contains(phrase, StringComparison.Ordinal));

    protected static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= 1e-12 * Math.Max(1, Math.Abs(left)));

    protected string Save(string text, string name = "file.csv") => Save(Encoding.UTF8.GetBytes(text), name);

    protected string Save(byte[] bytes, string name = "file.csv")
    {
        string path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected PriceTable Prices(string text, ReadOptions? options = null) => PriceTable.Read([Save(text)], options);
}
