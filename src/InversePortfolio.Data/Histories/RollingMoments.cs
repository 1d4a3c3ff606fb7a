namespace InversePortfolio.Data;

/// <summary>Markets from prices: the moments of a window of simple returns that ends on the decision's date.</summary>
internal sealed class RollingMoments : IMarketSource
{
    private readonly Listings listings;
    private readonly PriceTable prices;
    private readonly ReadOptions options;
    private readonly Frequency frequency;
    private readonly PriceCalendar calendar;
    private readonly int window;

    /// <summary>Row i is the return from price i to price i + 1.</summary>
    private readonly double[][] returns;

    public RollingMoments(PriceTable all, IReadOnlyList<string> assets, ReadOptions options, NoteList notes)
    {
        this.options = options;
        listings = new Listings(all, assets, new(all.Source, options, notes));
        prices = listings.Prices;
        returns = [.. prices.Rows.Zip(prices.Rows.Skip(1), (before, after) => after.Zip(before, (now, then) => now / then - 1).ToArray())];
        RefuseGrossReturns();
        frequency = PriceCalendar.FrequencyOf(prices, options.PeriodsPerYear);
        window = options.Window ?? frequency.DefaultWindow;
        calendar = new(prices.Days, frequency, window);
        RequireUsableWindow();
    }

    public IReadOnlyList<string> Assets => prices.Assets;

    /// <summary>The number of returns behind each decision.</summary>
    public int Window => window;

    public string ConditioningAdvice => "Drop an asset that duplicates others, or give --covariance ledoit-wolf.";

    private double HalfLife => options.HalfLife ?? window / 4.0;

    public long Entries(int assets) => (long)assets * (Math.Min(assets, window + 1) + (options.Scenarios ? window : 0));

    public DateOnly[] Schedule() => calendar.MonthEnds();

    public string? Obstacle(Step step) => calendar.Obstacle(step);

    public bool Covers(Step step, int asset)
    {
        int row = calendar.RowOf(step.To);
        return listings.Age(row, asset) >= Math.Max(window, row - calendar.RowOf(step.From));
    }

    /// <summary>The sum of each asset's returns before each row.</summary>
    private double[][] RunningTotals => field ??= Accumulate();

    public bool IsListedLate(int asset) => listings.Age(0, asset) < 0;

    public Market MarketAt(Step step, int[] assets)
    {
        RequireEstimable(assets.Length);
        int end = calendar.RowOf(step.To);
        bool isAll = assets.SequenceEqual(Enumerable.Range(0, Assets.Count));
        double[][] recent =
            Array.ConvertAll(returns[(end - window)..end], row => isAll ? row : Array.ConvertAll(assets, asset => row[asset]));
        (double[] mean, Covariance covariance) = options.Covariance switch
        {
            CovarianceMethod.LedoitWolf => Moments.LedoitWolf(recent, frequency.PeriodsPerYear),
            CovarianceMethod.Ewma => Moments.Ewma(recent, frequency.PeriodsPerYear, HalfLife),
            _ => Moments.Sample(recent, frequency.PeriodsPerYear),
        };
        if (!double.IsFinite(covariance.TypicalVariance))
        {
            throw new InputException(
                $"{prices.Source}: the covariance on {step.To:O} is not finite. Look for a mistyped price before then.");
        }

        return new(covariance, mean, null, options.Scenarios ? Moments.AnnualScenarios(recent, frequency.PeriodsPerYear) : null)
        {
            OtherMeans = (window, other => TrailingMeans(end, assets, other)),
        };
    }

    public double[] Growth(Step step, int[] assets)
    {
        double[] before = prices.Rows[calendar.RowOf(step.From)];
        double[] after = prices.Rows[calendar.RowOf(step.To)];
        return Array.ConvertAll(assets, asset => after[asset] / before[asset]);
    }

    public int Overlap(IReadOnlyList<Step> steps)
    {
        double returnsPerStep = Math.Max(1, Median.Of(steps.Select(step => (double)calendar.RowOf(step.To) - calendar.RowOf(step.From))));
        return Math.Min(steps.Count, (int)Math.Ceiling(window / returnsPerStep));
    }

    public IEnumerable<Note> Describe(IReadOnlyList<Step> steps, bool usesMeans)
    {
        string covariance = options.Covariance switch
        {
            CovarianceMethod.LedoitWolf => "Ledoit-Wolf covariance",
            CovarianceMethod.Ewma => $"exponentially weighted covariance (half-life {Guard.Show(HalfLife)})",
            _ => "sample covariance",
        };
        yield return new(NoteKind.Window, "", "",
            $"Each decision sees the {(usesMeans ? "mean and " : "")}{covariance} of the last " +
            $"{Phrase.Count(window, $"{frequency.Name} return")}, " +
            $"annualised at {Guard.Show(frequency.PeriodsPerYear)} a year, and starts from the holdings before it, drifted by prices.");

        if (steps.Where(step => PriceDate(step) != step.To).ToArray() is [Step example, ..] moved)
        {
            yield return new(NoteKind.Dates, prices.Source, prices.Source,
                $"no price on the very day of {Phrase.Count(moved.Length, "decision")}, so {example.To:O}, for one, " +
                $"uses the price of {PriceDate(example):O}.");
        }

        DateOnly PriceDate(Step step) => prices.Days[calendar.RowOf(step.To)];
    }

    /// <summary>A price stays near its last value. A return does not, so its steps are as large as its whole spread.</summary>
    private static bool IsForgetful(double[] series)
    {
        double mean = series.Average();
        return Simd.SquaredDistance(series.AsSpan(1), series.AsSpan(..^1)) > series.Sum(value => (value - mean) * (value - mean));
    }

    private double[] TrailingMeans(int end, int[] assets, int length)
    {
        int count = Math.Clamp(length, 1, assets.Min(asset => listings.Age(end, asset)));
        double[][] totals = RunningTotals;
        return Array.ConvertAll(assets, asset => (totals[end][asset] - totals[end - count][asset]) * frequency.PeriodsPerYear / count);
    }

    private double[][] Accumulate()
    {
        double[] total = new double[Assets.Count];
        return [total, .. returns.Select(row => total = [.. row.Zip(total, (one, sum) => double.IsFinite(one) ? sum + one : sum)])];
    }

    private void RequireEstimable(int assets)
    {
        if (window <= assets && options.Covariance != CovarianceMethod.LedoitWolf)
        {
            throw new InputException(
                $"A window of {window} returns cannot estimate the covariance of {assets} assets: some portfolios would look " +
                "riskless. Give --covariance ledoit-wolf (ReadOptions.Covariance), or a longer --window.");
        }
    }

    private void RefuseGrossReturns()
    {
        double[][] moving = [.. Enumerable.Range(0, Assets.Count)
            .Select(asset => prices.Rows.Select(row => row[asset]).Where(double.IsFinite).ToArray())
            .Where(series => series.Length > 0 && series.Min() < series.Max())];
        if (returns.Length >= 40 && moving.Length >= 2 && Array.TrueForAll(moving, IsForgetful))
        {
            throw new InputException(
                $"{prices.Source}: these look like gross returns, not prices, since no value is related to the one before it. " +
                "Subtract 1 from them, and add --returns (ReadOptions.Returns).");
        }
    }

    private void RequireUsableWindow()
    {
        if (window > returns.Length)
        {
            throw new InputException(
                $"{prices.Source}: each decision looks back on {Phrase.Count(window, $"{frequency.Name} return")}, but there are " +
                $"prices only from {prices.Days[0]:O} to {prices.Days[^1]:O}, which gives {returns.Length}. " +
                "Give earlier prices, or a shorter --window (ReadOptions.Window).");
        }

        if (options.HalfLife is not null && options.Covariance != CovarianceMethod.Ewma)
        {
            throw new InputException("--half-life applies only with --covariance ewma. Add that, or leave it out.");
        }
    }
}
