namespace InversePortfolio.Data;

/// <summary>What an investor knew: prices or else the path of moments, and perhaps the path of scores.</summary>
internal sealed record MarketFiles(PriceTable? Prices, string? MomentsPath, string? ScoresPath, ReadOptions Options)
{
    /// <summary>The markets at the dates of some holdings or, without any, at each date on which a simulated investor decides.</summary>
    public Timeline Open(Holdings? holdings, List<string> notes)
    {
        IMarketSource source = Prices is null
            ? new GivenMoments(MomentsPath ?? "", holdings?.Assets, Options, notes)
            : new RollingMoments(Prices, holdings?.Assets, Options, notes);
        Scores? scores = Scores.Read(ScoresPath, source.Assets, Options, notes);
        return Timeline.Build(holdings?.Dates ?? new DateColumn(source.Schedule(), ArePeriods: false), source, scores, notes);
    }
}
