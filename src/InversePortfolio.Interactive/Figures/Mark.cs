using System.Text.Json.Serialization;

namespace InversePortfolio.Interactive;

/// <summary>One thing drawn in a panel, at the places <paramref name="X"/>. A null height is a gap.</summary>
[JsonDerivedType(typeof(Line), "line")]
[JsonDerivedType(typeof(Points), "points")]
[JsonDerivedType(typeof(Bars), "bars")]
[JsonDerivedType(typeof(Histogram), "histogram")]
[JsonDerivedType(typeof(Band), "band")]
[JsonDerivedType(typeof(Area), "area")]
[JsonDerivedType(typeof(Boxes), "boxes")]
[JsonDerivedType(typeof(Heatmap), "heatmap")]
[JsonDerivedType(typeof(Arrow), "arrow")]
[JsonDerivedType(typeof(Rule), "rule")]
internal abstract record Mark(Series X)
{
    public string Name => X.Name;

    /// <summary>The colour that its author chose, if any.</summary>
    public Colour? Colour { get; init; }

    public sealed record Line(Series X, Heights Heights, bool IsDashed, bool HasMarkers) : Mark(X);

    public sealed record Points(Series X, Heights Heights, Marker Marker, string[]? Labels) : Mark(X)
    {
        public double Diameter => Marker is not Marker.Dot ? 12 : Heights.IsCrowd ? 6 : 8;
    }

    public sealed record Bars(Series X, Heights Heights) : Mark(X);

    /// <summary>A count for each bin that holds a value. The places are the bins' middles.</summary>
    public sealed record Histogram(Series X, int[] Counts, double Width) : Mark(X);

    public sealed record Band(Series X, double?[] Lower, double?[] Upper) : Mark(X)
    {
        /// <summary>The indices of each stretch where both ends are known.</summary>
        public IEnumerable<int[]> Stretches() => Enumerable.Range(0, Lower.Length).Where(index => Lower[index] + Upper[index] is not null)
            .Index().GroupBy(known => known.Item - known.Index, known => known.Item).Select(stretch => stretch.ToArray());
    }

    public sealed record Area(Series X, double?[] Y) : Mark(X);

    public sealed record Boxes(Series X, BoxSummary?[] Summaries) : Mark(X);

    /// <summary>A row of <paramref name="Z"/> for each y. Its name titles the colour bar.</summary>
    public sealed record Heatmap(Series X, Series Y, double?[][] Z, bool IsDiverging) : Mark(X);

    public sealed record Arrow(Series X, double?[] Y) : Mark(X);

    /// <summary>A line across the panel at <paramref name="Y"/> or, if that is null, up it at its one x. Its name is its label.</summary>
    public sealed record Rule(Series X, double? Y) : Mark(X);
}

/// <summary>A series' y values, and the ends of their intervals if it has any.</summary>
internal sealed record Heights(double?[] Y, double?[]? Lower, double?[]? Upper)
{
    private const int MostDrawnBoldly = 20;

    /// <summary>Whether there are too many values to draw each one boldly.</summary>
    public bool IsCrowd => Y.Length > MostDrawnBoldly;

    /// <summary>Where a value's error bar ends. An open end has no whisker.</summary>
    public (double? Low, double? High) Whisker(int index) => (Lower?[index] ?? Y[index], Upper?[index] ?? Y[index]);
}
