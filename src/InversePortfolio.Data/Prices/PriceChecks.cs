namespace InversePortfolio.Data;

/// <summary>Refuses numbers that cannot be prices, and notes those that a user should look at.</summary>
internal static class PriceChecks
{
    // A two-for-one split halves the price, give or take the day's own move.
    private const double SuspectRatio = 1.8;

    // The least move, in logarithms, that could be a five-for-four split on an ordinary day.
    private const double SmallestSplit = 0.15;

    private static readonly (int New, int Old)[] SmallSplits = [(3, 2), (4, 3), (5, 4), (5, 3), (2, 3)];

    /// <summary>In prices that <paramref name="areAdjusted"/> for splits, only a very large move is worth a look.</summary>
    public static AssetPanel Checked(AssetPanel panel, bool areAdjusted = false)
    {
        RefuseReturns(panel);
        List<string> large = [], splits = [];
        Dictionary<int, double> usualMoves = [];
        foreach (Jump jump in Jumps(panel))
        {
            if (Math.Abs(jump.Move) > Math.Log(SuspectRatio))
            {
                large.Add(Described(panel, jump));
                continue;
            }

            if (areAdjusted)
            {
                continue;
            }

            if (!usualMoves.TryGetValue(jump.Asset, out double usual))
            {
                double[] prices = Series(panel, jump.Asset);
                usual = Median.Of(prices.Zip(prices.Skip(1), (before, after) => Math.Abs(Math.Log(after / before))));
                usualMoves[jump.Asset] = usual;
            }

            if (SplitLike(jump.Move, usual) is { } ratio && !IsShared(panel, jump))
            {
                splits.Add($"{Described(panel, jump)} ({ratio})");
            }
        }

        if (large.Count > 0)
        {
            panel.Log.Note($"check for a typing error{(areAdjusted ? "" : " or a split that is not adjusted for")}: {Phrase.List(large)}.");
        }

        if (splits.Count > 0)
        {
            panel.Log.Note($"check for a small split that is not adjusted for: {Phrase.List(splits)}.");
        }

        NoteCurrencies(panel.Log, panel.Signs.Currencies);
        return panel;
    }

    public static void NoteCurrencies(ReadLog log, IEnumerable<string> written)
    {
        if (Currencies.Distinct(written.Where(text => text.Length > 0)) is { Length: > 1 } several)
        {
            log.Note(
                $"the prices are in several currencies: {Phrase.Names(several)}. Their returns leave out exchange rates, so convert " +
                "them to the investor's currency.");
        }
    }

    /// <summary>Refuses a table of returns in which some columns are prices, or an index, instead.</summary>
    public static void RefuseLevelsAmongReturns(AssetPanel panel)
    {
        if (LevelsAmongReturns(panel) is { } sentence)
        {
            throw panel.Log.Fault(sentence);
        }
    }

    /// <summary>The steps from one price to the next that are large enough to be splits. A price not above 0 is an error.</summary>
    private static IEnumerable<Jump> Jumps(AssetPanel panel)
    {
        int[] latest = [.. panel.Assets.Select(_ => -1)];
        foreach ((int date, double[] row) in panel.Values.Index())
        {
            foreach ((int asset, double price) in row.Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                if (price < 1e-100)
                {
                    throw panel.Fault(
                        date, asset, $"is {Guard.Show(price)}, but a price must be above 0. Correct it, or leave the cell empty.");
                }

                double move = latest[asset] < 0 ? 0 : Math.Log(price / panel.Values[latest[asset]][asset]);
                if (Math.Abs(move) > SmallestSplit)
                {
                    yield return new(asset, latest[asset], date, move);
                }

                latest[asset] = date;
            }
        }
    }

    private static void RefuseReturns(AssetPanel panel)
    {
        IEnumerable<double> present = panel.Values.SelectMany(row => row).Where(double.IsFinite);
        int negative = present.Count(price => price < 0);
        if (negative > 1)
        {
            RefuseLevelsAmongReturns(panel);
        }

        if (panel.Signs.Percent || negative > 1 && 10L * negative > present.Count())
        {
            throw panel.Log.Fault(
                $"these look like returns, not prices, since {(negative > 0 ? "many are negative" : "they have percent signs")}. " +
                "If they are, add --returns (ReadOptions.Returns).");
        }
    }

    // Bills in percent are never negative either, but they are no larger than the returns beside them.
    private static string? LevelsAmongReturns(AssetPanel panel)
    {
        const int Fewest = 6;
        var columns = panel.Assets
            .Select((name, asset) => (Name: name, Values: Series(panel, asset)))
            .Where(column => column.Values.Length >= Fewest)
            .ToArray();
        double usualReturn = Median.Of(columns
            .Where(column => 10 * column.Values.Count(value => value < 0) > column.Values.Length)
            .Select(column => Median.Of(column.Values.Select(Math.Abs))));
        double leastLevel = Math.Clamp(20 * usualReturn, 0.9, 50);
        string[] levels = [.. columns
            .Where(column => column.Values.Min() > 0 && Median.Of(column.Values) > leastLevel)
            .Select(column => column.Name)];
        return levels.Length == 0 ? null
            : $"some columns hold returns, but {Phrase.Names(levels)} {(levels.Length == 1 ? "holds" : "hold")} levels, such as prices. " +
                $"To read the returns, add --returns and leave out each such column: {ColumnFlag.Choices("ignore", levels[..1])}.";
    }

    /// <summary>A move far beyond the asset's usual one, which is an ordinary move away from a common ratio.</summary>
    private static string? SplitLike(double move, double usual)
    {
        if (!(Math.Abs(move) > 4 * usual))
        {
            return null;
        }

        (int New, int Old) nearest = SmallSplits.MinBy(Miss);
        return Miss(nearest) <= Math.Max(0.01, 3 * usual) ? $"{nearest.New} for {nearest.Old}" : null;

        double Miss((int New, int Old) split) => Math.Abs(move + Math.Log((double)split.New / split.Old));
    }

    /// <summary>In a crash other assets move far too, but a split is one company's.</summary>
    private static bool IsShared(AssetPanel panel, Jump jump)
    {
        double[] shares = [.. panel.Values[jump.From].Zip(panel.Values[jump.To], (before, after) => Math.Log(after / before) / jump.Move)
            .Where((share, asset) => asset != jump.Asset && double.IsFinite(share))];
        return 4 * shares.Count(share => share > 0.33) > shares.Length;
    }

    private static double[] Series(AssetPanel panel, int asset) =>
        [.. panel.Values.Select(row => row[asset]).Where(value => !double.IsNaN(value))];

    private static string Described(AssetPanel panel, Jump jump) =>
        $"{Phrase.Quote(panel.Assets[jump.Asset])} from {Guard.Show(panel.Values[jump.From][jump.Asset])} " +
        $"to {Guard.Show(panel.Values[jump.To][jump.Asset])} on {panel.Dates[jump.To]:O}";

    /// <summary>One asset's move, in logarithms, between two rows.</summary>
    private sealed record Jump(int Asset, int From, int To, double Move);
}
