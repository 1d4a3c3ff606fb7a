using System.Globalization;

namespace InversePortfolio.Tests;

/// <summary>Panels of investors who differ in rho, and are named by their positions.</summary>
internal static class Crowds
{
    public static double[] Lognormal(int count, long seed) =>
        [.. new RandomStream(seed, Streams.Investor).Normals(count, 0, 0.4).Select(log => 4 * Math.Exp(log))];

    public static int IndexOf(DecisionContext at) => int.Parse(at.Investor, CultureInfo.InvariantCulture);

    public static InvestorPanel Simulate(double[] rho, Noise noise = null, int decisions = 12, long seed = 0)
    {
        SyntheticDesign design = SyntheticDesign.Paper with { Assets = 6, Periods = decisions, Noise = noise ?? Noise.Dirichlet() };
        return new(rho.Select((own, index) =>
            KeyValuePair.Create($"{index}", design.Simulate(new Preferences(own, 0.03, 0.2), 1000 * seed + index))));
    }
}
