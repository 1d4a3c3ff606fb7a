namespace InversePortfolio.Data;

/// <summary>What an investor knew: prices or else moments, and perhaps scores.</summary>
internal sealed record MarketFiles(PriceTable? Prices, MomentsTable? Moments, ScoreTable? Scores, ReadOptions Options)
{
    /// <summary>The names by which the market knows its assets.</summary>
    public IReadOnlyList<string> Assets => Prices?.Assets ?? Moments?.Assets ?? [];

    /// <summary>Reads the files that have a path.</summary>
    public static MarketFiles Read(PriceTable? prices, string? moments, string? scores, ReadOptions options) => new(
        prices,
        string.IsNullOrEmpty(moments) ? null : MomentsTable.Read(moments, options),
        string.IsNullOrEmpty(scores) ? null : ScoreTable.Read(scores, options),
        options);

    /// <summary>The markets at the dates of some holdings or, without any, at each date on which a simulated investor decides.</summary>
    public Timeline Open(Holdings? holdings, List<string> notes)
    {
        IMarketSource source = this switch
        {
            { Prices: { } prices } => new RollingMoments(prices, holdings?.Assets, Options, notes),
            { Moments: { } moments } => new GivenMoments(moments, holdings?.Assets, Options, notes),
            _ => throw new InputException("Give either prices or moments, to say what the investor knew at each decision."),
        };
        notes.AddRange(Scores?.Notes ?? []);
        Scores? scores = Scores?.Esg is { } esg ? Data.Scores.Of(esg, source.Assets, notes) : null;
        return Timeline.Build(holdings?.Dates ?? new DateColumn(source.Schedule(), ArePeriods: false), source, scores, notes);
    }
}
