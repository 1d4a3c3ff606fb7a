using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How counterfactuals and power curves display.</summary>
internal static class WhatIfViews
{
    private const double UsualPower = 0.8, BasisPoints = 1e4;
    private const string Return = "expected return";

    public static IEnumerable<object> Of(Counterfactual whatIf)
    {
        Fit fit = whatIf.Bootstrap.Fit;
        string other = whatIf.Removed is { } removed ? $"without {Thing(whatIf, removed)}" : "what if";
        IReadOnlyList<double>[] own = HistoryViews.Portfolios(whatIf.Fitted);
        IReadOnlyList<double>[] others = HistoryViews.Portfolios(whatIf.Other);
        static double Mean(IReadOnlyList<double>[] portfolios, int asset) => portfolios.Average(weights => weights[asset]);
        int[] shown =
            PredictionViews.Largest(own[0].Count, HistoryViews.MostAssets, asset => Math.Abs(Mean(others, asset) - Mean(own, asset)));
        string[] assets = Array.ConvertAll(shown, asset => fit.History.Assets[asset]);
        List<Plot> panels =
        [
            Plot.Titled("the mean weights that differ most", y: "share of wealth").PercentY()
                .Bars("as fitted", assets, shown.Select(asset => Mean(own, asset)), colour: Colour.Blue)
                .Bars(other, assets, shown.Select(asset => Mean(others, asset)), colour: Colour.Orange),
        ];
        if (Headline(whatIf).Estimate is double mean)
        {
            var time = new TimeAxis(fit.History);
            panels.Add(time.Plot($"the {Headline(whatIf).Name} at each decision{time.Averaged}", "basis points a year")
                .Line("", time.Times, time.Along(whatIf.Removed is null ? whatIf.CostByDecision : whatIf.PriceByDecision),
                    colour: Colour.Grey)
                .Rule(y: mean, label: "mean"));
        }

        return
        [
            .. AssessmentViews.Caution(fit),
            (Prose)$"{InWords(whatIf)} {Reconciled(whatIf)}",
            Plot.Grid($"The history replayed: as fitted, and {other}", columns: 1, panels),
            Changes(whatIf, other),
        ];
    }

    public static IEnumerable<object> Of(PowerCurve power)
    {
        string name = ParameterNames.InWords(power.Parameter);
        Plot chart = Plot.Titled($"The chance of detecting {name}", x: "length of the history (dates)", y: "chance")
            .PercentY().RangeY(0, 1.02)
            .Line("", power.Lengths, power.Chances, markers: true, colour: Colour.Blue)
            .Rule(y: UsualPower)
            .Rule(x: power.SampleLength, label: "this history");
        Prose finding = power.LengthFor(UsualPower) is int enough
            ? (Prose)$"Of the lengths tried, **{enough}** is the first that gives a chance of {UsualPower:P0}."
            : (Prose)$"Even a length of {power.Lengths[^1]} gives a chance of only {power.Chances[^1].Value:P0}.";
        var rows = power.Lengths.Zip(power.Chances, (length, chance) => new { length, chance });
        return
        [
            (Prose)$"Suppose that {name} is {power.Size}, and is to be told from {power.Against}. {finding}",
            chart,
            Table.Of(rows, "The share of trials that detect it").Format("P0", "chance").Folded(),
        ];
    }

    /// <summary>The one figure that answers the question, in a sentence.</summary>
    public static Prose InWords(Counterfactual whatIf)
    {
        ParameterEstimate figure = Headline(whatIf);
        string who = whatIf.Fitted.Clusters.IsPanel ? "these investors" : "this investor";
        string thing = whatIf.Removed is { } removed ? Thing(whatIf, removed) : "the change";
        string subject = char.ToUpperInvariant(thing[0]) + thing[1..];
        if (figure.Estimate is not double estimate)
        {
            return figure.Lower > 0 || double.IsFinite(figure.Upper)
                ? (Prose)$"{subject} has no single {figure.Name}: the data allow {Sentences.Range(figure)} basis points a year."
                : (Prose)$"{subject} has no {figure.Name} in basis points, because the data do not pin down the values that it rests on.";
        }

        string amount = Sentences.Figure(figure, whatIf.Bootstrap.Level, " basis points a year");
        string gain = estimate < 0 ? ", which is a gain" : "";
        return whatIf.Removed is null
            ? (Prose)$"By their own utility, the change would cost {who} **{amount}**{gain}."
            : (Prose)$"{subject} cost {who} **{amount}** of expected return, net of risk and other costs{gain}.";
    }

    private static ParameterEstimate Headline(Counterfactual whatIf) => whatIf.Removed is null ? whatIf.Cost : whatIf.Price;

    private static string Thing(Counterfactual whatIf, string name) => name == Parameter.Eta ? "the ESG tilt"
        : whatIf.Bootstrap.Fit.Problem.Objective.Limits.Any(limit => limit.Name == name) ? $"the limit on {name}"
        : ParameterNames.Noun(name) == name ? $"the term {name}"
        : ParameterNames.InWords(name);

    /// <summary>Says why the headline differs from the change in return beside it.</summary>
    private static string Reconciled(Counterfactual whatIf)
    {
        if (Headline(whatIf).Estimate is not double net || whatIf[Return].Estimate is not double change)
        {
            return "";
        }

        double forgone = BasisPoints * change * (whatIf.Removed is null ? -1 : 1);
        return $"That is the net of a {(forgone < 0 ? "rise" : "fall")} in expected return of {Numbers.Show(Math.Abs(forgone))} basis " +
            $"points, and a {(forgone < net ? "rise" : "fall")} in the charges for risk and other costs.";
    }

    private static Table Changes(Counterfactual whatIf, string other)
    {
        static object Row(string measure, double unit, ParameterEstimate change, double? fitted = null, double? other = null) => new
        {
            measure,
            fitted = unit * fitted,
            other = unit * other,
            change = unit * change.Estimate,
            lower = unit * change.Lower,
            upper = unit * change.Upper,
        };
        static (string Words, double Size) Unit(string measure) => measure switch
        {
            Return => (" (basis points a year)", BasisPoints),
            "score" => ("", 1),
            "turnover" => (" (% a decision)", 100),
            _ => (" (% a year)", 100),
        };
        object[] rows =
        [
            Row($"the {Headline(whatIf).Name} (basis points a year)", 1, Headline(whatIf)),
            .. from one in whatIf.Changes
               let unit = Unit(one.Measure)
               select Row(one.Measure + unit.Words, unit.Size, one.Change, one.Fitted, one.Other),
            Row("wealth held differently (%)", 100, whatIf.WeightsMoved),
        ];
        string level = whatIf.Bootstrap.Level.ToString("0.#%", Numbers.Culture);
        return Table.Of(rows, $"Means over the decisions, with a {level} interval for each change")
            .Format(Column.Significant).Headed("", "as fitted", other, "change", "lower", "upper");
    }
}
