namespace InversePortfolio;

/// <summary>
/// An investor's mean active exposure to a characteristic, and what it would be if the assets swapped their values. A swap holds for
/// all dates, so the test is valid however much weights and values persist.
/// </summary>
internal sealed class Placebo
{
    private const int Shuffles = 1999;

    // The assets that have a value. The vectors of the spells are over these.
    private readonly int[] assets;

    // Runs of decisions with the same values, each with its part of the mean active weights.
    private readonly List<(double[] Values, double[] Active)> spells = [];

    public Placebo(History history, Func<Market, double[]?> characteristic)
    {
        Decision[] decisions = [.. history.Decisions.Where(decision => characteristic(decision.Market) is not null)];
        double[] latest = FirstValues(history, decisions, characteristic);
        assets = [.. Enumerable.Range(0, latest.Length).Where(asset => !double.IsNaN(latest[asset]))];
        foreach (Decision decision in decisions)
        {
            // An asset that is outside the universe keeps its last value, for another to borrow.
            foreach ((int asset, double value) in decision.Universe.Zip(characteristic(decision.Market) ?? []))
            {
                latest[asset] = value;
            }

            double[] values = Array.ConvertAll(assets, asset => latest[asset]);
            if (spells.Count == 0 || !values.SequenceEqual(spells[^1].Values))
            {
                spells.Add((values, new double[assets.Length]));
            }

            double[] active = decision.Spread(Simd.Difference(decision.WeightValues, decision.BenchmarkValues ?? decision.WeightValues));
            Simd.AddScaled(1.0 / decisions.Length, Array.ConvertAll(assets, asset => active[asset]), spells[^1].Active);
        }

        Exposure = spells.Sum(spell => Simd.Dot(spell.Values, spell.Active));
    }

    /// <summary>The mean of <c>(x - b)'e</c>.</summary>
    public double Exposure { get; }

    /// <summary>The share of shuffles that are as extreme on either side, and the least that this share could have been.</summary>
    /// <param name="stratum">Assets swap only with those that have the same label.</param>
    public (double PValue, double Least) Test(Func<int, string> stratum)
    {
        int[][] strata = [.. Enumerable.Range(0, assets.Length).GroupBy(at => stratum(assets[at])).Select(members => members.ToArray())];
        var random = new RandomStream(assets.Length, Streams.Bootstrap);
        int[] donors = [.. Enumerable.Range(0, assets.Length)];
        double[] shuffled = [.. Enumerable.Range(0, Shuffles).Select(_ => Shuffled(donors, strata, random))];
        double tie = Tolerance.Solved * spells.Sum(spell => spell.Values.Max(Math.Abs));
        double Share(double exposure, int side) => (shuffled.Count(other => side * (other - exposure) >= -tie) + 1.0) / (Shuffles + 1);
        double PValue(double exposure) => Math.Min(1, 2 * Math.Min(Share(exposure, -1), Share(exposure, 1)));
        return (PValue(Exposure), PValue(shuffled.Min()));
    }

    /// <summary>Each asset's earliest value, or NaN if it never has one.</summary>
    private static double[] FirstValues(History history, Decision[] decisions, Func<Market, double[]?> characteristic)
    {
        double[] first = [.. history.Assets.Select(_ => double.NaN)];
        foreach ((int asset, double value) in decisions.SelectMany(one => one.Universe.Zip(characteristic(one.Market) ?? [])))
        {
            first[asset] = double.IsNaN(first[asset]) ? value : first[asset];
        }

        return first;
    }

    private double Shuffled(int[] donors, int[][] strata, RandomStream random)
    {
        foreach (int[] members in strata)
        {
            for (int last = members.Length - 1; last > 0; last--)
            {
                int other = members[random.Below(last + 1)];
                (donors[members[last]], donors[other]) = (donors[other], donors[members[last]]);
            }
        }

        double exposure = 0;
        foreach ((double[] values, double[] active) in spells)
        {
            for (int asset = 0; asset < donors.Length; asset++)
            {
                exposure += active[asset] * values[donors[asset]];
            }
        }

        return exposure;
    }
}
