namespace InversePortfolio;

/// <summary>Questions that take a fit at its word. Read its assessment first: the answers are only as good as the model.</summary>
public static class FitQuestions
{
    /// <summary>
    /// Replays the history with other preferences, limits or bounds, as in <c>WhatIf(p => p.With("rho", 2 * p["rho"]))</c>.
    /// </summary>
    /// <param name="bootstrap">The fitted investor, and how well they are known.</param>
    /// <param name="preferences">The other investor's, given the fitted ones or others that are plausible.</param>
    /// <param name="model">The other investor's terms and limits. Default: the fit's.</param>
    /// <param name="bounds">The other investor's weight bounds. Default: the history's.</param>
    public static Counterfactual WhatIf(
        this BootstrapResult bootstrap, Func<Preferences, Preferences>? preferences = null, PortfolioModel? model = null,
        WeightBounds? bounds = null) =>
        new(bootstrap, preferences ?? (same => same), model ?? bootstrap.Fit.Options.Model, bounds, removed: null);

    /// <summary>The same, with the default bootstrap.</summary>
    public static Counterfactual WhatIf(
        this Fit fit, Func<Preferences, Preferences>? preferences = null, PortfolioModel? model = null, WeightBounds? bounds = null) =>
        fit.Bootstrap().WhatIf(preferences, model, bounds);

    /// <summary>
    /// Replays the history without one term or limit: <c>PriceOf("eta")</c> is what the investor paid for their ESG tilt, and
    /// <c>PriceOf("turnover")</c> what a cap on turnover cost them. A parameter's slopes go with it.
    /// </summary>
    public static Counterfactual PriceOf(this BootstrapResult bootstrap, string name)
    {
        Objective objective = bootstrap.Fit.Problem.Objective;
        string[] removable = [.. objective.Parameters.Select(parameter => parameter.Name).Except([Parameter.Rho])];
        string[] limits = [.. objective.Limits.Select(limit => limit.Name).Distinct()];
        if (!removable.Contains(name) && !limits.Contains(name))
        {
            throw new InputException(
                $"The fit has no term or limit '{name}' to do without. It has {string.Join(", ", removable.Union(limits))}.");
        }

        string[] zeroed =
            Array.FindAll(removable, parameter => parameter == name || parameter.StartsWith($"{name}:", StringComparison.Ordinal));
        return new(
            bootstrap,
            investor => zeroed.Aggregate(investor, (others, parameter) => others.With(parameter, 0)),
            limits.Contains(name) ? objective.Model.Without(name) : objective.Model,
            bounds: null,
            name);
    }

    /// <summary>The same, with the default bootstrap.</summary>
    public static Counterfactual PriceOf(this Fit fit, string name) => fit.Bootstrap().PriceOf(name);

    /// <summary>
    /// Why the fitted investor would make the trade predicted for a decision: the part that is due to each term and limit.
    /// </summary>
    public static TradeMotives Motives(this Fit fit, Decision decision) => new(fit, decision);

    /// <summary>The chance of detecting a parameter of this size, in histories of several lengths on the fit's own markets.</summary>
    /// <param name="fit">The markets, the model, the other parameters and the noise.</param>
    /// <param name="parameter">A parameter or ratio, such as <c>eta</c>.</param>
    /// <param name="size">Its true value.</param>
    /// <param name="lengths">Numbers of decisions, or of a panel's dates. Default: half, once and twice the history's.</param>
    /// <param name="options">The number of trials, the noise, and the value that is tested.</param>
    public static PowerCurve Power(
        this Fit fit, string parameter, double size, IReadOnlyList<int>? lengths = null, PowerOptions? options = null)
    {
        int dates = fit.History.Clusters.Count;
        return new(fit, parameter, size, lengths ?? [Math.Max(2, dates / 2), Math.Max(2, dates), 2 * dates], options ?? new());
    }
}
