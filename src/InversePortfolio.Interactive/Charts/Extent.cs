namespace InversePortfolio.Interactive;

/// <summary>What the data on an axis span, from which its ticks and the room for their labels follow.</summary>
internal sealed class Extent(Axis axis, IEnumerable<object?> values)
{
    private const double CharacterWidth = 7.5, LineHeight = 24;

    // Steps within a decade, finest first.
    private static readonly double[][] Ladders = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

    private readonly double[] numbers = axis.Range is var (from, to)
        ? [from, to]
        : [.. values.OfType<double>().Where(value => value > 0 || !axis.IsLog)];

    /// <summary>Ticks for a log axis of this many pixels, or null to leave them to plotly, whose own crowd or thin out.</summary>
    public (double[] At, string[] Labels)? LogTicks(double pixels, bool horizontal)
    {
        if (!axis.IsLog || axis.IsPercent || numbers.Length == 0 || numbers.Min() <= 0 || numbers.Max() < 3 * numbers.Min())
        {
            return null;
        }

        (double low, double high) = (Math.Log10(numbers.Min()), Math.Log10(numbers.Max()));
        int[] decades = [.. Enumerable.Range((int)Math.Floor(low) - 1, (int)(high - low) + 4)];
        double perDecade = 0.9 * pixels / (high - low);
        double needed = horizontal ? Math.Max(LogLabelWidth + 8, pixels / 14) : Math.Max(LineHeight, pixels / 10);
        double[] ladder = Array.Find(Ladders, steps => perDecade * NarrowestStep(steps) >= needed) ?? Ladders[^1];
        int stride = (int)Math.Ceiling(needed / perDecade);
        var ticks = decades.Where(decade => decade % stride == 0).SelectMany(decade => ladder.Select(step => (step, decade))).ToArray();
        return ([.. ticks.Select(tick => tick.step * Math.Pow(10, tick.decade))], [.. ticks.Select(tick => LogLabel(tick.step, tick.decade))]);
    }

    /// <summary>About how many pixels the widest tick label takes.</summary>
    public double LabelWidth()
    {
        if (numbers.Length == 0)
        {
            return CharacterWidth * values.OfType<string>().Select(label => label.Length).DefaultIfEmpty(2).Max();
        }

        double scale = axis.IsPercent ? 100 : 1, largest = scale * numbers.Max(Math.Abs), span = scale * (numbers.Max() - numbers.Min());
        double whole = Math.Clamp(Math.Floor(Math.Log10(largest)) + 1, 1, 6);
        double decimals = span > 0 ? Math.Clamp(-Math.Floor(Math.Log10(span / 5)), 0, 6) : 1;
        double characters = whole + (decimals > 0 ? decimals + 0.5 : 0) + (numbers.Min() < 0 ? 1.3 : 0) + (axis.IsPercent ? 1.5 : 0);
        return axis.IsLog ? LogLabelWidth : CharacterWidth * characters;
    }

    private bool UsesPowers => numbers.Min() < 1e-4 || numbers.Max() >= 1e6;

    private double LogLabelWidth => CharacterWidth * (UsesPowers ? 6 : new[] { numbers.Min(), numbers.Max() }
        .Max(end => LogLabel(1, (int)Math.Floor(Math.Log10(end))).Length));

    private static double NarrowestStep(double[] ladder) => ladder.Zip([.. ladder.Skip(1), 10], (from, to) => Math.Log10(to / from)).Min();

    private string LogLabel(double step, int decade) => UsesPowers
        ? $"{(step == 1 ? "" : $"{Numbers.Show(step)}×")}10<sup>{Numbers.Label(decade).Replace('-', '−')}</sup>"
        : (step * Math.Pow(10, decade)).ToString("0.#######", Numbers.Culture);
}
