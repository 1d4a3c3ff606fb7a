namespace InversePortfolio.Data;

/// <summary>One row of a list or one entry of a filing, which the steps of reading fill in.</summary>
internal sealed class Position(Section section, Row row)
{
    public Section Section => section;

    public Grid File => section.Grid;

    public Row Row => row;

    /// <summary>Null for an entry of a filing, which is typed and needs no guessing.</summary>
    public PositionList? List { get; init; }

    public DateOnly Date { get; set; }

    /// <summary>Whether the file names only the month, quarter or year.</summary>
    public bool DateIsPeriod { get; set; }

    public double Amount { get; set; }

    public Signs Signs { get; set; } = Signs.None;

    /// <summary>What <see cref="Amount"/> is. <see cref="Measure.Shares"/> stands for shares times price.</summary>
    public Measure Measure { get; set; }

    public string? Investor { get; set; }

    public string Asset { get; set; } = "";

    /// <summary>The identifiers that are the asset's own.</summary>
    public IEnumerable<Identifier> Identifiers { get; set; } = [];

    public Filing? Filing { get; set; }

    /// <summary>The place of its filing, on a date that has several which are known to add up.</summary>
    public int? Part { get; set; }

    public bool IsOption { get; set; }

    public bool IsWeight => Measure is Measure.Weight or Measure.Share;

    public Cell this[Column column] => row[column];

    /// <summary>Whether the amounts of each of these groups are a whole portfolio's weights.</summary>
    public static bool AreWhole<TKey>(IEnumerable<Position> positions, Func<Position, TKey> group) =>
        positions.GroupBy(group).Select(own => own.Sum(position => position.Amount)).Where(sum => sum != 0).ToArray() is [_, ..] sums
        && Array.TrueForAll(sums, Measures.IsWhole);

    /// <summary>The sum of long and short amounts alike.</summary>
    public static double Size(IEnumerable<Position> positions) => positions.Sum(position => Math.Abs(position.Amount));

    /// <summary>One date's positions less any second download of them. Other holdings in another file are an error.</summary>
    public static Position[] OfOneFile(IEnumerable<Position> positions)
    {
        Position[][] files = [.. positions.GroupBy(position => position.Part is null ? position.File : null).Select(Enumerable.ToArray)];
        return files.Skip(1).FirstOrDefault(other => !AreAlike(other, files[0])) is [Position clash, ..]
            ? throw clash.Fault(Statement.Clash(clash.Date, files[0][0].File.Log.Source))
            : files[0];
    }

    public static bool AreAlike(IEnumerable<Position> one, IEnumerable<Position> other) =>
        one.Select(position => (position.Asset, position.Amount)).Order()
            .SequenceEqual(other.Select(position => (position.Asset, position.Amount)).Order());

    public InputException Fault(string sentence) => File.Log.Fault(row, sentence);
}
