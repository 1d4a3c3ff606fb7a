namespace InversePortfolio.Interactive;

/// <summary>A claim's verdict under each reading, and the one verdict that they add up to.</summary>
internal sealed class ReadingGrid
{
    private const double Risk = 0.05;
    private readonly JudgedReading[] holding, failing;

    /// <summary>The inconclusive readings whose figure, taken at face value, contradicts the decided ones.</summary>
    private readonly JudgedReading[] doubting;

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
        Verdict contrary = Verdict.If(holding is []);
        doubting = [.. Readings.Where((reading, index) => IsUndecided(reading) && exhibits[index].At(1) == contrary)];
    }

    public IReadOnlyList<JudgedReading> Readings { get; }

    /// <summary>
    /// It depends if any two readings disagree. Otherwise it is what most of them say, unless another leans the other way.
    /// </summary>
    public Verdict Verdict
    {
        get
        {
            if (Nearest(holding, failing) is [_, ..] pairs)
            {
                string[] choices = [.. pairs.SelectMany(pair => pair.First.Differences(pair.Second)).Distinct().DefaultIfEmpty("reading")];
                string last = $"the {choices[^1]}";
                return Verdict.DependsOn(choices.Length == 1 ? last : $"the {string.Join(", the ", choices[..^1])} and {last}");
            }

            return IsMostlyDecided && doubting is [] ? Verdict.If(failing is []) : Verdict.Inconclusive;
        }
    }

    /// <summary>The figure of one reading that has the verdict or, where readings are at odds, of two that are.</summary>
    public string Summary
    {
        get
        {
            if (Nearest(holding, failing) is [var (holds, fails), ..])
            {
                return $"Holds at {Labelled(holds, fails)}. Fails at {Labelled(fails, holds)}.";
            }

            JudgedReading[] undecided = doubting is [] ? [.. Readings.Where(IsUndecided)] : doubting;
            if (Verdict == Verdict.Inconclusive && Nearest([.. holding, .. failing], undecided) is [var (decided, unsure), ..])
            {
                return $"{(failing is [] ? "Holds" : "Fails")} at {Labelled(decided, unsure)}. Cannot tell at {Labelled(unsure, decided)}.";
            }

            JudgedReading typical = Readings.First(reading => reading.Verdict == Verdict.ToString());
            return typical == Readings[0] ? typical.Figure : Labelled(typical, Readings[0]);
        }
    }

    private bool IsMostlyDecided => 2 * (holding.Length + failing.Length) > Readings.Count;

    private static bool IsUndecided(JudgedReading reading) => reading.Verdict == Verdict.Inconclusive.ToString();

    private static string Labelled(JudgedReading reading, JudgedReading beside) =>
        $"{reading.Figure} ({string.Join(", ", reading.Differences(beside).Select(choice => $"{choice}: {reading.Choices[choice]}"))})";

    /// <summary>The pairs that differ in the fewest choices, which are then the ones that matter.</summary>
    private static (JudgedReading First, JudgedReading Second)[] Nearest(JudgedReading[] firsts, JudgedReading[] seconds)
    {
        var pairs = firsts.SelectMany(_ => seconds, (first, second) => (first, second));
        return [.. pairs.GroupBy(pair => pair.first.Differences(pair.second).Length).MinBy(group => group.Key)?.AsEnumerable() ?? []];
    }
}
