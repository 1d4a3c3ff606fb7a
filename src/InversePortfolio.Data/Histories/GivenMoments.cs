namespace InversePortfolio.Data;

/// <summary>Markets from a table of annual moments, used as given. Nothing drifts, since there are no prices.</summary>
internal sealed class GivenMoments : IMarketSource
{
    private readonly MomentsTable table;
    private readonly SortedDictionary<DateOnly, (double[] Mean, Covariance Covariance)> moments;
    private readonly ILookup<DateOnly, DateOnly> datesByMonth;

    public GivenMoments(MomentsTable table, IReadOnlyList<string> assets, ReadOptions options, NoteList notes)
    {
        RefusePriceOptions(options);
        this.table = table;
        Assets = assets;
        notes.Add(table.Notes);
        moments = table.For(Assets);
        datesByMonth = moments.Keys.ToLookup(Calendar.MonthEnd);
    }

    public IReadOnlyList<string> Assets { get; }

    public string ConditioningAdvice => "Shrink it, or give prices with --covariance ledoit-wolf.";

    public long Entries(int assets) => (long)assets * assets;

    public DateOnly[] Schedule() => [Calendar.Preceding([.. moments.Keys]), .. moments.Keys];

    public string? Obstacle(Step step) => Match(step) is null ? $"{table.Source} has no moments for that date" : null;

    public bool Covers(Step step, int asset) => true;

    public bool IsListedLate(int asset) => false;

    public Market MarketAt(Step step, int[] assets)
    {
        (double[] mean, Covariance covariance) = moments[Match(step).GetValueOrDefault()];
        double[] entries = [.. assets.SelectMany(row => assets.Select(column => covariance[row, column]))];
        return new(new DenseCovariance(assets.Length, entries), Array.ConvertAll(assets, asset => mean[asset]), null, null);
    }

    public double[]? Growth(Step step, int[] assets) => null;

    public int Overlap(IReadOnlyList<Step> steps) => 1;

    public IEnumerable<Note> Describe(IReadOnlyList<Step> steps, bool usesMeans) => steps
        .Where(step => Match(step) != step.To).Take(1)
        .Select(step => new Note(
            NoteKind.Dates, table.Source, table.Source,
            $"matched with the holdings by month, so {step.To:O} uses the moments of {Match(step):O}."));

    private static void RefusePriceOptions(ReadOptions options)
    {
        string? flag = options switch
        {
            { Scenarios: true } => "The CVaR model",
            { Window: not null } => "--window",
            { PeriodsPerYear: not null } => "--periods-per-year",
            { Covariance: not CovarianceMethod.Sample } => "--covariance",
            { HalfLife: not null } => "--half-life",
            { PriceColumn: not null } => "--price-column",
            { ExpectsReturns: true } => "--returns",
            _ => null,
        };
        if (flag is not null)
        {
            throw new InputException(
                $"{flag} needs prices, but moments were given, which are used as they are. Give prices, or leave it out.");
        }
    }

    /// <summary>The same day or, if either file names only months, the month's last moments.</summary>
    private DateOnly? Match(Step step) => moments.ContainsKey(step.To) ? step.To
        : step.IsMonth || table.DatesArePeriods ? datesByMonth[Calendar.MonthEnd(step.To)].Cast<DateOnly?>().Max() : null;
}
