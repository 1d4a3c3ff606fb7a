using System.Runtime.InteropServices;

namespace InversePortfolio.Benchmarks;

/// <summary>What the drivers read and write: raw doubles, so that every solver gets the same bits and needs no parser.</summary>
internal static class PeerFiles
{
    /// <summary>
    /// The numbers of problems, assets and factors (0 for dense). Then for each problem: rho, tau, eta, the means, the scores
    /// and the previous weights; and the dense matrix, or the loadings factor by factor and the specific variances.
    /// Last, with a mandate, its number of sectors and its two caps.
    /// </summary>
    public static void WriteProblems(string path, ForwardProblem[] problems, Mandate? mandate)
    {
        using FileStream stream = File.Create(path);
        void Write(params double[] values) => stream.Write(MemoryMarshal.AsBytes(values.AsSpan()));

        Market first = problems[0].Market;
        IEnumerable<int> assets = Enumerable.Range(0, first.Size);
        Write(problems.Length, first.Size, (first.Covariance as FactorCovariance)?.Loadings.Length ?? 0);
        foreach ((Market market, Preferences investor, double[] previous) in problems)
        {
            Write([investor.RiskAversion, investor.TradingCost, investor.EsgPenalty, .. market.Mean, .. market.Scores!, .. previous]);
            Write(market.Covariance is FactorCovariance factors
                ? [.. factors.Loadings.SelectMany(loadings => loadings), .. factors.Specific]
                : [.. from row in assets from column in assets select market.Covariance[row, column]]);
        }

        Write(mandate is null ? [] : [mandate.Sectors, mandate.SectorCap, mandate.TurnoverCap]);
    }

    /// <summary>Seconds per solver call, then each problem's weights.</summary>
    public static double[] ReadAnswers(string path) => MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(path)).ToArray();
}
