using System.Collections.Immutable;

namespace InversePortfolio.Data;

/// <summary>What the investor knew beside prices: scores, characteristics and forecasts, laid over a market's own moments.</summary>
internal sealed class Beliefs
{
    private readonly LatestValues? scores;
    private readonly LatestValues? forecasts;
    private readonly Dictionary<string, LatestValues> characteristics = [];
    private readonly bool ignoresMeans;

    public Beliefs(MarketFiles files, IReadOnlyList<string> assets, NoteList notes)
    {
        if (files.Scores?.Esg is { } esg)
        {
            scores = new(esg, assets, "score", files.Options.Unrated);
            notes.Add(NoteKind.Unit, scores.Source, $"scores run from {scores.Range}, and higher counts as worse.{scores.Carrying}");
        }

        foreach ((string name, AssetTable table) in files.Scores?.Characteristics ?? ImmutableDictionary<string, AssetTable>.Empty)
        {
            LatestValues values = characteristics[name] = new(table, assets, $"{Phrase.Quote(name)} value", files.Options.Unrated);
            notes.Add(
                NoteKind.Unit,
                values.Source,
                $"{Phrase.Quote(name)} runs from {values.Range}. A positive coefficient means that it is avoided.");
        }

        if (files.Forecasts is { } given)
        {
            forecasts = new(given, assets, "forecast");
            notes.Add(
                NoteKind.Unit,
                forecasts.Source,
                $"forecasts run from {forecasts.Range} a year, and replace the means.{forecasts.Carrying}");
        }

        ignoresMeans = files.HasNoForecasts;
        All = [.. new[] { scores, forecasts }.OfType<LatestValues>(), .. characteristics.Values];
    }

    public IReadOnlyList<LatestValues> All { get; }

    /// <summary>Whether expected returns are the market's own means.</summary>
    public bool UsesMeans => forecasts is null && !ignoresMeans;

    public Market Over(Market market, DateOnly day, int[] assets)
    {
        double[] mean = UsesMeans ? market.MeanValues : forecasts?.On(day, assets) ?? new double[assets.Length];

        // Scenarios are centred on the expected returns, whichever those are.
        double[]? scenarios = UsesMeans
            ? market.ScenarioValues
            : market.ScenarioValues?.Select((value, i) => value + mean[i % mean.Length] - market.MeanValues[i % mean.Length]).ToArray();
        return new(market.Covariance, mean, scores?.On(day, assets), scenarios)
        {
            OtherMeans = UsesMeans ? market.OtherMeans : null,
            CharacteristicValues = characteristics.ToImmutableSortedDictionary(
                pair => pair.Key, pair => pair.Value.On(day, assets), StringComparer.Ordinal),
        };
    }
}
