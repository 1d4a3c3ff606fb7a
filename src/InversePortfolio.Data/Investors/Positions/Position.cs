namespace InversePortfolio.Data;

/// <summary>One row of a list of positions, and what is known of it so far.</summary>
internal sealed record Position(PositionList List, Section Section, Row Row, DateOnly Date, double Amount, Signs Signs)
{
    /// <summary>Whether the file names only the month, quarter or year.</summary>
    public bool DateIsPeriod { get; init; }

    /// <summary>What <see cref="Amount"/> is. <see cref="Measure.Shares"/> stands for shares times price.</summary>
    public Measure Measure { get; init; }

    public string? Investor { get; init; }

    public string Asset { get; init; } = "";

    /// <summary>The columns whose identifiers are the asset's own.</summary>
    public IdentifierColumns? Identifiers { get; init; }

    /// <summary>Which filing it is from, on a date that has several which are known to add up.</summary>
    public int? Filing { get; init; }

    public bool IsOption { get; init; }

    public bool IsWeight => Measure is Measure.Weight or Measure.Share;

    /// <summary>Whether the amounts of each of these groups are a whole portfolio's weights.</summary>
    public static bool AreWhole<TKey>(IEnumerable<Position> positions, Func<Position, TKey> group) =>
        positions.GroupBy(group).Select(own => own.Sum(position => position.Amount)).Where(sum => sum != 0).ToArray() is [_, ..] sums
        && Array.TrueForAll(sums, Measures.IsWhole);

    /// <summary>The sum of long and short amounts alike.</summary>
    public static double Size(IEnumerable<Position> positions) => positions.Sum(position => Math.Abs(position.Amount));

    public InputException Fault(string sentence) => List.Table.Fault(Row, sentence);

    public InputException Fault(int column, string predicate) => List.Table.Fault(Row, column, predicate);
}
