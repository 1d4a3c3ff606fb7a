namespace InversePortfolio.Benchmarks;

/// <summary>A cap on each of some sectors, to which the assets belong in turn, and a cap on turnover.</summary>
internal sealed record Mandate(int Sectors, double SectorCap, double TurnoverCap)
{
    public PortfolioModel Model(int assets) => MeanVarianceModel.Default.SubjectTo(
    [
        .. Portfolios.DefaultNames(assets).Index().GroupBy(asset => asset.Index % Sectors, asset => asset.Item)
            .Select(sector => Limit.Group($"sector {sector.Key}", sector, atMost: SectorCap)),
        Limit.Turnover(TurnoverCap),
    ]);
}
