using System.CommandLine;

namespace InversePortfolio.Cli;

/// <summary>The commands that work on a user's own files.</summary>
internal static class FileCommands
{
    public static IEnumerable<Command> All() => [new RecoverCommand(), new SimulateCommand(), new HoldingsCommand(), new PricesCommand()];

    /// <summary>A list of files takes whatever follows it, a mistyped option included.</summary>
    public static void RefuseUnknownOptions(ParseResult parsed, string[] files)
    {
        if (Array.Find(files, name => name.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(name)) is { } unknown)
        {
            throw new InputException($"'{unknown}' is not an option. See `invport {parsed.CommandResult.Command.Name} --help`.");
        }
    }

    /// <summary>Notes go to standard error, so that results can be piped.</summary>
    public static void PrintNotes(ParseResult parsed, IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"note: {note}");
        }
    }
}
