namespace InversePortfolio.Interactive;

/// <summary>How far a claim's readings bear out its verdict.</summary>
internal sealed class Agreement(string verdict, IReadOnlyList<JudgedReading> readings)
{
    private const int MostNamed = 3;

    /// <summary>The number of readings. A claim that was judged once has one.</summary>
    public int Count => Math.Max(1, readings.Count);

    /// <summary>How many give the verdict, the usual one included. Null for "depends on", which no single reading can give.</summary>
    public int? Agreeing => Badge.KindOf(verdict) != verdict ? null
        : readings is [] ? 1
        : readings.Count(reading => reading.Verdict == verdict);

    /// <summary>Whether the verdict is decided, and yet another reading reverses it or most cannot confirm it.</summary>
    public bool IsFragile => Opposite is not null && (Saying(Opposite) is not [] || 2 * Agreeing < Count);

    /// <summary>The circumstances that reverse the verdict, in words. Empty if there are none.</summary>
    public string Reversal => Opposite is null ? "" : Circumstances(Opposite);

    /// <summary>Such as "Holds under 5 of 7 readings". Empty for a claim that was judged once.</summary>
    public string Tally => readings is [] ? ""
        : Agreeing is not int agreeing ? $"{Count} readings"
        : $"{(Opposite is null ? "Undecided" : Opposite == Verdict.Reproduced ? "Fails" : "Holds")} under {agreeing} of {Count} readings";

    /// <summary>What the readings that differ say, in sentences. Empty if none is decided otherwise.</summary>
    public string Dissent
    {
        get
        {
            // Release 0.1.0 stored the verdict of all readings together, and a report folder keeps it until its notebook runs again.
            if (readings is [var usual, ..] && usual.Verdict != verdict)
            {
                return $"An earlier version judged all readings together. Under the usual one alone: {usual.Verdict}.";
            }

            (string Lead, string When)[] parts = Opposite is null
                ? [("Holds", Circumstances(Verdict.Reproduced)), ("Fails", Circumstances(Verdict.NotReproduced))]
                : [("Reversed", Reversal)];
            return string.Join(' ', parts.Where(part => part.When is not "").Select(part => $"{part.Lead} when {part.When}."));
        }
    }

    private Verdict? Opposite => verdict == $"{Verdict.Reproduced}" ? Verdict.NotReproduced
        : verdict == $"{Verdict.NotReproduced}" ? Verdict.Reproduced
        : null;

    public override string ToString() => Tally is "" ? ""
        : $"{Tally}. {(IsFragile && Dissent is "" ? "The rest cannot tell." : Dissent)}".TrimEnd();

    private JudgedReading[] Saying(Verdict said) => [.. readings.Where(reading => reading.Says(said))];

    /// <summary>Names the readings that give a verdict, leaving out each that only adds further changes to another of them.</summary>
    private string Circumstances(Verdict said)
    {
        string[][] departures = [.. Saying(said).Select(reading => ChoiceWords.Departures(reading, readings[0]))];
        string[] simplest =
        [
            .. from departure in departures
               where !departures.Any(other => other.Length < departure.Length && other.All(departure.Contains))
               orderby departure.Length
               select string.Join(" and ", departure.DefaultIfEmpty("it is tried again")),
        ];
        string named = string.Join("; or when ", simplest.Take(MostNamed));
        int unnamed = departures.Length - Math.Min(MostNamed, simplest.Length);
        return unnamed == 0 ? named : $"{named} ({departures.Length} readings in all)";
    }
}
