namespace InversePortfolio.Data;

/// <summary>Markets from a table of annual moments, used as given. Nothing drifts, since there are no prices.</summary>
internal sealed class GivenMoments : IMarketSource
{
    private readonly MomentsTable table;
    private readonly SortedDictionary<DateOnly, (double[] Mean, Covariance Covariance)> moments;
    private readonly ILookup<DateOnly, DateOnly> datesByMonth;

    /// <summary>Uses the moments of <paramref name="assets"/>, or of every asset in the table.</summary>
    public GivenMoments(MomentsTable table, IReadOnlyList<string>? assets, ReadOptions options, List<string> notes)
    {
        RefusePriceOptions(options);
        this.table = table;
        Assets = assets ?? table.Assets;
        notes.AddRange(table.Notes);
        moments = table.For(Assets);
        datesByMonth = moments.Keys.ToLookup(Calendar.MonthEnd);
        if (table.Assets.Count > Assets.Count)
        {
            string unused = Phrase.Names(table.Assets.Except(Assets, AssetNames.Comparer));
            notes.Add($"{table.Source}: left out what the holdings do not name: {unused}.");
        }
    }

    public IReadOnlyList<string> Assets { get; }

    public long EntriesPerMarket => (long)Assets.Count * Assets.Count;

    public string ConditioningAdvice => "Shrink it, or give prices with --covariance ledoit-wolf.";

    public DateOnly[] Schedule() => [Calendar.Preceding([.. moments.Keys]), .. moments.Keys];

    public string? Obstacle(Step step) => Match(step) is null ? $"{table.Source} has no moments for that date" : null;

    public Market MarketAt(Step step, double[]? scores)
    {
        (double[] mean, Covariance covariance) = moments[Match(step).GetValueOrDefault()];
        return new(covariance, mean, scores, null);
    }

    public double[] Drift(Step step, double[] weights) => weights;

    public int Overlap(IReadOnlyList<Step> steps) => 1;

    public IEnumerable<string> Describe(IReadOnlyList<Step> steps) => steps
        .Where(step => Match(step) != step.To).Take(1)
        .Select(step => $"{table.Source}: matched with the holdings by month, so {step.To:O} uses the moments of {Match(step):O}.");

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
