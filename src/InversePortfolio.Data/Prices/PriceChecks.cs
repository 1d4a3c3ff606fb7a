namespace InversePortfolio.Data;

/// <summary>Refuses numbers that cannot be prices, and notes those that a user should look at.</summary>
internal static class PriceChecks
{
    // A two-for-one split halves the price, give or take the day's own move.
    private const double SuspectRatio = 1.8;

    private static readonly (int New, int Old)[] SmallSplits = [(3, 2), (4, 3), (5, 4), (5, 3), (2, 3)];

    public static AssetPanel Checked(AssetPanel panel)
    {
        RefuseReturns(panel);
        List<string> jumps = [], splits = [];
        for (int asset = 0; asset < panel.Assets.Length; asset++)
        {
            (int Date, double Price)[] series = Series(panel, asset);
            if (Array.FindIndex(series, quote => quote.Price < 1e-100) is int worthless and >= 0)
            {
                (int date, double price) = series[worthless];
                throw panel.Fault(date, asset, $"is {Guard.Show(price)}, but a price must be above 0. Correct it, or leave the cell empty.");
            }

            double[] moves = [.. series.Zip(series.Skip(1), (before, after) => Math.Log(after.Price / before.Price))];
            double usual = moves.Any(move => Math.Abs(move) > 0.15) ? Median.Of(moves.Select(Math.Abs)) : double.NaN;
            foreach ((int step, double move) in moves.Index())
            {
                if (Math.Abs(move) > Math.Log(SuspectRatio))
                {
                    jumps.Add(Described(panel, asset, series[step], series[step + 1]));
                }
                else if (SplitLike(move, usual) is { } ratio && !IsShared(panel, asset, series[step].Date, series[step + 1].Date))
                {
                    splits.Add($"{Described(panel, asset, series[step], series[step + 1])} ({ratio})");
                }
            }
        }

        if (jumps.Count > 0)
        {
            panel.Log.Note($"check for a typing error or a split that is not adjusted for: {Phrase.List(jumps)}.");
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
            .Select((name, asset) => (Name: name, Values: Array.ConvertAll(Series(panel, asset), quote => quote.Price)))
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
        if (!(Math.Abs(move) > Math.Max(0.15, 4 * usual)))
        {
            return null;
        }

        (int New, int Old) nearest = SmallSplits.MinBy(Miss);
        return Miss(nearest) <= Math.Max(0.01, 3 * usual) ? $"{nearest.New} for {nearest.Old}" : null;

        double Miss((int New, int Old) split) => Math.Abs(move + Math.Log((double)split.New / split.Old));
    }

    /// <summary>In a crash other assets move far too, but a split is one company's.</summary>
    private static bool IsShared(AssetPanel panel, int asset, int from, int to)
    {
        double[] moves = [.. panel.Values[from].Zip(panel.Values[to], (before, after) => Math.Log(after / before))];
        double[] shares = [.. moves.Where((move, other) => other != asset && double.IsFinite(move)).Select(move => move / moves[asset])];
        return 4 * shares.Count(share => share > 0.33) > shares.Length;
    }

    private static (int Date, double Price)[] Series(AssetPanel panel, int asset) =>
        [.. panel.Values.Select((row, date) => (date, row[asset])).Where(quote => !double.IsNaN(quote.Item2))];

    private static string Described(AssetPanel panel, int asset, (int Date, double Price) before, (int Date, double Price) after) =>
        $"{Phrase.Quote(panel.Assets[asset])} from {Guard.Show(before.Price)} to {Guard.Show(after.Price)} on {panel.Dates[after.Date]:O}";
}
