namespace InversePortfolio.Interactive;

/// <summary>A claim's verdict under each reading, and the one verdict that they add up to.</summary>
internal sealed class ReadingGrid
{
    private const double Risk = 0.05;
    private readonly JudgedReading[] holding, failing;

    public ReadingGrid(IReadOnlyList<Exhibit> exhibits)
    {
        var varied = exhibits.SelectMany(exhibit => exhibit.Choices).Distinct().CountBy(made => made.Choice)
            .Where(choice => choice.Value > 1).Select(choice => choice.Key).ToHashSet();
        Readings =
        [
            .. exhibits.Select(exhibit => new JudgedReading(
                new OrderedDictionary<string, string>(exhibit.Choices.Where(made => varied.Contains(made.Choice)).ToDictionary()),
                exhibit.Figure,
                exhibit.At(Risk / exhibits.Count).ToString())),
        ];
        holding = [.. Readings.Where(reading => reading.Verdict == Verdict.Reproduced.ToString())];
        failing = [.. Readings.Where(reading => reading.Verdict == Verdict.NotReproduced.ToString())];
    }

    public IReadOnlyList<JudgedReading> Readings { get; }

    /// <summary>It depends if any two readings disagree. Otherwise it is what most of them say.</summary>
    public Verdict Verdict
    {
        get
        {
            if (Disagreements() is [_, ..] pairs)
            {
                string[] choices = [.. pairs.SelectMany(pair => pair.Holds.Differences(pair.Fails)).Distinct().DefaultIfEmpty("reading")];
                string last = $"the {choices[^1]}";
                return Verdict.DependsOn(choices.Length == 1 ? last : $"the {string.Join(", the ", choices[..^1])} and {last}");
            }

            return 2 * (holding.Length + failing.Length) > Readings.Count ? Verdict.If(failing is []) : Verdict.Inconclusive;
        }
    }

    /// <summary>The first reading's figure or, where readings disagree, the nearest two that do.</summary>
    public string Summary
    {
        get
        {
            if (Disagreements() is not [var (holds, fails), ..])
            {
                return Readings.Count == 1 ? Readings[0].Figure : Labelled(Readings[0], Readings[0].Choices.Keys.Take(2));
            }

            string[] differences = holds.Differences(fails);
            return $"Holds at {Labelled(holds, differences)}. Fails at {Labelled(fails, differences)}.";
        }
    }

    private static string Labelled(JudgedReading reading, IEnumerable<string> choices) =>
        $"{reading.Figure} ({string.Join(", ", choices.Select(choice => $"{choice}: {reading.Choices[choice]}"))})";

    /// <summary>The pairs with opposite verdicts that differ in the fewest choices, which are then the ones that matter.</summary>
    private (JudgedReading Holds, JudgedReading Fails)[] Disagreements()
    {
        var byDistance = holding.SelectMany(_ => failing, (holds, fails) => (holds, fails)).GroupBy(pair => pair.holds.Differences(pair.fails).Length);
        return [.. byDistance.MinBy(pairs => pairs.Key)?.AsEnumerable() ?? []];
    }
}
