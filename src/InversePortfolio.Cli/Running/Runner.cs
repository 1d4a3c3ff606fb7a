using System.Diagnostics;

namespace InversePortfolio.Cli;

/// <summary>Executes notebooks one after another, publishing each as it succeeds. One that fails does not stop the others.</summary>
internal sealed class Runner(OutputFolder folder, TextWriter log)
{
    public async Task<int> RunAsync(
        IReadOnlyList<NotebookFile> notebooks, Overrides overrides, TextWriter output, CancellationToken cancellation)
    {
        // Whatever can be refused is refused before the first cell runs.
        ParameterCell?[] parameters = [.. notebooks.Select(notebook => ParameterCell.Of(notebook, overrides))];
        overrides.CheckAllUsed(parameters.SelectMany(cell => cell?.Names ?? []));
        folder.Prepare(notebooks, log);

        var failures = new List<int>();
        foreach ((int index, NotebookFile notebook) in notebooks.Index())
        {
            log.WriteLine($"[{index + 1}/{notebooks.Count}] {notebook.Name}");
            long started = Stopwatch.GetTimestamp();
            try
            {
                await new Execution(notebook, parameters[index], overrides, log).RunAsync(cancellation);
                output.WriteLine(folder.Publish(notebook, log));
                log.WriteLine($"  done in {Stopwatch.GetElapsedTime(started).TotalSeconds:F1} s");
            }
            catch (Exception failed) when (failed is CellFailedException or InputException)
            {
                log.WriteLine($"error: {failed.Message}");
                log.WriteLine($"  The output of the cells that ran is in {folder.PublishFailure(notebook)}.");
                bool blamesSetting = failed.InnerException is InputException && parameters[index]?.IsSetByUser is true;
                failures.Add(blamesSetting || failed is InputException ? ExitCode.BadInput : ExitCode.Failed);
            }
        }

        if (failures.Count < notebooks.Count)
        {
            output.WriteLine(folder.IndexPath);
        }

        if (failures.Count > 0)
        {
            log.WriteLine($"{failures.Count} of {notebooks.Count} notebooks failed. Their earlier outputs, if any, are unchanged.");
        }

        return failures.DefaultIfEmpty(ExitCode.Success).Max();
    }
}
