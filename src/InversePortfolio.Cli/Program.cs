using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The entry point: the list of commands, and the one place where a failure becomes a message and an exit code.</summary>
internal static class Program
{
    internal static RootCommand Commands()
    {
        Command[] commands =
        [
            RunCommand.Create(),
            StudyCommand.Create(),
            NewCommand.Create(),
            SetupCommand.Create(),
            RepairCommand.Create(),
            .. FileCommands.All(),
        ];
        var root = new RootCommand("Inverse portfolio optimisation: run the notebooks, or recover preferences from your own files.");
        Array.ForEach(commands, root.Add);
        return root;
    }

    private static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // Kept now, because a kernel redirects the console into the running cell.
        TextWriter output = Console.Out, error = Console.Error;
        using var interrupt = new Interrupt();
        Work.Monitor = new TerminalMonitor(error, redraws: !Console.IsErrorRedirected, interrupt.Token);
        return interrupt.Run(() => RunAsync(args, output, error, interrupt.Token)) ?? Interrupted(error);
    }

    internal static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation = default)
    {
        // Without response files, a file or a symbol may start with @.
        ParseResult parsed = Commands().Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            return Refuse(parsed, error);
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return Interrupted(error);
        }
        catch (Exception failure)
        {
            FileCommands.PrintNotes(parsed, FailureNotes.Of(failure));
            error.WriteLine($"error: {failure.Message}");
            return failure is InputException ? ExitCode.BadInput : ExitCode.Failed;
        }
    }

    private static int Refuse(ParseResult parsed, TextWriter error)
    {
        foreach (ParseError mistake in parsed.Errors)
        {
            error.WriteLine($"error: {mistake.Message}");
        }

        string command = parsed.CommandResult.Command is RootCommand ? "" : $" {parsed.CommandResult.Command.Name}";
        error.WriteLine($"See `invport{command} --help`.");
        return ExitCode.BadInput;
    }

    private static int Interrupted(TextWriter error)
    {
        error.WriteLine("Interrupted.");
        return ExitCode.Interrupted;
    }
}
