using System.CommandLine;
using System.Globalization;
using BenchmarkDotNet.Running;

namespace InversePortfolio.Benchmarks;

/// <summary>Markdown goes to standard output and progress to standard error. Exit 1 means a wrong answer.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        if (args is ["micro", .. var options])
        {
            var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(options is [] ? ["--filter", "*"] : options);
            return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
        }

        var root = new RootCommand("Times the engine.")
        {
            Compare(),
            Commands(),
            Engine(),
            Growth(),
            Scorecard(),
            PopulationReport.Command(),
            new Command("micro", "Run the BenchmarkDotNet suite. What follows goes to it, such as --filter '*Refit*' --job short."),
            Isolated.Command(),
        };
        try
        {
            ParseResult parsed = root.Parse(args is [] ? ["--help"] : args);
            int code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return parsed.Errors.Count > 0 ? 2 : code;
        }
        catch (Exception failure) when (failure is InputException or ComputationException)
        {
            Console.Error.WriteLine($"error: {failure.Message}");
            return failure is InputException ? 2 : 1;
        }
    }

    private static Command Compare()
    {
        var python = new Option<string>("--python")
        {
            Description = "A Python that has cvxopt and osqp.",
            DefaultValueFactory = _ => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3",
        };
        var rscript = new Option<string>("--rscript") { Description = "An Rscript that has quadprog.", DefaultValueFactory = _ => "Rscript" };
        var command = new Command("compare", "Time cold solves beside other solvers, and check the answers.") { python, rscript };
        command.SetAction(parsed => CompareReport.Print(
            Peer.Cvxopt(parsed.GetRequiredValue(python)),
            Peer.Osqp(parsed.GetRequiredValue(python)),
            Peer.Quadprog(parsed.GetRequiredValue(rscript))));
        return command;
    }

    private static Argument<string[]> Rows(IEnumerable<string> keys)
    {
        string[] all = [.. keys.Distinct()];
        var rows = new Argument<string[]>("ROW") { Description = "Which rows to time.", DefaultValueFactory = _ => all };
        rows.AcceptOnlyFromAmong(all);
        return rows;
    }

    private static Command Commands()
    {
        Argument<string[]> keys = Rows(CommandReport.Jobs.Select(job => job.Key));
        var baseline = new Option<string?>("--baseline") { Description = "Another checkout, to time in the same run." };
        var command = new Command("commands", "Time invport on funds, panels and the notebooks.") { keys, baseline };
        command.SetAction(parsed => CommandReport.Print(parsed.GetRequiredValue(keys), parsed.GetValue(baseline)));
        return command;
    }

    private static Command Engine()
    {
        Argument<string[]> keys = Rows(EngineReport.Rows.Select(row => row.Key));
        var command = new Command("engine", "Time the engine alone, for tuning. Needs neither Python nor R.") { keys };
        command.SetAction(parsed => EngineReport.Print(parsed.GetRequiredValue(keys)));
        return command;
    }

    private static Command Scorecard()
    {
        var cases = new Argument<string[]>("CASE") { Description = "Such as etf:both or tracker:persist.", DefaultValueFactory = _ => Designs.Usual };
        var runs = new Option<int>("--runs") { Description = "Investors in each case.", DefaultValueFactory = _ => 100 };
        var seed = new Option<int>("--seed") { Description = "The first investor's seed.", DefaultValueFactory = _ => 1 };
        var command = new Command("scorecard", "Measure the default method's error, coverage and verdicts.") { cases, runs, seed };
        command.SetAction(parsed => ScorecardReport.Print(parsed.GetRequiredValue(cases), parsed.GetValue(runs), parsed.GetValue(seed)));
        return command;
    }

    private static Command Growth()
    {
        var command = new Command("growth", "Show how time and memory grow at ten times the assets, periods and trials.");
        command.SetAction(_ => GrowthReport.Print());
        return command;
    }
}
