namespace InversePortfolio.Data;

/// <summary>One investor's weights by date.</summary>
/// <param name="Investor">Null if the file names none.</param>
/// <param name="Source">The file, and in a panel the investor, for messages.</param>
/// <param name="Assets">Those that this investor ever names.</param>
/// <param name="Dates">Oldest first. A benchmark without dates has only <see cref="Calendar.Always"/>.</param>
/// <param name="Weights">A row per date, rescaled to sum to 1.</param>
/// <param name="AsWritten">The same as fractions, before rescaling.</param>
/// <param name="Resolution">The step to which <paramref name="AsWritten"/> is rounded, or 0.</param>
internal sealed record Holdings(
    string? Investor, string Source, string[] Assets, DateColumn Dates, double[][] Weights, double[][] AsWritten, double Resolution)
{
    /// <summary>What else the files call each asset.</summary>
    public Aliases Aliases { get; init; } = Aliases.None;

    /// <summary>The average weight, over all investors and dates, of each asset that meets a condition.</summary>
    public static Dictionary<string, double> Shares(IReadOnlyList<Holdings> all, Func<string, bool> condition)
    {
        Dictionary<string, double> shares = new(AssetNames.Comparer);
        double rows = all.Sum(holdings => holdings.Weights.Length);
        foreach (Holdings holdings in all)
        {
            foreach ((int column, string asset) in holdings.Assets.Index().Where(asset => condition(asset.Item)))
            {
                shares[asset] = shares.GetValueOrDefault(asset) + holdings.Weights.Sum(row => Math.Abs(row[column])) / rows;
            }
        }

        return shares;
    }

    public bool HoldsTogether(string one, string other)
    {
        int first = Array.IndexOf(Assets, one), second = Array.IndexOf(Assets, other);
        return first >= 0 && second >= 0 && Array.Exists(Weights, row => row[first] != 0 && row[second] != 0);
    }

    /// <summary>With a new name for each asset in each row. Assets that get the same one are added up.</summary>
    public Holdings Renamed(Func<int, int, string> nameOf)
    {
        IEnumerable<int> rows = Enumerable.Range(0, Weights.Length);
        (string Old, string New)[] pairs =
            [.. Assets.SelectMany((old, asset) => rows.Select(row => nameOf(asset, row)).Distinct().Select(name => (old, name)))];
        string[] names = [.. pairs.Select(pair => pair.New).Distinct(AssetNames.Comparer)];
        Dictionary<string, int> columnOf = AssetNames.Positions(names);
        return this with
        {
            Assets = names,
            Weights = [.. Weights.Select(Moved)],
            AsWritten = [.. AsWritten.Select(Moved)],
            Aliases = new(pairs.SelectMany(pair => Aliases.Of(pair.Old).Select(alias => (pair.New, alias)))),
        };

        double[] Moved(double[] weights, int row)
        {
            var moved = new double[names.Length];
            foreach ((int asset, double weight) in weights.Index().Where(weight => weight.Item != 0))
            {
                moved[columnOf[nameOf(asset, row)]] += weight;
            }

            return moved;
        }
    }

    /// <summary>Refuses holdings that can be read, but show no choice.</summary>
    public void RequireDecisions()
    {
        if (Dates.Days is [DateOnly only])
        {
            throw new InputException(
                $"{Source}: this is one date's holdings, of {only:O}. Give several dates, in one file or in a folder with a file for " +
                "each: a starting position followed by at least one decision.");
        }

        if (Assets is [string asset])
        {
            throw new InputException($"{Source}: {Phrase.Quote(asset)} is the only asset, so there is no choice. Give at least two.");
        }
    }
}
