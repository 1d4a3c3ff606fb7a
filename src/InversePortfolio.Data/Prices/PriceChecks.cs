namespace InversePortfolio.Data;

/// <summary>Refuses numbers that cannot be prices, and finds those that look like splits, typing errors or padding.</summary>
internal static class PriceChecks
{
    /// <summary>The least move, in logarithms, that could be a five-for-four split on an ordinary day.</summary>
    public const double SmallestSplit = 0.15;

    /// <summary>Few prices move this far, in logarithms, but by a split of three for one or more.</summary>
    public const double HugeMove = 1;

    private const int FewestRepeats = 5;

    // Bills and pegged currencies stand still too, but they never moved by this much on a usual day.
    private const double LeastRiskyMove = 0.002;

    // A two-for-one split halves the price, give or take the day's own move.
    private static readonly double LargeMove = Math.Log(1.8);

    private static readonly (int New, int Old)[] Splits =
    [
        (3, 2), (4, 3), (5, 4), (5, 3), (2, 3),
        .. new[] { 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100 }.SelectMany(count => new[] { (count, 1), (1, count) }),
    ];

    /// <summary>In prices that <paramref name="areAdjusted"/> for splits, only a very large move is worth a look.</summary>
    public static PriceTable Checked(AssetPanel panel, bool areAdjusted = false)
    {
        RefuseReturns(panel);
        List<PriceDoubt> doubts = [.. Standstills(panel)];
        panel.Log.Note(NoteKind.StillPrice, doubts.Select(doubt => doubt.Finding), list => $"{list}, which looks riskless.");
        List<(double Size, string Finding)> moves = [];
        foreach (Jump[] own in Jumps(panel).GroupBy(jump => jump.Asset).Select(Enumerable.ToArray))
        {
            double usual = areAdjusted ? double.NaN : UsualMove(panel.Series(own[0].Asset));
            foreach ((Jump jump, Jump? next) in own.Zip<Jump, Jump?>([.. own[1..], null]))
            {
                (int New, int Old)? split = SplitLike(jump.Move, usual) is { } near && !IsShared(panel, jump) ? near : null;
                string finding = $"{Phrase.Quote(panel.Assets[jump.Asset])} from {Guard.Show(panel.Values[jump.From][jump.Asset])} to " +
                    $"{Guard.Show(panel.Values[jump.To][jump.Asset])} on {panel.Dates[jump.To]:O}" +
                    (split is { } ratio ? $" ({ratio.New} for {ratio.Old})" : "");

                // A slip of the decimal mark, or between pence and pounds, is undone by the next price.
                bool isSlip = Math.Abs(jump.Move) > 2 && next?.From == jump.To && Math.Abs(jump.Move + next.Move) < Math.Abs(jump.Move) / 4;
                double? shares = isSlip || split is not { } exact ? null : Math.Log((double)exact.New / exact.Old);
                var during = new DateRange(panel.Dates[jump.From], panel.Dates[jump.To]);
                if (isSlip || split is not null)
                {
                    doubts.Add(new(Doubt.SharpMoves, panel.Assets[jump.Asset], during, finding, shares));
                }

                if (split is not null || Math.Abs(jump.Move) > LargeMove)
                {
                    moves.Add((Math.Abs(jump.Move), finding));
                }
            }
        }

        string causes = areAdjusted ? "a typing error" : "a typing error or a split that is not adjusted for";
        IEnumerable<string> largestFirst = moves.OrderByDescending(move => move.Size).Select(move => move.Finding);
        panel.Log.Note(NoteKind.SharpMove, largestFirst, list => $"check for {causes}: {list}.");
        return new(panel) { Doubts = doubts };
    }

    /// <summary>Refuses a table of returns in which some columns are prices, or an index, instead.</summary>
    public static void RefuseLevelsAmongReturns(AssetPanel panel)
    {
        // Bills in percent are never negative either, but they are no larger than the returns beside them.
        const int Fewest = 6;
        var columns = panel.Assets.Select((name, asset) => (Name: name, Values: panel.Series(asset)))
            .Where(column => column.Values.Length >= Fewest)
            .ToArray();
        double usualReturn = Median.Of(columns
            .Where(column => 10 * column.Values.Count(value => value < 0) > column.Values.Length)
            .Select(column => Median.Of(column.Values.Select(Math.Abs))));
        double leastLevel = Math.Clamp(20 * usualReturn, 0.9, 50);
        string[] levels = [.. columns
            .Where(column => column.Values.Min() > 0 && Median.Of(column.Values) > leastLevel)
            .Select(column => column.Name)];
        if (levels is [string first, ..])
        {
            throw panel.Log.Fault(
                $"some columns hold returns, but {Phrase.Names(levels)} {(levels.Length == 1 ? "holds" : "hold")} levels, such as " +
                $"prices. To read the returns, add --returns and leave out each such column: {ColumnFlag.For("ignore", first)} " +
                "(ReadOptions.Columns).");
        }
    }

    private static void RefuseReturns(AssetPanel panel)
    {
        int negative = panel.Values.Sum(row => row.Count(price => price < 0));
        if (negative > 1)
        {
            RefuseLevelsAmongReturns(panel);
        }

        if (panel.Signs.Percent || negative > 1 && 10L * negative > panel.Values.Sum(row => row.Count(double.IsFinite)))
        {
            throw panel.Log.Fault(
                $"these look like returns, not prices, since {(negative > 0 ? "many are negative" : "they have percent signs")}. " +
                "If they are, add --returns (ReadOptions.Returns).");
        }
    }

    /// <summary>
    /// Some vendors repeat a delisted stock's last price to the end. Where its name says so, as Datastream's do, it ends.
    /// </summary>
    private static IEnumerable<PriceDoubt> Standstills(AssetPanel panel)
    {
        List<string> ended = [];
        foreach ((int asset, string name) in panel.Assets.Index())
        {
            int repeats = panel.Values.Reverse().Skip(1).TakeWhile(row => row[asset] == panel.Values[^1][asset]).Count();
            int last = panel.Dates.Length - 1 - repeats;
            if (repeats > 0 && panel.Aliases.Of(name).Any(alias => WordList.Split(alias.Identifier.Text).Skip(1).Any(Words.Dead.Has)))
            {
                Array.ForEach(panel.Values[(last + 1)..], row => row[asset] = double.NaN);
                ended.Add($"{Phrase.Quote(name)} after {panel.Dates[last]:O}");
            }
            else if (repeats >= FewestRepeats && UsualMove(panel.Series(asset)[..^repeats]) > LeastRiskyMove)
            {
                string finding = $"the last price of {Phrase.Quote(name)} repeats {repeats} times after {panel.Dates[last]:O}";
                yield return new(Doubt.StillPrices, name, new(panel.Dates[last], panel.Dates[last + FewestRepeats]), finding);
            }
        }

        panel.Log.Note(NoteKind.MissingValues, ended, list =>
            $"ended each listing that is marked as dead where its price only repeats: {list}.");
    }

    /// <summary>The steps from one price to the next that are large enough to be splits. A price not above 0 is an error.</summary>
    private static List<Jump> Jumps(AssetPanel panel)
    {
        List<Jump> jumps = [];
        int[] latest = [.. panel.Assets.Select(_ => -1)];
        double least = Math.Exp(SmallestSplit);
        foreach ((int date, double[] row) in panel.Values.Index())
        {
            for (int asset = 0; asset < row.Length; asset++)
            {
                double ratio = latest[asset] < 0 ? 1 : row[asset] / panel.Values[latest[asset]][asset];
                if (row[asset] < 1e-100)
                {
                    throw panel.Fault(
                        date, asset, $"is {Guard.Show(row[asset])}, but a price must be above 0. Correct it, or leave the cell empty.");
                }

                if (ratio > least || ratio * least < 1)
                {
                    jumps.Add(new(asset, latest[asset], date, Math.Log(ratio)));
                }

                latest[asset] = double.IsNaN(row[asset]) ? latest[asset] : date;
            }
        }

        return jumps;
    }

    private static double UsualMove(double[] prices) =>
        Median.Of(prices.Zip(prices.Skip(1), (before, after) => Math.Abs(Math.Log(after / before))));

    /// <summary>A move far beyond the asset's usual one, which is huge or an ordinary move away from a common ratio.</summary>
    private static (int New, int Old)? SplitLike(double move, double usual)
    {
        (int New, int Old) nearest = Splits.MinBy(Miss);
        bool isNear = Miss(nearest) <= Math.Min(Math.Max(0.01, 3 * usual), Math.Abs(move) / 4);
        return Math.Abs(move) > 4 * usual && (isNear || Math.Abs(move) > HugeMove) ? nearest : null;

        double Miss((int New, int Old) split) => Math.Abs(move + Math.Log((double)split.New / split.Old));
    }

    /// <summary>In a crash other assets move far too, but a split is one company's.</summary>
    private static bool IsShared(AssetPanel panel, Jump jump)
    {
        const double Crash = 0.2;
        double[] shares = [.. panel.Values[jump.From].Zip(panel.Values[jump.To], (before, after) => Math.Log(after / before) / jump.Move)
            .Where((share, asset) => asset != jump.Asset && double.IsFinite(share))];
        return 4 * shares.Count(share => share > 0.33 || share * Math.Abs(jump.Move) > Crash) > shares.Length;
    }

    /// <summary>One asset's move, in logarithms, between two rows.</summary>
    private sealed record Jump(int Asset, int From, int To, double Move);
}
