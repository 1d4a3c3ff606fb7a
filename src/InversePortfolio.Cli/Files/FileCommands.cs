using System.CommandLine;

namespace InversePortfolio.Cli;

/// <summary>The commands that work on a user's own files.</summary>
internal static class FileCommands
{
    public static IEnumerable<Command> All() => [new PricesCommand()];

    /// <summary>Notes go to standard error, so that results can be piped.</summary>
    public static void PrintNotes(ParseResult parsed, IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"note: {note}");
        }
    }
}
