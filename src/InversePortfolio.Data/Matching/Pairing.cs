namespace InversePortfolio.Data;

/// <summary>Which of the market's assets one of another file's is.</summary>
/// <param name="Assets">More than one if nothing decides between them.</param>
/// <param name="Lead">The strongest reason.</param>
/// <param name="Dissent">A ticker that points to another asset than the code does.</param>
internal sealed record Pairing(string[] Assets, Lead Lead, Lead? Dissent)
{
    /// <summary>Weighs the leads that hold at a time. Weaker ones only decide between the assets that stronger ones leave.</summary>
    /// <param name="leads">From <see cref="AssetDirectory.LeadsOf"/>.</param>
    /// <param name="when">The time. The identifiers that the asset had then count first.</param>
    /// <param name="otherwise">Another time, for an identifier that nothing had at the first.</param>
    public static Pairing? Among(Lead[] leads, DateRange when, DateRange otherwise)
    {
        Lead[] valid = [.. leads.GroupBy(lead => lead.Own).SelectMany(ValidOnes).Where(lead => lead.Asset is not null)];
        Lead[] current = Array.FindAll(valid, lead => lead.Own.During.Overlaps(when));
        Lead[] ranked = [.. (current.Length > 0 ? current : valid).OrderBy(lead => lead.Evidence)];
        if (ranked.Length == 0)
        {
            return null;
        }

        string[] assets = AssetsOf(ranked);
        foreach (IGrouping<Evidence, Lead> alike in ranked.GroupBy(lead => lead.Evidence))
        {
            assets = assets.Intersect(AssetsOf(alike)).ToArray() is [_, ..] narrowed ? narrowed : assets;
        }

        Lead[] tickers = Array.FindAll(ranked, lead => lead.Own.Identifier.Scheme == Scheme.Ticker);
        bool dissents = ranked[0].Evidence == Evidence.Code && !AssetsOf(tickers).Intersect(assets).Any();
        return new(assets, ranked.First(lead => lead.Asset == assets[0]), dissents ? tickers.FirstOrDefault() : null);

        IEnumerable<Lead> ValidOnes(IEnumerable<Lead> own)
        {
            DateRange time = own.Any(lead => lead.Valid.Overlaps(when)) ? when : otherwise;
            return own.Where(lead => lead.Valid.Overlaps(time));
        }
    }

    /// <summary>Whether the leads give one answer on every date, as they mostly do.</summary>
    public static bool IsTimeless(Lead[] leads) =>
        Array.TrueForAll(leads, lead => lead.Asset == leads[0].Asset)
        && (leads.Length == 0 || Array.Exists(leads, lead => lead.Valid == DateRange.Always));

    private static string[] AssetsOf(IEnumerable<Lead> leads) => [.. leads.Select(lead => lead.Asset).OfType<string>().Distinct()];
}
