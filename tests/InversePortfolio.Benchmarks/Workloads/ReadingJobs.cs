using Job = InversePortfolio.Benchmarks.CommandReport.Job;

namespace InversePortfolio.Benchmarks;

/// <summary>Commands that only read, each on a file and on one ten times its size.</summary>
internal static class ReadingJobs
{
    private const int Stocks = 500;
    private const int PositionsPerManager = 400;

    public static IEnumerable<Job> All => ((int[])[1, 10]).SelectMany(times => Of(times, days: 200 * times, managers: 750 * times));

    private static Job[] Of(int times, int days, int managers) =>
    [
        new($"read-wide-{times}", $"`prices`, {days:N0} days with a column for each of {Stocks} stocks",
            (_, folder) => ["prices", Save(folder, "wide.csv", Wide(days)), "--to", "2000-01-31"]),
        new($"read-long-{times}", "the same with a row for each price",
            (_, folder) => ["prices", Save(folder, "long.csv", Long(days, "close")), "--to", "2000-01-31"]),
        new($"read-list-{times}", $"`holdings`, a list of {days / 10 * Stocks:N0} positions",
            (_, folder) => ["holdings", Save(folder, "list.csv", Long(days / 10, "market value"))]),
        new($"read-13f-{times}", $"three managers from a 13F data set of {managers * PositionsPerManager:N0} rows",
            (_, folder) => ["holdings", DataSet(folder, managers), "--investor", "1,2,3"]),
    ];

    private static IEnumerable<string> Wide(int days) => Walks(days)
        .Select(day => $"{day.Date:O},{string.Join(',', day.Prices.Select(price => $"{price:F5}"))}")
        .Prepend($"date,{string.Join(',', Enumerable.Range(0, Stocks).Select(stock => $"S{stock}"))}");

    private static IEnumerable<string> Long(int days, string heading) => Walks(days)
        .SelectMany(day => day.Prices.Select((price, stock) => $"{day.Date:O},S{stock},{price:F5}"))
        .Prepend($"date,ticker,{heading}");

    private static string DataSet(ScratchFolder folder, int managers)
    {
        IEnumerable<int> ciks = Enumerable.Range(1, managers);
        IEnumerable<string> filings = ciks.Select(cik => $"{cik:D10}-23-000001\t12-MAY-2023\t13F-HR\t{cik:D10}\t31-MAR-2023");
        IEnumerable<string> positions = ciks.SelectMany(cik => Enumerable.Range(1, PositionsPerManager)
            .Select(stock => $"{cik:D10}-23-000001\tISSUER {stock} INC\tCOM\t{stock:D6}101\t{1000 * stock + cik}\t{10 * stock}"));
        Save(folder, "SUBMISSION.tsv", filings.Prepend("ACCESSION_NUMBER\tFILING_DATE\tSUBMISSIONTYPE\tCIK\tPERIODOFREPORT"));
        return Save(folder, "INFOTABLE.tsv", positions.Prepend("ACCESSION_NUMBER\tNAMEOFISSUER\tTITLEOFCLASS\tCUSIP\tVALUE\tSSHPRNAMT"));
    }

    private static IEnumerable<(DateOnly Date, double[] Prices)> Walks(int days)
    {
        var random = new Random(1);
        double[] prices = [.. Enumerable.Repeat(100.0, Stocks)];
        for (int day = 0; day < days; day++)
        {
            prices = Array.ConvertAll(prices, price => price * (0.98 + 0.04 * random.NextDouble()));
            yield return (new DateOnly(2000, 1, 1).AddDays(day), prices);
        }
    }

    private static string Save(ScratchFolder folder, string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(folder.PathOf(name), lines);
        return folder.PathOf(name);
    }
}
