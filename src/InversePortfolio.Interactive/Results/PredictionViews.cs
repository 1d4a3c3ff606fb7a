using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How a predicted portfolio displays, and the motives of a trade.</summary>
internal static class PredictionViews
{
    private const int MostBars = 10;
    private const int MostTrades = 4;
    private const double LeastTrade = 5e-4;
    private const string Unexplained = "unexplained";

    public static IEnumerable<object> Of(Prediction prediction)
    {
        IReadOnlyList<double> previous = prediction.Previous;
        int[] shown = Largest(prediction.Assets.Count, MostBars, asset => Math.Abs(previous[asset]) + Math.Abs(prediction.Weights[asset]));
        IEnumerable<T> Shown<T>(IReadOnlyList<T> values) => shown.Select(asset => values[asset]);
        string intervals = prediction.Level is double level ? $", with {level.ToString("0.#%", Numbers.Culture)} prediction intervals" : "";
        string largest = shown.Length < previous.Count ? $"the {shown.Length} largest holdings" : "";
        Plot chart = Plot.Titled($"Predicted portfolio, {prediction.Name}{intervals}", x: largest, y: "share of wealth").PercentY()
            .Bars("before trading", Shown(prediction.Assets), Shown(previous), colour: Colour.Grey)
            .Bars(
                "predicted",
                Shown(prediction.Assets),
                Shown(prediction.Weights),
                prediction.Lower is { } lower ? Shown(lower) : null,
                prediction.Upper is { } upper ? Shown(upper) : null,
                Colour.Blue);
        (string Name, string Heading, IReadOnlyList<double>? Values)[] weights =
        [
            ("previous", "before trading", previous),
            ("predicted", "predicted", prediction.Weights),
            ("trade", "trade", prediction.Trades),
            ("lower", "lower", prediction.Lower),
            ("upper", "upper", prediction.Upper),
        ];
        var table = new Table(
            [
                new Column("asset", [.. prediction.Assets]),
                .. weights.Where(one => one.Values is not null).Select(one => Percentages(one.Name, one.Heading, one.Values!)),
            ],
            "The predicted weights");
        return [InWords(prediction), chart, table.Folded()];
    }

    public static IEnumerable<object> Of(TradeMotives motives)
    {
        Prediction prediction = motives.Prediction;
        IReadOnlyList<double> trades = Trades(motives);
        (string Name, IReadOnlyList<double> Values)[] parts = Parts(motives);
        int[] shown = Largest(trades.Count, HistoryViews.MostAssets, asset => Math.Abs(trades[asset]));
        string[] assets = Array.ConvertAll(shown, asset => prediction.Assets[asset]);
        Plot chart = Plot.Titled($"Motives of the trade, {prediction.Name}", y: "change in weight").PercentY()
            .Each(
                parts, (plot, part) => plot.Bars(part.Name, assets, shown.Select(asset => part.Values[asset]), colour: ColourOf(part.Name)))
            .Bars("whole trade", assets, shown.Select(asset => trades[asset]), colour: Colour.Black)
            .Rule(y: 0);
        var table = new Table(
            [
                new Column("asset", [.. prediction.Assets]),
                .. parts.Select(part => Percentages(part.Name, part.Name, part.Values)),
                Percentages("trade", "whole trade", trades),
            ],
            "The parts of each weight's change, which add up to it");
        var prices = motives.ShadowPrices.Where(limit => limit.Value > 0 && motives.Fit[Parameter.Rho].Estimate is not null)
            .Select(limit => (Prose)$"The limit on {limit.Key} binds, at a shadow price of {limit.Value} in annual utility per unit.");
        return [.. AssessmentViews.Caution(motives.Fit), chart, trades.Count > MostBars ? table.Folded() : table, .. prices];
    }

    /// <summary>The largest purchase or sale at each of the decisions with the most turnover, and its motives.</summary>
    public static IEnumerable<object> LargestTrades(Fit fit)
    {
        History history = fit.History;

        // An investor's first decision often only leaves a starting position that nobody chose.
        int[] largest = [.. Enumerable.Range(0, history.Decisions.Count)
            .Where(t => history.Clusters.Predecessor(t) is not null && history.Decisions[t].Turnover > LeastTrade)
            .OrderByDescending(t => history.Decisions[t].Turnover).Take(MostTrades)];
        if (largest is [])
        {
            return [(Prose)$"There is no trade to explain."];
        }

        var trades = Array.ConvertAll(largest, t =>
        {
            TradeMotives motives = fit.Motives(history.Decisions[t]);
            (int asset, double size) = Trades(motives).Index().MaxBy(trade => Math.Abs(trade.Item));
            var parts = Parts(motives).ToDictionary(part => part.Name, part => part.Values[asset]);
            return (Decision: history.Decisions[t].Name, Asset: history.Assets[asset], Size: size, Parts: parts);
        });
        string[] names = [.. trades.SelectMany(trade => trade.Parts.Keys).Distinct().OrderBy(name => name == Unexplained)];
        string[] labels = Array.ConvertAll(trades, trade => $"{trade.Asset}, {trade.Decision}");
        Plot chart = Plot.Titled("Motives of the largest trades", y: "change in weight").PercentY()
            .Each(names, (plot, name) =>
                plot.Bars(name, labels, trades.Select(trade => trade.Parts.GetValueOrDefault(name)), colour: ColourOf(name)))
            .Bars("whole trade", labels, trades.Select(trade => trade.Size), colour: Colour.Black)
            .Rule(y: 0);
        var table = new Table(
            [
                new Column("decision", [.. trades.Select(trade => trade.Decision)]),
                new Column("asset", [.. trades.Select(trade => trade.Asset)]),
                .. names.Select(name => Percentages(name, name, [.. trades.Select(trade => trade.Parts.GetValueOrDefault(name))])),
                Percentages("trade", "whole trade", [.. trades.Select(trade => trade.Size)]),
            ],
            "The parts of each trade, which add up to it");
        return [chart, table];
    }

    /// <summary>The positions of the assets that are largest by some measure, the largest first.</summary>
    public static int[] Largest(int assets, int most, Func<int, double> size) =>
        [.. Enumerable.Range(0, assets).OrderByDescending(size).Take(most)];

    /// <summary>A term has the colour of its parameter.</summary>
    private static Colour? ColourOf(string motive) => motive switch
    {
        TradeMotives.Risk => Colour.Blue,
        TradeMotives.Forecasts => Colour.Indigo,
        Unexplained => Colour.Grey,
        _ when motive == ParameterNames.Noun(Parameter.Tau) => Colour.Orange,
        _ => null,
    };

    private static Column Percentages(string name, string heading, IReadOnlyList<double> values) =>
        new(name, [.. values], values.Max(Math.Abs) < 0.1 && values.Count > MostBars ? "P2" : "P1") { Heading = heading };

    private static Prose InWords(Prediction prediction)
    {
        IReadOnlyList<double> trades = prediction.Trades;
        double turnover = trades.Sum(Math.Abs);
        (int bought, double purchase) = trades.Index().MaxBy(trade => trade.Item);
        (int sold, double sale) = trades.Index().MinBy(trade => trade.Item);
        return turnover < 2 * LeastTrade
            ? (Prose)$"The model expects no trade."
            : (Prose)($"The model expects **{turnover / 2:P1}** of wealth to change hands. The largest purchase is of " +
                $"{prediction.Assets[bought]} ({purchase:P1}), and the largest sale is of {prediction.Assets[sold]} ({-sale:P1}).");
    }

    /// <summary>The real trade or, if it is yet to be made, the predicted one.</summary>
    private static IReadOnlyList<double> Trades(TradeMotives motives) =>
        [.. motives.Prediction.Trades.Select((trade, asset) => trade + (motives.Unexplained?[asset] ?? 0))];

    private static (string Name, IReadOnlyList<double> Values)[] Parts(TradeMotives motives) =>
    [
        .. motives.Parts.Where(part => part.Value.Max(Math.Abs) > Tolerance.Input)
            .Select(part => (ParameterNames.Noun(part.Key), part.Value)),
        .. motives.Unexplained is { } rest ? [(Unexplained, rest)] : Array.Empty<(string, IReadOnlyList<double>)>(),
    ];
}
