namespace InversePortfolio;

/// <summary>A decision that has been made, linked to the one before it. Its vectors list the assets of its universe.</summary>
internal sealed class Outcome(PlaceInHistory place, Universe? universe, double[] previous, double[] weights, double[]? benchmark)
{
    public Outcome? Before => place.Before;

    /// <summary>The number of decisions up to and including this one.</summary>
    public int Count { get; } = place.Index + 1;

    /// <summary>This decision, over the assets of a later one.</summary>
    public EarlierDecision SeenFrom(Universe? later)
    {
        return new(place.Date, Carried(previous), Carried(weights), benchmark is null ? null : Carried(benchmark));

        IReadOnlyList<double> Carried(double[] values)
        {
            double[] all = later == universe ? values : universe?.Spread(values) ?? values;
            return (later == universe ? all : later?.Select(all) ?? all).AsReadOnly();
        }
    }
}
