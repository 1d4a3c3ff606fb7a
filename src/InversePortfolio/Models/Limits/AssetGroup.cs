namespace InversePortfolio;

/// <summary>Some assets, by name.</summary>
internal sealed class AssetGroup
{
    private readonly string name;
    private readonly HashSet<string> members;
    private readonly Func<Period, double[]> inUniverse;

    // All periods of a history share its names, which are then looked up once.
    private Tuple<IReadOnlyList<string>, double[]>? latest;

    public AssetGroup(string name, HashSet<string> members)
    {
        this.name = name;
        this.members = members;
        inUniverse = period => period.Universe?.Select(AmongAll(period)) ?? AmongAll(period);
    }

    /// <summary>1 for each of a period's assets that is in the group, and else 0.</summary>
    public ReadOnlySpan<double> Membership(Period period) => period.Once(inUniverse);

    private double[] AmongAll(Period period)
    {
        IReadOnlyList<string> assets = period.AllAssets;
        if (latest is { } known && known.Item1 == assets)
        {
            return known.Item2;
        }

        // One investor of a panel may lack an asset that the others hold.
        if (period.Decision is not { Investor: null, Owner: not null } && members.Except(assets).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"The group '{name}' has the asset '{unknown}', which is not among {string.Join(", ", assets.Take(8))}" +
                $"{(assets.Count > 8 ? " and the others" : "")}. Check its spelling, or take it out of the group.");
        }

        double[] membership = [.. assets.Select(asset => members.Contains(asset) ? 1.0 : 0)];
        latest = new(assets, membership);
        return membership;
    }
}
