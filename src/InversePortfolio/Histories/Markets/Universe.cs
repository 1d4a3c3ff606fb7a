namespace InversePortfolio;

/// <summary>The assets that can be chosen at one decision: some of a history's, in the order of the decision's market.</summary>
internal sealed class Universe
{
    private readonly int[] members;
    private Dictionary<int, int>? positions;

    /// <param name="members">Distinct positions among all the assets.</param>
    /// <param name="total">The number of all assets.</param>
    public Universe(int[] members, int total)
    {
        this.members = members;
        Total = total;
    }

    public int Total { get; }

    public IReadOnlyList<int> Members => members;

    /// <summary>Where an asset stands among the members, or -1.</summary>
    public int PositionOf(int asset)
    {
        positions ??= members.Index().ToDictionary(member => member.Item, member => member.Index);
        return positions.GetValueOrDefault(asset, -1);
    }

    /// <summary>The members' entries of a vector over all assets.</summary>
    public double[] Select(IReadOnlyList<double> all) => Array.ConvertAll(members, asset => all[asset]);

    /// <summary>A vector over all assets, with 0 outside the universe.</summary>
    public double[] Spread(ReadOnlySpan<double> values)
    {
        var all = new double[Total];
        for (int position = 0; position < members.Length; position++)
        {
            all[members[position]] = values[position];
        }

        return all;
    }

    /// <summary>The members' weights rescaled to sum to 1, or null if they hold nothing.</summary>
    public double[]? Rescale(IReadOnlyList<double> portfolio)
    {
        double[] kept = Select(portfolio);
        if (ShareOutside(portfolio) == 0)
        {
            return kept;
        }

        double total = kept.Sum();
        return total > Tolerance.Solved ? Array.ConvertAll(kept, weight => weight / total) : null;
    }

    /// <summary>The sum of the absolute weights of the other assets.</summary>
    public double ShareOutside(IReadOnlyList<double> portfolio)
    {
        double[] others = [.. portfolio];
        Array.ForEach(members, asset => others[asset] = 0);
        return others.Sum(Math.Abs);
    }
}
