namespace InversePortfolio.Interactive;

/// <summary>
/// Turns an axis' numbers, dates or categories into coordinates, and finds its range. Panels that share an axis share one.
/// </summary>
internal sealed class Scale
{
    private const double Padding = 0.05;

    // In lengths of the axis. Viewers fail on coordinates that lie much further outside a fixed range.
    private const double Farthest = 100;
    private readonly OrderedDictionary<string, int> categories = [];

    // The least and greatest coordinate that asks for each amount of room around it.
    private readonly Dictionary<double, (double Low, double High)> covered = [];

    /// <param name="axis">Its settings.</param>
    /// <param name="series">All that lie along it. The first decides its kind, unless another has text that needs categories.</param>
    public Scale(Axis axis, IReadOnlyList<Series> series)
    {
        Axis = axis;
        Series? deciding = series.FirstOrDefault(one => one.Kind is AxisKind.Category && one.Places.Contains(null))
            ?? series.FirstOrDefault(one => one.Places.Length > 0);
        Kind = axis.IsLog || deciding is null ? AxisKind.Linear : deciding.Kind;
        foreach (string name in Kind is AxisKind.Category ? series.SelectMany(one => one.Texts()).OfType<string>() : [])
        {
            categories.TryAdd(name, categories.Count);
        }
    }

    public Axis Axis { get; }

    public AxisKind Kind { get; }

    public IReadOnlyList<string> Categories => categories.Keys;

    /// <summary>Its two ends, as logarithms on a log axis. The second is the smaller if the axis is reversed.</summary>
    public (double From, double To) Range
    {
        get
        {
            if (Axis.Range is [double from, double to] && double.IsFinite(Warp(from) + Warp(to)))
            {
                return from == to ? Around(Warp(from)) : (Warp(from), Warp(to));
            }

            if (Kind is AxisKind.Category)
            {
                return (-0.5, Math.Max(1, categories.Count) - 0.5);
            }

            double low = covered.Values.DefaultIfEmpty().Min(ends => ends.Low);
            double high = covered.Values.DefaultIfEmpty().Max(ends => ends.High);
            double pad = Padding * (high - low);
            return high - low <= 1e-12 * Math.Abs(high)
                ? Around(low)
                : (covered.Min(room => room.Value.Low - (room.Key * pad)), covered.Max(room => room.Value.High + (room.Key * pad)));
        }
    }

    /// <summary>A series' coordinates, with NaN where one has no place on this axis.</summary>
    public double[] Place(Series series) => Kind is AxisKind.Category
        ? Array.ConvertAll(series.Texts(), name => name is null ? double.NaN : categories[name])
        : Array.ConvertAll(series.Places, Drawable);

    public double Drawable(double? value) => value is double known && (known > 0 || !Axis.IsLog) ? known : double.NaN;

    /// <summary>On a log axis, 0 and below lie infinitely far down.</summary>
    public double Warp(double value) => Axis.IsLog ? Math.Log10(Math.Max(value, 0)) : value;

    public double Unwarp(double value) => Axis.IsLog ? Math.Pow(10, value) : value;

    /// <summary>How far along the axis a coordinate lies, from 0 to 1. What is infinitely far off lies at the end.</summary>
    public Func<double, double> Shares()
    {
        (double from, double to) = Range;
        static double Drawn(double share) => double.IsInfinity(share) ? Math.Clamp(share, 0, 1) : Math.Clamp(share, -Farthest, Farthest);
        return value => Drawn((Warp(value) - from) / (to - from));
    }

    /// <summary>Widens the range to hold these coordinates, with <paramref name="room"/> times the usual space around them.</summary>
    public void Cover(IEnumerable<double> values, double room)
    {
        foreach (double value in values.Select(Warp).Where(double.IsFinite))
        {
            (double low, double high) = covered.GetValueOrDefault(room, (value, value));
            covered[room] = (Math.Min(low, value), Math.Max(high, value));
        }
    }

    private (double, double) Around(double value)
    {
        double reach = Kind is AxisKind.Linear && !Axis.IsLog && value != 0 ? Math.Abs(value) / 2 : 1;
        return (value - reach, value + reach);
    }
}
