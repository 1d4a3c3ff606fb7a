namespace InversePortfolio.Data;

/// <summary>Gives a vendor's scores or forecasts the market's names. A doubt is an error only for an asset that is asked for.</summary>
/// <param name="table">The values, under the vendor's names.</param>
/// <param name="directory">The market's assets.</param>
/// <param name="history">The dates of the holdings, which decide whose ticker an undated value has.</param>
internal sealed class ValuesMatcher(AssetTable table, AssetDirectory directory, DateRange history)
{
    private readonly AssetPanel panel = table.Panel;
    private readonly Dictionary<string, string> faults = new(AssetNames.Comparer);

    /// <summary>A table of the assets that were matched. The note counts only those that are <paramref name="wanted"/>.</summary>
    public AssetTable Rename(IReadOnlySet<string> wanted, ReadOptions options, NoteList notes)
    {
        var log = new MatchLog(new(table.Source, options, notes), directory);
        IGrouping<string, Offer>[] offers = [.. Enumerable.Range(0, panel.Assets.Length)
            .SelectMany(OffersOf)
            .Where(offer => wanted.Contains(offer.Asset))
            .GroupBy(offer => offer.Asset)];
        double[][] columns = Array.ConvertAll(offers, own => Column(own.Key, WithoutNamesakes([.. own]), log));
        log.Note();
        return new(panel with
        {
            Assets = Array.ConvertAll(offers, own => own.Key),
            Values = [.. panel.Dates.Select((_, row) => Array.ConvertAll(columns, column => column[row]))],
            Aliases = Aliases.None,
            Faults = faults,
        });
    }

    /// <summary>Where a code finds the asset, a row with the same ticker and another code is another company's.</summary>
    private Offer[] WithoutNamesakes(Offer[] offers) => Array.Exists(offers, offer => offer.IsByCode)
        ? Array.FindAll(offers, offer => offer.IsByCode || !HasCode(offer.Column))
        : offers;

    private bool HasCode(int column) => Array.Exists(AliasesOf(column), alias => alias.Identifier.Scheme.Kind == SchemeKind.Code);

    private Alias[] AliasesOf(int column) => panel.Aliases.Of(panel.Assets[column]);

    /// <summary>
    /// A value holds from its date on, so a ticker that nothing had then is that of its next owner: vendors use the latest.
    /// </summary>
    private IEnumerable<Offer> OffersOf(int column)
    {
        Lead[] leads = directory.LeadsOf(AliasesOf(column));
        int[] all = [.. Enumerable.Range(0, leads.Length == 0 ? 0 : panel.Dates.Length)];
        int[] rows = Array.FindAll(all, row => !double.IsNaN(panel.Values[row][column])) is [_, ..] filled ? filled : all;
        foreach (int[] run in Pairing.IsTimeless(leads) ? rows.Chunk(Math.Max(1, rows.Length)) : rows.Chunk(1))
        {
            DateOnly day = panel.Dates[run[0]];
            Pairing? match = Pairing.Among(leads, day == Calendar.Always ? history : DateRange.Of(day), new(day, DateOnly.MaxValue));
            foreach (string asset in match?.Assets ?? [])
            {
                yield return new(asset, column, run, match!);
            }
        }
    }

    private double[] Column(string asset, Offer[] offers, MatchLog log)
    {
        double[] values = [.. panel.Dates.Select(_ => double.NaN)];
        var taken = new Offer?[values.Length];
        foreach (Offer offer in offers.OrderBy(offer => offer.Pairing.Lead.Evidence))
        {
            int[] rows =
                Array.FindAll(offer.Rows, row => taken[row] is not { } first || first.Pairing.Lead.Evidence == offer.Pairing.Lead.Evidence);
            if (rows.Length > 0)
            {
                log.Add(panel.Assets[offer.Column], AliasesOf(offer.Column), asset, offer.Pairing.Lead);
                Check(offer);
            }

            foreach (int row in rows.Where(row => !double.IsNaN(panel.Values[row][offer.Column])))
            {
                double value = panel.Values[row][offer.Column];
                if (taken[row] is { } rival && values[row] != value)
                {
                    string both = Phrase.Names([panel.Assets[rival.Column], panel.Assets[offer.Column]]);
                    Refuse(asset, $"{both} could each be {Phrase.Quote(asset)} in {directory.Source}, and their values differ. Keep one");
                }

                (values[row], taken[row]) = (value, offer);
            }
        }

        return values;
    }

    /// <summary>A company's score is that of all its classes of shares, but a security's is one asset's.</summary>
    private void Check(Offer offer)
    {
        string own = panel.Assets[offer.Column];
        if (panel.Faults.TryGetValue(own, out string? fault))
        {
            faults.TryAdd(offer.Asset, fault);
        }

        if (offer.Pairing is { Assets.Length: > 1, Lead.Evidence: < Evidence.Company })
        {
            string assets = Phrase.Names(offer.Pairing.Assets);
            Refuse(
                offer.Asset,
                $"{Phrase.Quote(own)} could be {assets} in {directory.Source}, {offer.Pairing.Lead.How}. Use one of those names");
        }
    }

    private void Refuse(string asset, string sentence) =>
        faults.TryAdd(asset, $"{table.Source}: {sentence}, or add a code such as the CUSIP to both files.");

    /// <summary>Some rows of one of the vendor's columns, as values for one of the market's assets.</summary>
    private sealed record Offer(string Asset, int Column, int[] Rows, Pairing Pairing)
    {
        public bool IsByCode => Pairing.Lead.Scheme.Kind == SchemeKind.Code;
    }
}
