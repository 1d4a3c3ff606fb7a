using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>The questions to ask of a fit once its assessment has been read.</summary>
public static class FitSections
{
    /// <summary>
    /// All that <c>invport recover --report</c> says of a fit: a summary, and then a heading for each question. Saved under a name, its
    /// tables and charts are called NAME-estimates and so on.
    /// </summary>
    /// <param name="result">The fit.</param>
    /// <param name="data">The files that it was fitted to.</param>
    /// <param name="name">What to call the investor, if not as the files do.</param>
    public static Section Report(this BootstrapResult result, InvestorData data, string name = "") =>
        new FitReport(Findings.Of(Estimates.Of(result), data) with { Name = name }, data.Next).ToSection();

    /// <summary>Who the investor is, whether the model fits, and the figures that matter for it, in a few sentences.</summary>
    public static Section InBrief(this BootstrapResult result)
    {
        var findings = Findings.Of(Estimates.Of(result));
        return new([Overview.Of(findings, ConsequenceViews.WithoutEsg(findings.Main), findings.Tilts(findings.Main))]);
    }

    /// <summary>The next portfolio, or why this fit cannot predict it. In a panel it is that of the investor who decided last.</summary>
    public static Section NextPortfolio(this BootstrapResult result, InvestorData data) =>
        new(ConsequenceViews.NextPortfolio(Estimates.Of(result), () => data.Next(result.Fit.History.Decisions[^1].Investor)));

    /// <summary>The motives of the largest trades, or why this fit cannot give them.</summary>
    public static Section LargestTrades(this Fit fit) => new(ConsequenceViews.LargestTrades(Estimates.Of(fit)));

    /// <summary>What the investor paid for their ESG tilt, or why this fit cannot say.</summary>
    public static Section EsgPrice(this BootstrapResult result) =>
        new(ConsequenceViews.EsgPrice(Estimates.Of(result), ConsequenceViews.WithoutEsg(Estimates.Of(result))));

    /// <summary>The parameters and ratios with their intervals, and how far they can be read as the investor's own.</summary>
    public static Section Summary(this BootstrapResult result)
    {
        var estimates = Estimates.Of(result);
        IEnumerable<object> tilts = EstimateViews.Tilts(Findings.Of(estimates).Tilts(estimates));
        Prose advice = $"**{estimates.Assessment.Advice}**";
        return new([advice, .. EstimateViews.Body(estimates), .. tilts, .. EstimateViews.Method(estimates)]);
    }

    /// <summary>The observed weights beside the fitted ones, and the error by asset.</summary>
    public static Section Misses(this Fit fit) => new(FitViews.Misses(fit));

    /// <summary>The error as rho, or each main ratio, is held away from its estimate.</summary>
    public static Section Profiles(this Fit fit) => new(FitViews.Profiles(fit));

    /// <summary>The path of risk aversion and a test that it is constant, or why this fit cannot give them.</summary>
    public static Section Drift(this Fit fit) => new(ConsequenceViews.Drift(Estimates.Of(fit)));

    /// <summary>What the paper's two shocks would cost this investor, or why this fit cannot say.</summary>
    public static Section Shocks(this Fit fit) => new(ConsequenceViews.Shocks(Estimates.Of(fit)));
}
