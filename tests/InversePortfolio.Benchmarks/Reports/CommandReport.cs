using static InversePortfolio.Benchmarks.Markdown;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>commands</c> mode: what whole commands cost, beside another checkout's where that can run them.</summary>
internal static class CommandReport
{
    private static readonly string[] Tracking = ["--model", "partial-adjustment", "--benchmark"];

    public static IReadOnlyList<Job> Jobs { get; } =
    [
        new("sample", "`recover`, the sample investor", (tool, _) => ["recover", .. tool.Sample]),
        new("compare", "the same with `--compare`", (tool, _) => ["recover", .. tool.Sample, "--compare"]),
        new("costs", "30 stocks, `--model mixed-norm --cost-on trades --holding-costs`", (_, folder) =>
            ["recover", .. new FundFiles(30).Write(folder).Flags, "--model", "mixed-norm", "--cost-on", "trades", "--holding-costs"]),
        new("esg", "a real ESG fund with tau free (132 stocks, 20 weeks)", (_, _) => EsgFund()),
        new("stocks-300", "300 stocks with forecasts, Ledoit-Wolf", (_, folder) =>
            ["recover", .. new FundFiles(300).Write(folder).Flags, "--covariance", "ledoit-wolf"]),
        .. ((int[])[500, 2000, 5000]).Select(stocks => new Job(
            $"fund-{stocks}", $"{stocks:N0} stocks, a benchmark, partial adjustment, Ledoit-Wolf",
            (_, folder) => [.. Tracker(new(stocks), folder), "--covariance", "ledoit-wolf"])),
        new("fund-limits", "500 stocks, the same, with ten sector caps and a turnover cap", (_, folder) =>
            [.. Tracker(new(500), folder), "--covariance", "ledoit-wolf", .. FundFiles.WriteLimits(folder)]),
        .. ((int[])[100, 1000]).Select(investors => new Job(
            $"panel-{investors}", $"a panel of {investors:N0} investors, 10 assets, 40 dates",
            (_, folder) => Tracker(new(Stocks: 10, Decisions: 40, investors), folder))),
        .. ((int[])[100, 1000]).Select(investors => new Job(
            $"types-{investors}", $"{investors:N0} investors of two types, 8 ETFs, 36 dates, `--types auto --vary rho=size`",
            (_, folder) => ["recover", .. CrowdFiles.Write(investors, folder), "--types", "auto", "--vary", "rho=size", "--json"])),
        .. ReadingJobs.All,
        new("notebooks", "`run`, every notebook at the paper's scale", (tool, folder) =>
            ["run", Path.Combine(tool.Checkout, "notebooks"), "--out", folder.PathOf("out")]),
    ];

    public static void Print(string[] keys, string? baseline)
    {
        var ours = Tool.OfThisCheckout();
        Tool? theirs = baseline is null ? null : new(baseline);
        Section(
            "Whole commands",
            $"{Hardware.Description}.",
            ["work", "time", "processor time", "peak memory", "baseline's time", "its peak memory"],
            from job in Jobs
            where keys.Contains(job.Key)
            let cost = job.Time(ours)
            let before = theirs is null ? null : IfPossible(job, theirs)
            select new[]
            {
                job.Work, Time(cost.Seconds), Time(cost.ProcessorSeconds), Memory(cost.PeakBytes),
                before is null ? "" : Time(before.Seconds), before is null ? "" : Memory(before.PeakBytes),
            });
    }

    private static string[] EsgFund()
    {
        string Of(string part) => Path.Combine(Tool.ThisCheckout, "..", "shared", "data", "investors", $"esg-etf-{part}.csv");
        return File.Exists(Of("holdings"))
            ?
            [
                "recover", "--holdings", Of("holdings"), "--investor", "ESGU", "--prices", Of("returns"), "--returns",
                "--benchmark", Of("benchmark"), "--scores", Of("scores"), "--covariance", "ledoit-wolf", "--forecasts", "none",
            ]
            : throw new InputException("The row esg needs the real files in ../shared/data/investors. Name the other rows instead.");
    }

    private static string[] Tracker(FundFiles fund, ScratchFolder folder)
    {
        (string[] flags, string benchmark) = fund.Write(folder);
        return ["recover", .. flags, .. Tracking, benchmark];
    }

    /// <summary>An older checkout may lack a flag.</summary>
    private static Measurement? IfPossible(Job job, Tool tool)
    {
        try
        {
            return job.Time(tool);
        }
        catch (ComputationException)
        {
            return null;
        }
    }

    /// <param name="Key">Its name on the command line.</param>
    /// <param name="Work">Its name in tables.</param>
    /// <param name="Arguments">Writes any files that it needs, and gives the command.</param>
    internal sealed record Job(string Key, string Work, Func<Tool, ScratchFolder, string[]> Arguments)
    {
        public Measurement Time(Tool tool)
        {
            Console.Error.WriteLine($"Timing {Work}");
            using var folder = new ScratchFolder();
            return tool.Time(Arguments(tool, folder));
        }
    }
}
