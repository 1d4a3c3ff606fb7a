using System.CommandLine;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The arguments of <c>invport run</c>.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var notebooks = new Argument<string[]>("NOTEBOOK")
        {
            Description = "A file, or the start of a name in notebooks/ such as 06. Default: all of notebooks/.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var folder = new Option<string>("--out") { Description = "Where to write.", HelpName = "DIR", DefaultValueFactory = _ => "out" };
        var quick = new Option<bool>("--quick") { Description = "Run at a small scale, and mark the results as such." };
        var settings = new Option<string[]>("--set")
        {
            Description = "Override a variable of the cell marked `parameters`. May be repeated.",
            HelpName = "NAME=VALUE",
        };
        var download = new Option<bool>("--download") { Description = "Let notebooks fetch fresh prices from Yahoo Finance." };
        var width = new Option<double?>("--figure-width")
        {
            Description = "Write figures this many millimetres wide, with lettering of at least 7 pt. A journal's column is about 90.",
            HelpName = "MM",
        };

        var command = new Command("run", "Execute notebooks, and write them with their pages, tables and ledger.")
        {
            notebooks, folder, quick, settings, download, width,
        };
        command.SetAction((parsed, cancellation) =>
        {
            string here = Environment.CurrentDirectory;
            var overrides = Overrides.Parse(parsed.GetValue(settings) ?? [], parsed.GetValue(quick), parsed.GetValue(download), here);
            Sheet sheet = parsed.GetValue(width) is double millimetres ? Sheet.OfWidth(millimetres) : Sheet.Default;
            var runner = new Runner(new OutputFolder(parsed.GetRequiredValue(folder), sheet), parsed.InvocationConfiguration.Error);
            NotebookFile[] files = [.. NotebookFinder.Find(parsed.GetValue(notebooks) ?? [], here).Select(NotebookFile.Read)];
            return runner.RunAsync(files, overrides, parsed.InvocationConfiguration.Output, cancellation);
        });
        return command;
    }
}
