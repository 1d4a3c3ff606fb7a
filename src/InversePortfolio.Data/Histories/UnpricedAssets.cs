namespace InversePortfolio.Data;

/// <summary>Refuses, or accounts for, the assets of holdings or a benchmark that the market does not have at all.</summary>
internal static class UnpricedAssets
{
    public static void Account(IReadOnlyList<Holdings> all, string what, MarketFiles files, Func<string, bool> isPriced, List<string> notes)
    {
        Dictionary<string, double> shares = new(AssetNames.Comparer);
        double rows = all.Sum(holdings => holdings.Weights.Length);
        foreach (Holdings holdings in all)
        {
            foreach ((int column, string asset) in holdings.Assets.Index().Where(asset => !isPriced(asset.Item)))
            {
                shares[asset] = shares.GetValueOrDefault(asset) + holdings.Weights.Sum(row => Math.Abs(row[column])) / rows;
            }
        }

        string[] held = [.. shares.Where(pair => pair.Value > 0).OrderByDescending(pair => pair.Value).Select(pair => pair.Key)];
        if (shares.Keys.Except(held).ToArray() is { Length: > 0 } idle)
        {
            notes.Add($"{files.Source}: nothing for {Phrase.Names(idle)}, which the {what} never give any weight. Left out.");
        }

        if (held.Length == 0)
        {
            return;
        }

        string finding =
            $"{files.Source}: nothing for {Phrase.Names(held)}, on average {Phrase.Percent(shares.Values.Sum())} of the {what}.";
        notes.Add(files.Options.Unpriced == UnpricedPolicy.SetAside
            ? $"{finding} Set aside, and the rest rescaled."
            : throw new InputException(
            $"{finding} The assets there are {Phrase.Names(files.Assets)}. Use the same names in every file: a vendor's file without a " +
            "ticker gives its own. Cash needs prices too. To go on without what is missing, give --unpriced set-aside " +
            "(ReadOptions.Unpriced)."));
    }
}
