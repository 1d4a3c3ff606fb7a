using System.CommandLine;
using System.Globalization;
using System.Text.Json;

namespace InversePortfolio.Benchmarks;

/// <summary>Runs recoveries in a new process of this program, so that its peak memory is theirs alone.</summary>
internal static class Isolated
{
    private const string Verb = "isolated";

    public static Measurement OneByOne(Recoveries recoveries, bool dense) => Measure(new Job(recoveries, AsStudy: false, dense));

    public static Measurement AsStudy(Recoveries recoveries) => Measure(new Job(recoveries, AsStudy: true, Dense: false));

    /// <summary>The new process's side: it prints the seconds.</summary>
    public static Command Command()
    {
        var json = new Argument<string>("JOB");
        var command = new Command(Verb) { json };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            Job job = JsonSerializer.Deserialize<Job>(parsed.GetRequiredValue(json))!;
            Console.WriteLine(job.AsStudy ? job.Recoveries.TimeAsStudy() : job.Recoveries.TimeOneByOne(job.Dense));
        });
        return command;
    }

    private static Measurement Measure(Job job)
    {
        (string seconds, Measurement cost) = Child.Run("dotnet", [typeof(Isolated).Assembly.Location, Verb, JsonSerializer.Serialize(job)]);
        return cost with { Seconds = double.Parse(seconds, CultureInfo.InvariantCulture) };
    }

    private sealed record Job(Recoveries Recoveries, bool AsStudy, bool Dense);
}
