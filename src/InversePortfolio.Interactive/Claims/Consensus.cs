namespace InversePortfolio.Interactive;

/// <summary>The one verdict that all readings give together, with none of them favoured.</summary>
internal static class Consensus
{
    /// <summary>It depends if any two readings disagree. Otherwise it is what most of them say, unless another leans the other way.</summary>
    public static Verdict Of(IReadOnlyList<Exhibit> exhibits)
    {
        JudgedReading[] readings = ReadingGrid.Judge(exhibits, _ => ReadingGrid.Risk / exhibits.Count);
        JudgedReading[] holding = [.. readings.Where(reading => reading.Says(Verdict.Reproduced))];
        JudgedReading[] failing = [.. readings.Where(reading => reading.Says(Verdict.NotReproduced))];
        if (holding is not [] && failing is not [])
        {
            return Verdict.DependsOn(Deciding(holding, failing));
        }

        Verdict contrary = Verdict.If(holding is []);
        bool isDoubted = readings.Where((reading, index) => reading.Says(Verdict.Inconclusive) && exhibits[index].At(1) == contrary).Any();
        bool isMostlyDecided = 2 * (holding.Length + failing.Length) > readings.Length;
        return isMostlyDecided && !isDoubted ? Verdict.If(failing is []) : Verdict.Inconclusive;
    }

    /// <summary>The choices that part the nearest pairs of readings that disagree.</summary>
    private static string Deciding(JudgedReading[] holding, JudgedReading[] failing)
    {
        var differences = holding.SelectMany(_ => failing, (holds, fails) => holds.Differences(fails));
        var nearest = differences.GroupBy(choices => choices.Length).MinBy(group => group.Key)!;
        string[] names = [.. nearest.SelectMany(choices => choices).Distinct().DefaultIfEmpty("reading").Select(choice => $"the {choice}")];
        return names is [var only] ? only : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
