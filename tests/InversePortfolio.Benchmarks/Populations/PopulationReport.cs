using System.CommandLine;

namespace InversePortfolio.Benchmarks;

/// <summary>The <c>populations</c> mode: how often a panel's tests and types are right.</summary>
internal static class PopulationReport
{
    private static readonly string[] Usual =
        ["coins:both", "traits:both", "speed-traits:plain", "spells:both", "lab-coin", "two-types:both", "continuum:both"];

    public static Command Command()
    {
        var cases = new Argument<string[]>("CASE") { Description = "Such as traits:both or lab-coin.", DefaultValueFactory = _ => Usual };
        var investors = new Option<int>("--investors") { Description = "In each simulated panel.", DefaultValueFactory = _ => 60 };
        var runs = new Option<int>("--runs") { Description = "Panels in each case.", DefaultValueFactory = _ => 100 };
        var seed = new Option<int>("--seed") { Description = "The first panel's seed.", DefaultValueFactory = _ => 1 };
        var quick = new Option<bool>("--least-squares") { Description = "Name that estimator, which is far quicker than the default." };
        var command = new Command("populations", "Measure the tests, types and spreads of panels.") { cases, investors, runs, seed, quick };
        command.SetAction(parsed =>
        {
            Estimator estimator = parsed.GetValue(quick) ? Estimator.LeastSquares : Estimator.Automatic;
            (int size, int count, int first) = (parsed.GetValue(investors), parsed.GetValue(runs), parsed.GetValue(seed));
            Markdown.Section(
                "Populations",
                $"{count} runs from seed {first}, by the estimator {estimator.Name}. " +
                $"A simulated panel has {size} investors and {Crowd.Decisions} decisions.",
                ["case", "percent of runs"],
                parsed.GetRequiredValue(cases).Select(name => Row(name, size, estimator, count, first)));
        });
        return command;
    }

    private static string[] Row(string name, int investors, Estimator estimator, int runs, int firstSeed)
    {
        string[] parts = name.Split(':', 2);
        var ask = PanelQuestions.All.GetValueOrDefault(parts[0])
            ?? throw new InputException($"There is no case '{name}'. Choose from {string.Join(", ", PanelQuestions.All.Keys)}.");
        Flaws flaws = parts is [_, string noise] ? Designs.FlawsOf(noise) : new();
        IEnumerable<string> figures = MonteCarlo
            .Run(runs, firstSeed, trial => ask(new(investors, flaws, estimator, firstSeed + trial.Index)))
            .SelectMany(run => run)
            .GroupBy(figure => figure.Name, figure => figure.Value, (figure, values) => $"{figure} {100 * values.Average():0.#}");
        string[] row = [name, string.Join(", ", figures)];
        Console.Error.WriteLine(string.Join(" | ", row));
        return row;
    }
}
