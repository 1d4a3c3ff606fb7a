using InversePortfolio.Data;

namespace InversePortfolio.Benchmarks;

/// <summary>Questions about a panel whose answers are known. One run gives some named figures, such as 1 if an interval covers.</summary>
internal sealed class PanelQuestions(int investors, Flaws flaws, Estimator estimator, int seed)
{
    private const double TrueSlope = 0.3;

    // No covariate changes a subject's own fit, so all coins share them, and each coin takes only the default's regression. One that is
    // significant there would still have to be so after simulations.
    private static readonly Lazy<OwnEstimates> Laboratory = new(() =>
    {
        string Of(string part) => Path.Combine(Tool.ThisCheckout, "..", "shared", "data", "investors", $"lab-{part}.csv");
        return Recovery.FitPanel(InvestorData.Read(Of("holdings"), moments: Of("moments")).Panel).Quick.Own;
    });

    private readonly Random random = new(seed);

    public static OrderedDictionary<string, Func<PanelQuestions, (string Name, double Value)[]>> All { get; } = new()
    {
        ["coins"] = run => run.ManyCoins(),
        ["traits"] = run => run.RhoOnTraits(),
        ["speed-traits"] = run => run.SpeedOnTraits(),
        ["spells"] = run => run.RhoOnSpells(),
        ["lab-coin"] = run => run.LaboratoryCoin(),
        ["two-types"] = run => run.TwoTypes(),
        ["continuum"] = run => run.Continuum(),
    };

    private Crowd Crowd => field ??= new(investors, flaws, random);

    private double[] Sizes => field ??= random.Normals(investors, 1);

    private static (string, double) Share(string name, bool holds) => (name, holds ? 1 : 0);

    private double[] Coins(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(2))];

    /// <summary>All three preferences differ, beyond what size explains.</summary>
    private InvestorPanel Optimisers(double slope) => Crowd.Optimisers(index => new(
        Crowd.Lognormal(Crowd.Typical.RiskAversion * Math.Exp(slope * Sizes[index])),
        Crowd.Lognormal(Crowd.Typical.TradingCost),
        Crowd.Lognormal(Crowd.Typical.EsgPenalty)));

    private (string, double)[] RhoOnTraits() => Slopes(Optimisers(TrueSlope), new(), "rho");

    private (string, double)[] SpeedOnTraits() => Slopes(
        Crowd.Trackers(index => 1 / (1 + Crowd.Lognormal(2) * Math.Exp(-TrueSlope * Sizes[index]))),
        new() { Model = new PartialAdjustmentModel(), Fixed = { ["eta"] = 0 } },
        "speed");

    private (string, double)[] Slopes(InvestorPanel panel, FitOptions options, string moved)
    {
        double[] coins = Coins(investors);
        PortfolioModel model = options.Model
            .Varying(moved, "size", at => Sizes[Crowd.IndexOf(at.Investor)])
            .Varying(moved, "coin", at => coins[Crowd.IndexOf(at.Investor)]);
        Fit fit = Recovery.Fit(panel.Pooled, options with { Model = model, Estimator = estimator });
        ParameterEstimate slope = fit[$"{moved}:size"];
        return
        [
            Share("coin significant", !fit[$"{moved}:coin"].Contains(0)),
            Share("slope covered", slope.Contains(TrueSlope)),
            ("slope's bias", (slope.Estimate / TrueSlope - 1) ?? double.NaN),
        ];
    }

    /// <summary>A coin that is tossed three times in each history varies mostly within it, so its slope is the pooled one.</summary>
    private (string, double)[] RhoOnSpells()
    {
        const int Tosses = 3;
        double[] coins = Coins(investors * Tosses);
        PortfolioModel model = new MeanVarianceModel()
            .Varying("rho", "coin", at => coins[Crowd.IndexOf(at.Investor) * Tosses + at.Index * Tosses / Crowd.Decisions]);
        Fit fit = Recovery.Fit(Optimisers(slope: 0).Pooled, new() { Model = model, Estimator = estimator });
        return [Share("coin significant", !fit["rho:coin"].Contains(0))];
    }

    private (string, double)[] LaboratoryCoin() => [Share("coin significant", IsCoinSignificant(Laboratory.Value))];

    /// <summary>Many coins for each panel, as for the laboratory.</summary>
    private (string, double)[] ManyCoins()
    {
        OwnEstimates own = Recovery.FitPanel(Optimisers(slope: 0), new() { Estimator = estimator }).Own;
        return [.. Enumerable.Range(0, 200).Select(_ => Share("coin significant", IsCoinSignificant(own)))];
    }

    private bool IsCoinSignificant(OwnEstimates own)
    {
        (double slope, double error) = new TraitRegression(own, own.Basis[0], [Coins(own.Fits.Length)]).Slopes()[0];
        return Math.Abs(slope) > 1.96 * error;
    }

    private (string, double)[] TwoTypes()
    {
        double[] rho = [4, 12];
        int[] types = [.. Coins(investors).Select(coin => (int)coin)];
        InvestorPanel panel = Crowd.Optimisers(index => Crowd.Typical with { RiskAversion = rho[types[index]] });
        Population found = Recovery.FitPanel(panel, new() { Estimator = estimator }).Population();
        bool IsCovered(int type) => found.Types.Count == 2 && found.Types[type]["rho"].Contains(rho[type]);
        return
        [
            Share("two types", found.Types.Count == 2),
            ("placed rightly", found.Investors.Values.Zip(types).Average(pair => pair.First.Type == pair.Second ? 1.0 : 0)),
            Share("rho 4 covered", IsCovered(0)),
            Share("rho 12 covered", IsCovered(1)),
        ];
    }

    private (string, double)[] Continuum()
    {
        PanelFit fit = Recovery.FitPanel(Optimisers(slope: 0), new() { Estimator = estimator });

        // The moments of a lognormal law.
        double mean = Crowd.Typical.RiskAversion * Math.Exp(Crowd.Spread * Crowd.Spread / 2);
        double deviation = mean * Math.Sqrt(Math.Exp(Crowd.Spread * Crowd.Spread) - 1);
        PanelSpread? spread = fit.Spreads.FirstOrDefault(one => one.Name == "rho");
        return
        [
            Share("one type", fit.Population().Types.Count == 1),
            Share("mean covered", spread?.Lower <= mean && mean <= spread.Upper),
            Share("spread covered", spread?.StandardDeviationLower <= deviation && deviation <= spread.StandardDeviationUpper),
        ];
    }
}
