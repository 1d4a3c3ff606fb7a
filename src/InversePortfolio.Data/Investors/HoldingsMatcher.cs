namespace InversePortfolio.Data;

/// <summary>Gives holdings the names that the market has for their assets, date by date. An asset that it lacks keeps its own.</summary>
internal sealed class HoldingsMatcher(ReadLog file, AssetDirectory directory)
{
    // A link table ends on the last trading day that it covers, and holdings are dated at the month's end.
    private const int DaysOfGrace = 5;

    private readonly MatchLog log = new(file, directory);
    private readonly HashSet<string> market = new(directory.Assets, AssetNames.Comparer);
    private readonly List<(string Asset, Alias Alias)> learned = [];
    private readonly SortedSet<string> added = new(StringComparer.Ordinal);
    private readonly SortedSet<string> outOfDate = new(StringComparer.Ordinal);

    /// <summary>Afterwards the directory knows the holdings' other identifiers too, for files that share only those.</summary>
    public Holdings[] Rename(IReadOnlyList<Holdings> all)
    {
        Holdings[] renamed = [.. all.Select(Rename)];
        directory.Learn(learned.Distinct(), file.Source);
        double unmatched = Holdings.Shares(renamed, asset => !market.Contains(asset)).Values.Sum();
        log.Note(unmatched > 0 ? $" On average {Phrase.Percent(unmatched)} of the weight matched nothing." : " None is unmatched.");
        file.Note(NoteKind.Lots, added.Select(Phrase.Quote), names =>
            $"added up the holdings that are one asset in {directory.Source}, for {names}.");
        file.Note(NoteKind.DoubtfulMatch, outOfDate, names => $"held outside the dates of their links, and not matched then: {names}.");
        return renamed;
    }

    private static Pairing? On(Lead[] leads, DateOnly day) => day == Calendar.Always
        ? Pairing.Among(leads, DateRange.Always, DateRange.Always)
        : Pairing.Among(leads, DateRange.Of(day), new(day.AddDays(-DaysOfGrace), day));

    private static bool IsSure(Pairing? match) => match?.Lead.Evidence <= Evidence.PaddedCode;

    private Holdings Rename(Holdings holdings)
    {
        Pairing?[][] matches = [.. holdings.Assets.Select((_, asset) => MatchesOf(holdings, asset))];
        bool keepsNames = holdings.Assets.Zip(matches).All(asset => asset.Second.Distinct().ToArray() is [var only]
            && (only is null ? !market.Contains(asset.First) : AssetNames.Comparer.Equals(only.Assets[0], asset.First)));
        for (int row = 0; row < holdings.Weights.Length && !keepsNames; row++)
        {
            SettleRivals(holdings, matches, row);
        }

        foreach ((string own, Pairing?[] found) in holdings.Assets.Zip(matches))
        {
            Record(own, holdings.Aliases.Of(own), [.. found.OfType<Pairing>().Distinct().DistinctBy(match => match.Assets[0])]);
        }

        return keepsNames ? holdings : holdings.Renamed((asset, row) => NameOf(holdings.Assets[asset], matches[asset][row]));
    }

    private string NameOf(string own, Pairing? match) => match switch
    {
        null => market.Contains(own) ? $"{own} (unmatched)" : own,
        _ => AssetNames.Comparer.Equals(own, match.Assets[0]) ? own : match.Assets[0],
    };

    private void Record(string own, Alias[] aliases, Pairing[] matches)
    {
        foreach (Pairing match in matches)
        {
            log.Add(own, aliases, match.Assets[0], match.Lead);
        }

        if (matches is [Pairing only])
        {
            learned.AddRange(aliases.Select(alias => (only.Assets[0], alias)));
        }
    }

    /// <summary>For each date. Where the asset is not held, it is what it is on the first date on which it is.</summary>
    private Pairing?[] MatchesOf(Holdings holdings, int asset)
    {
        string name = holdings.Assets[asset];
        Lead[] leads = directory.LeadsOf(holdings.Aliases.Of(name));
        DateOnly[] days = holdings.Dates.Days;
        int[] held = [.. Enumerable.Range(0, days.Length).Where(row => holdings.Weights[row][asset] != 0)];
        if (held.Length == 0)
        {
            return [.. Enumerable.Repeat(On(leads, Calendar.Always) is { Assets.Length: 1 } idle ? idle : null, days.Length)];
        }

        Pairing?[] matches = [.. Enumerable.Repeat(Certain(held[0]), days.Length)];
        foreach (int row in Pairing.IsTimeless(leads) ? [] : held.Skip(1))
        {
            matches[row] = Certain(row);
        }

        if (Array.FindIndex(held, row => matches[row] is null) is int lapse and >= 0 && Array.Exists(leads, lead => lead.Asset is not null))
        {
            outOfDate.Add($"{Phrase.Quote(name)} on {days[held[lapse]]:O}");
        }

        return matches;

        Pairing? Certain(int row) => On(leads, days[row]) switch
        {
            { Assets.Length: > 1 } match => throw Ambiguous(
                holdings,
                row,
                $"{Phrase.Quote(name)} could be {Phrase.Names(match.Assets)} in {directory.Source}, {match.Lead.How}. Use one of those " +
                "names, or give a --link table in which it has one asset on that date."),
            { Dissent: { } ticker } match => throw Ambiguous(
                holdings,
                row,
                $"{Phrase.Quote(name)} is {Phrase.Quote(match.Assets[0])} in {directory.Source} {match.Lead.How}, but " +
                $"{Phrase.Quote(ticker.Asset ?? "")} by ticker. Name the column to trust with {ColumnFlag.Choices("asset", [])}."),
            var match => match,
        };
    }

    /// <summary>Two holdings are one asset only by their codes or a link. A ticker that is merely alike yields to a surer match.</summary>
    private void SettleRivals(Holdings holdings, Pairing?[][] matches, int row)
    {
        IEnumerable<IGrouping<string?, int>> byAsset = Enumerable.Range(0, matches.Length)
            .Where(asset => holdings.Weights[row][asset] != 0 && matches[asset][row] is not null)
            .GroupBy(asset => matches[asset][row]?.Assets[0]);
        foreach (IGrouping<string?, int> rivals in byAsset.Where(rivals => rivals.Skip(1).Any()))
        {
            int[] sure = [.. rivals.Where(asset => IsSure(matches[asset][row]) || IsLinked(matches[asset][row]))];
            if (sure.Length == 0)
            {
                throw Ambiguous(
                    holdings,
                    row,
                    $"{Phrase.Names(rivals.Select(asset => holdings.Assets[asset]))} could each be {Phrase.Quote(rivals.Key ?? "")} in " +
                    $"{directory.Source}. Give that name to the right one, or put both names in a row of a --link table.");
            }

            foreach (int loser in rivals.Except(sure))
            {
                matches[loser] = Array.ConvertAll(matches[loser], match => match?.Assets[0] == rivals.Key ? null : match);
            }

            added.UnionWith(sure.Length > 1 ? [rivals.Key ?? ""] : []);
        }

        static bool IsLinked(Pairing? match) => match?.Lead is { Through: not null, Evidence: Evidence.Ticker };
    }

    private static InputException Ambiguous(Holdings holdings, int row, string sentence) =>
        new($"{holdings.Source}: {(holdings.Dates.Days[row] == Calendar.Always ? "" : $"on {holdings.Dates.Days[row]:O}, ")}{sentence}");
}
