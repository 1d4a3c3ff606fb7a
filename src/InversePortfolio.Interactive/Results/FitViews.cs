using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>The charts of a fit: where it misses, and how firmly the data hold each estimate.</summary>
internal static class FitViews
{
    private const int ProfileSteps = 15;
    private const double ProfileReach = 30;

    public static IEnumerable<object> Of(Fit fit) => [.. EstimateViews.Of(Estimates.Of(fit)), .. Misses(fit), .. Profiles(fit)];

    public static IEnumerable<object> Misses(Fit fit)
    {
        History history = fit.History;
        var time = new TimeAxis(history);
        IReadOnlyList<double>[] observed = HistoryViews.Portfolios(history);
        IReadOnlyList<IReadOnlyList<double>> fitted = fit.FittedWeights;
        int[] bySize = HistoryViews.BySize(observed);
        var panels = bySize.Take(HistoryViews.MostAssets).Select(asset => time.Plot(history.Assets[asset], "share of wealth").PercentY()
            .Line("observed", time.Times, time.Along(observed, asset))
            .Line("fitted", time.Times, time.Along(fitted, asset), dashed: true));
        var misses = bySize.Select(asset => new
        {
            asset = history.Assets[asset],
            mean_weight = observed.Average(weights => weights[asset]),
            error = Math.Sqrt(observed.Zip(fitted, (held, model) => Math.Pow(held[asset] - model[asset], 2)).Average()),
        }).ToArray();

        return
        [
            Plot.Grid($"Observed and fitted weights{time.Averaged}", columns: 2, panels),
            Table.Of(misses, "Root mean squared error by asset")
                .Format(Numbers.WeightError(fit.Rmse), "mean_weight", "error").Folded(),
            fit.IsExact
                ? (Prose)$"The model reproduces every decision."
                : (Prose)($"A typical weight is missed by {fit.Rmse.ToString(Numbers.WeightError(fit.Rmse), Numbers.Culture)} of wealth. " +
                    $"The worst fit is to {misses.MaxBy(row => row.error)!.asset}."),
        ];
    }

    public static IEnumerable<object> Profiles(Fit fit)
    {
        // Without forecasts rho has no level, and so no profile.
        Plot[] panels =
            [.. Estimates.Headline(fit.History.HasForecasts ? fit.Parameters : [], fit.Ratios).Select(name => Profile(fit, fit[name]))];
        return panels is []
            ? [(Prose)$"This fit has no free parameter or ratio to profile."]
            : [Plot.Grid("Loss profiles", columns: panels.Length == 4 ? 2 : panels.Length, panels, sharedY: true)];
    }

    private static Plot Profile(Fit fit, ParameterEstimate quantity)
    {
        bool isShare = quantity.Name == Quantity.Speed;
        double side = quantity.Estimate < 0 ? -1 : 1;
        double centre = side < 0 ? -quantity.Estimate.GetValueOrDefault() : Centre(quantity);
        var steps = Enumerable.Range(-ProfileSteps, (2 * ProfileSteps) + 1).Select(step => (double)step / ProfileSteps);
        double[] values = [.. steps.Select(step => isShare ? 0.505 + (0.495 * step) : centre * Math.Pow(ProfileReach, step))];

        // Rounded, or a flat profile would be magnified into its rounding error.
        var errors = fit.Profile(quantity.Name, Array.ConvertAll(values, value => side * value))
            .Select(loss => Math.Round(Math.Sqrt(loss / fit.Problem.Weights), 8));
        string title = ParameterNames.Noun(quantity.Name.Split('/')[0]);
        Plot plot = Plot.Titled(title, x: $"{(side < 0 ? "minus " : "")}{ParameterNames.Short(quantity.Name)}", y: "a weight's error (RMS)")
            .PercentY()
            .Line("", values, errors, colour: Colour.Blue);
        Plot scaled = isShare ? plot : plot.LogX();
        return side * quantity.Estimate >= values[0] ? scaled.Rule(x: side * quantity.Estimate, label: "estimate") : scaled;
    }

    /// <summary>The estimate if it can be told from zero, or else a bound, or else a value that is typical of the quantity.</summary>
    private static double Centre(ParameterEstimate quantity)
    {
        double[] choices = quantity.Lower > 0 ? [quantity.Estimate ?? quantity.Lower] : [quantity.Upper, quantity.Estimate ?? 0];
        return choices.FirstOrDefault(value => value is > 1e-9 and < double.PositiveInfinity, quantity.Name == Parameter.Rho ? 5 : 0.01);
    }
}
