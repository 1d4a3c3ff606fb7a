using System.Text.Json.Nodes;
using OxyPlot.Axes;

namespace InversePortfolio.Interactive;

/// <summary>Where an axis has its labels, and what they say.</summary>
internal sealed record Ticks(double[] At, string[] Labels, double Angle = 0)
{
    private const double Gap = 10, LeastStep = 34, Slant = -45;
    private static readonly double[] RoundSteps = [1, 2, 5, 10];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000];

    /// <summary>The closest round ticks that fit along this many pixels.</summary>
    public static Ticks For(Scale scale, JsonNode? layout, double pixels, bool horizontal)
    {
        (double from, double to) = scale.Range;
        (double low, double high) = (Math.Min(from, to), Math.Max(from, to));
        bool isPercent = layout.Word("tickformat")?.EndsWith('%') is true;
        if (scale.Kind is "category")
        {
            return Categories(scale.Categories, pixels, horizontal);
        }

        if (layout.Values("tickvals") is { Length: > 0 } given && layout.Items("ticktext").Length == given.Length)
        {
            return new Ticks(given, [.. layout.Items("ticktext").Select(label => label.Text())]).Between(low, high);
        }

        IEnumerable<Ticks> candidates = scale.Kind switch
        {
            "date" => Dates(low, high),
            "log" when high > 10 * low => Decades(low, high, isPercent),
            _ => Round(low, high, isPercent),
        };
        double Pixel(double value) => pixels * (scale.IsLog ? Math.Log(value / low) / Math.Log(high / low) : (value - low) / (high - low));
        return candidates.Select(ticks => ticks.Between(low, high)).First(ticks => ticks.Fit(Pixel, pixels, horizontal));
    }

    private static double Width(IEnumerable<string> labels) =>
        labels.Select(label => Typeface.Measure(label, Look.TickSize).Width).DefaultIfEmpty().Max();

    private static Ticks Categories(IReadOnlyList<string> names, double pixels, bool horizontal)
    {
        double slot = pixels / Math.Max(1, names.Count);
        string[] wrapped = [.. names.Select(name => Typeface.Wrap(name, Look.TickSize, slot - (Gap / 2)))];
        bool fitLevel = horizontal && Width(wrapped) <= slot - (Gap / 4) && wrapped.All(name => name.Count(letter => letter is '\n') < 3);
        double lineHeight = Look.TickSize * Typeface.LineHeight;
        int stride = fitLevel ? 1 : (int)Math.Ceiling((horizontal ? 1.2 : 0.9) * lineHeight / slot);
        int[] shown = [.. Enumerable.Range(0, names.Count).Where(index => index % stride == 0)];
        string[] labels = Array.ConvertAll(shown, index => fitLevel ? wrapped[index] : names[index]);
        return new Ticks(Array.ConvertAll(shown, index => (double)index), labels, horizontal && !fitLevel ? Slant : 0);
    }

    private static IEnumerable<Ticks> Round(double low, double high, bool isPercent)
    {
        for (double decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 10))); ; decade *= 10)
        {
            foreach (double step in RoundSteps.Select(round => round * decade))
            {
                double first = Math.Ceiling((low / step) - 1e-9);
                double[] at = [.. Enumerable.Range(0, (int)((high - low) / step) + 1).Select(index => (first + index) * step)];
                yield return new Ticks(at, Array.ConvertAll(at, value => Label(value, isPercent)));
            }
        }
    }

    private static IEnumerable<Ticks> Decades(double low, double high, bool isPercent)
    {
        int first = (int)Math.Floor(Math.Log10(low));
        int[] powers = [.. Enumerable.Range(first, (int)Math.Ceiling(Math.Log10(high)) - first + 1)];
        Ticks Of(double[] steps, int stride)
        {
            double[] at = [.. powers.Where(power => power % stride == 0)
                .SelectMany(power => steps.Select(step => step * Math.Pow(10, power)))];
            return new Ticks(at, Array.ConvertAll(at, value => Label(value, isPercent)));
        }

        return Enumerable.Range(1, 1000).Select(stride => Of([1], stride)).Prepend(Of([1, 2, 5], stride: 1));
    }

    private static IEnumerable<Ticks> Dates(double low, double high)
    {
        DateTime first = DateTimeAxis.ToDateTime(low, TimeSpan.FromSeconds(1)).Date;
        Ticks Of(IEnumerable<DateTime> days, string format) =>
            new([.. days.Select(DateTimeAxis.ToDouble)], [.. days.Select(day => day.ToString(format, Numbers.Culture))]);

        int span = (int)(high - low) + 2;
        foreach (int step in span < 100 ? [1, 2, 7, 14] : Array.Empty<int>())
        {
            yield return Of(Enumerable.Range(0, (span / step) + 1).Select(index => first.AddDays(index * step)), "d MMM\nyyyy");
        }

        DateTime[] months = [.. Enumerable.Range(0, (span / 30) + 13).Select(new DateTime(first.Year, 1, 1).AddMonths)];
        foreach (int step in MonthSteps)
        {
            yield return Of(months.Where(month => ((12 * month.Year) + month.Month - 1) % step == 0), step < 12 ? "MMM yyyy" : "yyyy");
        }
    }

    private static string Label(double value, bool isPercent)
    {
        double shown = (isPercent ? 100 * value : value) + 0.0;
        string digits = shown == 0 || Math.Abs(shown) is >= 1e-5 and < 1e7
            ? shown.ToString("0.##########", Numbers.Culture)
            : JsonValue.Create(
                shown.ToString("0.######E0", Numbers.Culture).Replace("E", "×10<sup>", StringComparison.Ordinal) + "</sup>").Text();
        return digits.Replace('-', '−') + (isPercent ? "%" : "");
    }

    private Ticks Between(double low, double high)
    {
        double slack = 1e-9 * Math.Min(high - low, low > 0 ? low : double.MaxValue);
        int[] inside = [.. Enumerable.Range(0, At.Length).Where(index => At[index] >= low - slack && At[index] <= high + slack)];
        return new Ticks(Array.ConvertAll(inside, index => At[index]), Array.ConvertAll(inside, index => Labels[index]));
    }

    private bool Fit(Func<double, double> pixel, double pixels, bool horizontal)
    {
        double closest = At.Zip(At.Skip(1), (before, after) => pixel(after) - pixel(before)).DefaultIfEmpty(double.MaxValue).Min();
        double airy = Math.Min(LeastStep, pixels / 6);
        return closest >= Math.Max(airy, pixels / 11) && (!horizontal || closest >= Width(Labels) + Gap);
    }
}
