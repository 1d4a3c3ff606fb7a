namespace InversePortfolio.Interactive;

/// <summary>Where an axis has its labels, and what they say.</summary>
internal sealed record Ticks(double[] At, string[] Labels, double Angle = 0)
{
    private const double Gap = 10, LeastStep = 34, WidestCategory = 130;
    private const int Most = 11;
    private const string Plain = "0123456789-", Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static readonly double[] RoundSteps = [1, 2, 5];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000, 120_000];

    // Steps within a decade, finest first.
    private static readonly double[][] Ladders = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3]];

    public double Width => Labels.Select(label => Typeface.Measure(label, Look.TickSize).Width).DefaultIfEmpty().Max();

    public double Height => Labels.Select(label => Typeface.Measure(label, Look.TickSize).Height).DefaultIfEmpty().Max();

    /// <summary>1, 2 and 5 times each power of ten, from the decade of <paramref name="size"/> up.</summary>
    public static IEnumerable<double> StepsFrom(double size) =>
        Enumerable.InfiniteSequence(Math.Floor(Math.Log10(size)), 1)
            .SelectMany(power => RoundSteps.Select(step => step * Math.Pow(10, power)));

    /// <summary>The closest round ticks that fit along this many pixels.</summary>
    public static Ticks For(Scale scale, double pixels, bool horizontal)
    {
        if (scale.Kind is AxisKind.Category)
        {
            return Categories(scale.Categories, pixels, horizontal);
        }

        (double from, double to) = scale.Range;
        (double low, double high) = (Math.Min(from, to), Math.Max(from, to));
        Func<double, double> share = scale.Shares();
        bool IsInside(double value) => double.IsFinite(scale.Warp(value)) && share(value) is > -1e-9 and < 1 + 1e-9;
        Ticks Numbered(IEnumerable<double> at) => OfNumbers([.. at.Where(IsInside)], scale.Axis);
        IEnumerable<Ticks> candidates = scale switch
        {
            { Kind: AxisKind.Date } => Dates(low, high, IsInside),
            { Axis.IsLog: true } when high - low > Math.Log10(3) => Decades(low, high).Select(Numbered),
            _ => Round(scale.Unwarp(low), scale.Unwarp(high)).Select(Numbered),
        };
        return candidates.First(ticks => ticks.Fit(share, pixels, horizontal));
    }

    private static Ticks Categories(IReadOnlyList<string> names, double pixels, bool horizontal)
    {
        double slot = pixels / Math.Max(1, names.Count);
        Ticks Every(int stride, double width)
        {
            int[] shown = [.. Enumerable.Range(0, names.Count).Where(index => index % stride == 0)];
            return new(
                [.. shown.Select(index => (double)index)], [.. shown.Select(index => Typeface.Wrap(names[index], Look.TickSize, width))]);
        }

        // Level labels may take three lines. Failing that they slant, then stand upright, and if they still would touch, some are left out.
        const double Line = Look.TickSize * Typeface.LineHeight, Closest = 0.85;
        if (horizontal && Every(1, slot - (Gap / 2)) is var level && level.Width <= slot - (Gap / 4) && level.Height <= 3 * Line)
        {
            return level;
        }

        Ticks ticks = Every(1, WidestCategory) is var wrapped && Closest * wrapped.Height <= slot
            ? wrapped
            : Every((int)Math.Ceiling(Closest * Line / slot), double.MaxValue);
        return ticks with { Angle = !horizontal ? 0 : Closest * ticks.Height <= Math.Sqrt(0.5) * slot ? -45 : -90 };
    }

    private static IEnumerable<IEnumerable<double>> Round(double low, double high) => StepsFrom((high - low) / 10).Select(step =>
        Enumerable.Range(0, (int)((high - low) / step) + 2).Select(index => (Math.Floor(low / step) + index) * step));

    private static IEnumerable<IEnumerable<double>> Decades(double low, double high)
    {
        int[] powers = [.. Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2)];
        var withinDecades = Ladders.Select(ladder => powers.SelectMany(power => ladder.Select(step => step * Math.Pow(10, power))));
        var acrossDecades = Enumerable.InfiniteSequence(Math.Max(1, (int)(high - low) / Most), 1)
            .Select(stride => powers.Where(power => power % stride == 0).Select(power => Math.Pow(10, power)));
        return high - low > Most ? acrossDecades : withinDecades.Concat(acrossDecades);
    }

    private static IEnumerable<Ticks> Dates(double low, double high, Func<double, bool> isInside)
    {
        Ticks Of(IEnumerable<double> days, string format)
        {
            double[] at = [.. days.Where(isInside)];
            return new(at, Array.ConvertAll(at, day => Series.DateOf(day).ToString(format, Numbers.Culture)));
        }

        double first = Math.Max(Math.Floor(low), Series.DayOf(DateTime.MinValue));
        double last = Math.Min(high, Series.DayOf(DateTime.MaxValue.Date));
        foreach (int step in last - first < 100 ? [1, 2, 7, 14] : Array.Empty<int>())
        {
            yield return Of(Enumerable.Sequence(first, last, step), "d MMM\nyyyy");
        }

        int[] months = [.. Enumerable.Sequence(12 * Series.DateOf(first).Year, (12 * Series.DateOf(last).Year) + 11, 1)];
        foreach (int step in MonthSteps.Where(step => (last - first) / 31 / step <= Most))
        {
            var starts = months.Where(month => month % step == 0).Select(month => new DateTime(month / 12, (month % 12) + 1, 1));
            yield return Of(starts.Select(Series.DayOf), step < 12 ? "MMM yyyy" : "yyyy");
        }
    }

    /// <summary>All the labels of an axis are plain, or all are powers of ten.</summary>
    private static Ticks OfNumbers(double[] at, Axis axis)
    {
        double[] shown = Array.ConvertAll(at, value => (axis.IsPercent ? 100 * value : value) + 0.0);
        bool usesPowers = shown.Any(value => value != 0 && Math.Abs(value) is < 0.99e-4 or >= 1e7);
        string Label(double value)
        {
            if (!usesPowers || value == 0)
            {
                return value.ToString("0.##########", Numbers.Culture);
            }

            string[] parts = value.ToString("0.##########E0", Numbers.Culture).Split('E');
            return $"{(parts[0] is "1" ? "" : $"{parts[0]}×")}10{string.Concat(parts[1].Select(digit => Raised[Plain.IndexOf(digit)]))}";
        }

        return new(at, Array.ConvertAll(shown, value => Label(value).Replace('-', '−') + (axis.IsPercent ? "%" : "")));
    }

    private bool Fit(Func<double, double> share, double pixels, bool horizontal)
    {
        double closest =
            pixels * At.Zip(At.Skip(1), (before, after) => Math.Abs(share(after) - share(before))).DefaultIfEmpty(pixels).Min();
        double airy = Math.Min(LeastStep, pixels / 6);
        return closest >= Math.Max(airy, pixels / Most) && (!horizontal || closest >= Width + Gap);
    }
}
