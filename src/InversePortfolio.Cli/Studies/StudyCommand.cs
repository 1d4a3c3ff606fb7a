using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The arguments of <c>invport study</c>.</summary>
internal static class StudyCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The study, as JSON. See studies/example.json." };
        var folder = new Option<string>("--out") { Description = "The folder for the results.", HelpName = "DIR", Required = true };
        Option<string?> shard = Flag.Text("--shard", "I/N", "Run only part I of N, counted from 1. Default: all that is unfinished.");
        var command = new Command("study", "Run a large Monte Carlo study, or one shard of it.") { file, folder, shard };
        command.SetAction(parsed =>
        {
            Shard? part = parsed.GetValue(shard) is { } text ? ParseShard(text) : null;
            string target = parsed.GetRequiredValue(folder);
            if (string.IsNullOrWhiteSpace(target))
            {
                throw new InputException("--out is empty. Name a folder for the results, such as out/study.");
            }

            TextWriter notes = TextWriter.Synchronized(parsed.InvocationConfiguration.Error);
            Study study = StudyFile.Read(parsed.GetRequiredValue(file));
            var shards = new ShardFolder(target);
            shards.RequireNoneOfTheUsers(writesTable: part is null);
            var runner = new StudyRunner(study, shards, note => notes.WriteLine($"note: {note}"));
            parsed.InvocationConfiguration.Output.WriteLine(part is { } one ? RunOne(runner, one, target) : RunAll(runner, target));
            return ExitCode.Success;
        });
        return command;
    }

    private static Shard ParseShard(string text) => Shard.Parse(text) ?? throw new InputException(
        $"--shard must be I/N, like 3/8, with I from 1 to N and N at most {Shard.MostShards}, but is {Phrase.Quote(text)}.");

    private static string RunOne(StudyRunner runner, Shard shard, string folder)
    {
        string path = Path.Combine(folder, shard.FileName);
        return runner.Run(shard) ? $"Finished shard {shard}: {path}" : $"Skipped shard {shard}, which is finished: {path}";
    }

    private static string RunAll(StudyRunner runner, string folder)
    {
        int run = runner.RunAll();
        var results = StudyResults.Load(folder);
        string table = Path.Combine(folder, ShardFolder.TableName);
        StudyColumns.WriteCsv(table, results.Rows);
        return $"{results} {(run == 0 ? "Every shard was finished already." : $"Ran {Phrase.Count(run, "shard")}.")} Wrote {table}";
    }
}
