using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>Finds what the name in <c>--at-most NAME=X</c> stands for.</summary>
internal sealed class LimitNames(IReadOnlyList<string> assets, Market market, GroupTable? groups)
{
    public Limit Find(string name, double? atMost, double? atLeast)
    {
        string? Among(IEnumerable<string> names) => names.FirstOrDefault(known => AssetNames.Comparer.Equals(known, name));
        string? group = Among(groups?.Names ?? []);
        string? asset = Among(assets);
        string? exposure = Among([Limit.ScoreName, .. market.Characteristics]);
        string? total = Among([Limit.TurnoverName, Limit.LeverageName]);

        // A group of one asset may take its name.
        asset = group is not null && Members(group).SequenceEqual([asset]) ? null : asset;
        return (group, asset, exposure, total) switch
        {
            (null, null, null, null) => throw Unknown(name),
            ({ }, null, null, null) when Members(group).Count == 0 => throw new InputException(
                $"None of the assets of the group {Phrase.Quote(group)} is among {Phrase.Names(assets)}. Check their names in --groups."),
            ({ }, null, null, null) => Limit.Group(group, Members(group), Share(name, atMost), Share(name, atLeast)),
            (null, { }, null, null) => Limit.Group(asset, [asset], Share(name, atMost), Share(name, atLeast)),
            (null, null, Limit.ScoreName, null) when market.Scores is null =>
                throw new InputException("A limit on score needs ESG scores. Give --scores, or leave the limit out."),
            (null, null, { }, null) => Limit.Exposure(exposure, atMost, atLeast),
            (null, null, null, { }) when atLeast is null && atMost is double cap =>
                total == Limit.TurnoverName ? Limit.Turnover(Share(name, cap) ?? cap) : Limit.Leverage(Share(name, cap) ?? cap),
            (null, null, null, { }) =>
                throw new InputException($"A floor under {total} is not convex, and cannot be solved. Leave it out."),
            _ => throw new InputException(
                $"The limit on {Phrase.Quote(name)} could mean two things, such as a group and an asset. Rename one in its file."),
        };
    }

    public Limit Watched(string group) => Limit.Group(group, Members(group));

    /// <summary>A note on the assets that are in no group, since a misspelt one would escape its limit.</summary>
    public IEnumerable<string> Ungrouped() =>
        groups is not null && assets.Except(groups.Names.SelectMany(Members)).ToArray() is [_, ..] rest
        ? [$"In no group: {Phrase.Names(rest)}."]
        : [];

    /// <summary>A limit of 60 on a weight would never bind, and say nothing.</summary>
    private static double? Share(string name, double? bound) => bound is not (> 5 or < -5) ? bound : throw new InputException(
        $"The limit on {name} is {Guard.Show(bound.Value)} times the portfolio. Give a fraction, such as 0.6 for 60%.");

    private IReadOnlyList<string> Members(string group) => groups?.Members(group, assets) ?? [];

    private InputException Unknown(string name) => new(
        $"There is nothing called {Phrase.Quote(name)} to limit. Name " +
        (groups is null ? "a group of a --groups file" : $"a group ({Phrase.Names(groups.Names)})") +
        $", an asset ({Phrase.Names(assets)}), " +
        $"{string.Join(", ", market.Characteristics.Append(Limit.ScoreName))}, turnover or leverage.");
}
