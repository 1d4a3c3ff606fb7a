using System.CommandLine;
using System.Globalization;
using BenchmarkDotNet.Running;

namespace InversePortfolio.Benchmarks;

/// <summary>Markdown goes to standard output and progress to standard error. Exit 1 means a wrong answer, never a missed target.</summary>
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
            Engine(),
            Growth(),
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
        var notebooks = new Option<bool>("--notebooks") { Description = "Also build invport and time every notebook at the paper's scale." };
        var python = new Option<string>("--python")
        {
            Description = "A Python that has cvxopt.",
            DefaultValueFactory = _ => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3",
        };
        var rscript = new Option<string>("--rscript") { Description = "An Rscript that has quadprog.", DefaultValueFactory = _ => "Rscript" };
        var command = new Command("compare", "Time every speed target, and check the answers against CVXOPT and quadprog.")
        {
            notebooks, python, rscript,
        };
        command.SetAction(parsed => CompareReport.Print(
            Peer.Cvxopt(parsed.GetRequiredValue(python)), Peer.Quadprog(parsed.GetRequiredValue(rscript)), parsed.GetValue(notebooks)));
        return command;
    }

    private static Command Engine()
    {
        var keys = new Argument<string[]>("ROW")
        {
            Description = "Which rows to time.",
            DefaultValueFactory = _ => [.. Target.Quick.Select(target => target.Key).Distinct()],
        };
        keys.AcceptOnlyFromAmong([.. Target.OfEngine.Select(target => target.Key).Distinct()]);
        var command = new Command("engine", "Time the engine alone, for tuning. Needs neither Python nor R.") { keys };
        command.SetAction(parsed => EngineReport.Print(parsed.GetRequiredValue(keys)));
        return command;
    }

    private static Command Growth()
    {
        var command = new Command("growth", "Show how time and memory grow at ten times the assets, periods and trials.");
        command.SetAction(_ => GrowthReport.Print());
        return command;
    }
}
