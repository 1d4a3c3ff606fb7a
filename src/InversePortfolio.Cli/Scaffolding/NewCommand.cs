using System.CommandLine;

namespace InversePortfolio.Cli;

/// <summary>The arguments of <c>invport new</c>.</summary>
internal static class NewCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to fill. Files already in it are kept." };
        var command = new Command("new", "Lay out a working copy of the notebooks, their data and lib/.") { folder };
        command.SetAction(parsed =>
        {
            string target = parsed.GetRequiredValue(folder);
            if (string.IsNullOrWhiteSpace(target) || target.StartsWith('-'))
            {
                throw new InputException($"'{target}' is not a folder's name. Write, for example, `invport new my-study`.");
            }

            int written = WorkingCopy.LayOut(target, parsed.InvocationConfiguration.Error);
            parsed.InvocationConfiguration.Output.WriteLine($"Wrote {written} files to {target}. Go there and type `invport run`.");
            return ExitCode.Success;
        });
        return command;
    }
}
