namespace InversePortfolio.Interactive;

/// <summary>A claim's verdict under each reading. The first is the usual one, whose verdict is the claim's.</summary>
internal sealed class ReadingGrid
{
    private const double Risk = 0.05;

    /// <summary>
    /// The usual reading is judged at 95%, however many others are tried. The others share that risk between them,
    /// so that chance alone seldom reverses a claim.
    /// </summary>
    public ReadingGrid(IReadOnlyList<Exhibit> exhibits)
    {
        // A reading is named only by the choices in which any two differ.
        var varied = exhibits.SelectMany(exhibit => exhibit.Choices).Distinct().CountBy(made => made.Choice)
            .Where(choice => choice.Value > 1).Select(choice => choice.Key).ToHashSet();
        Readings =
        [
            .. exhibits.Select((exhibit, index) => new JudgedReading(
                new OrderedDictionary<string, string>(exhibit.Choices.Where(made => varied.Contains(made.Choice)).ToDictionary()),
                exhibit.Figure,
                exhibit.At(index == 0 ? Risk : Risk / (exhibits.Count - 1)).ToString())),
        ];
    }

    public IReadOnlyList<JudgedReading> Readings { get; }

    public JudgedReading Usual => Readings[0];

    /// <summary>The verdict comes first, where a narrow screen shows it.</summary>
    public Table ToTable() => new(
        [
            new("verdict", [.. Readings.Select(reading => reading.Verdict)]),
            new("ours", [.. Readings.Select(reading => reading.Figure)]),
            .. Readings.SelectMany(reading => reading.Choices.Keys).Distinct()
                .Select(choice => new Column(choice, [.. Readings.Select(reading => reading.Choices.GetValueOrDefault(choice))])),
        ],
        "That claim under every reading, the usual one first");
}
