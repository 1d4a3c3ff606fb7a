namespace InversePortfolio.Data;

/// <summary>
/// Holdings, and what their owners knew and tracked, ready for recovery. It keeps the tables, so another window or benchmark reads no
/// file again. The history is built when first asked for.
/// </summary>
/// <example>
/// <code>
/// var data = InvestorData.From(HoldingsTable.FromFrame(weights), PriceTable.FromFrame(prices)).WithBenchmark(Benchmark.Previous);
/// var fit = Recovery.Fit(data.History, new() { Model = new PartialAdjustmentModel() });
/// </code>
/// </example>
public sealed class InvestorData
{
    // Another window is compared only if it keeps this share of the decisions, since all are judged on those that they share.
    private const double LeastKept = 2.0 / 3;

    private readonly MarketFiles files;
    private readonly IReadOnlyList<int>? months;
    private readonly Lazy<Built> built;

    internal InvestorData(HoldingsTable holdings, MarketFiles files, IReadOnlyList<int>? months = null)
    {
        Holdings = holdings;
        this.files = files;
        this.months = months;
        built = new(Build, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The holdings as they were read.</summary>
    public HoldingsTable Holdings { get; }

    /// <summary>The window, the weight bounds, and how files were read.</summary>
    public ReadOptions Options => files.Options;

    /// <summary>Whether the holdings are those of several investors.</summary>
    public bool IsPanel => Holdings.Investors.Count > 1;

    /// <summary>The decisions that can be used, each with its market and the portfolio it started from. A panel's are pooled.</summary>
    public History History => IsPanel ? Panel.Pooled : Panel[Panel.Investors[0]];

    /// <summary>Each investor's own history.</summary>
    public InvestorPanel Panel => built.Value.Panel;

    /// <summary>Which reading was taken and what was left out or set aside, a sentence each. Read them before the estimates.</summary>
    public IReadOnlyList<string> Notes => built.Value.Notes;

    /// <summary>The market's files, under the names that the history has for its assets.</summary>
    internal MarketFiles Files => built.Value.Joined.Files;

    /// <summary>From tables, which may come from files or from Deedle frames.</summary>
    public static InvestorData From(HoldingsTable holdings, PriceTable prices, ScoreTable? scores = null, ReadOptions? options = null) =>
        new(holdings, new MarketFiles(prices, null, scores, options ?? new()));

    /// <summary>
    /// Reads files, named as the flags of <c>recover</c> take them. Give either prices or moments; an empty path counts as none.
    /// </summary>
    /// <param name="holdings">A file or folder of holdings. A column that names the investor makes a panel.</param>
    /// <param name="prices">A file or folder of prices.</param>
    /// <param name="moments">Annual moments, in place of prices.</param>
    /// <param name="scores">ESG scores, higher being worse, and any further characteristics.</param>
    /// <param name="benchmark">A file laid out like holdings, or <c>previous</c>, <c>habit</c> or <c>equal</c>.</param>
    /// <param name="forecasts">A file of annual expected returns, or <c>none</c>. Default: trailing means.</param>
    /// <param name="options">The window, the weight bounds, and the answer to any ambiguity in the files.</param>
    /// <exception cref="InputException">A file cannot be used as it is. The message says where, and what to do.</exception>
    public static InvestorData Read(
        string holdings, string? prices = null, string? moments = null, string? scores = null,
        string? benchmark = null, string? forecasts = null, ReadOptions? options = null)
    {
        if (string.IsNullOrEmpty(prices) == string.IsNullOrEmpty(moments))
        {
            throw MarketFiles.NoMarket();
        }

        var files = MarketFiles.Read(
            string.IsNullOrEmpty(prices) ? null : PriceTable.Read([prices], options), moments, scores, options ?? new());
        return Read([holdings], files.WithForecasts(forecasts).WithBenchmark(benchmark));
    }

    /// <summary>The markets at each month's end of some prices, in which to simulate investors.</summary>
    public static MarketPath MarketsOf(PriceTable prices, ScoreTable? scores = null, ReadOptions? options = null) =>
        new MarketFiles(prices, null, scores, options ?? new()).Schedule([]).Path;

    /// <summary>With risk measured against a rule, such as <see cref="Benchmark.Previous"/>.</summary>
    public InvestorData WithBenchmark(Benchmark benchmark) => With(files with { Benchmark = benchmark, Policy = null });

    /// <summary>
    /// With risk measured against a policy portfolio: its latest row on or before each decision, and each investor's own in a panel.
    /// </summary>
    public InvestorData WithBenchmark(HoldingsTable policy) => With(files with { Benchmark = Benchmark.None, Policy = new(policy) });

    /// <summary>With these annual expected returns in place of trailing means. Each holds until the asset's next.</summary>
    public InvestorData WithForecasts(AssetTable forecasts) => With(files with { Forecasts = forecasts, HasNoForecasts = false });

    /// <summary>With no expected returns at all. A fit then gives only ratios.</summary>
    public InvestorData WithoutForecasts() => With(files with { Forecasts = null, HasNoForecasts = true });

    /// <summary>With another window, covariance or bounds. Options about reading files come too late to matter.</summary>
    public InvestorData WithOptions(ReadOptions options) => With(files with { Options = options });

    /// <summary>For an investor who may trade only in these months, 1 to 12.</summary>
    public InvestorData TradingOnlyIn(params IReadOnlyList<int> months) => new(Holdings, files, [.. months]);

    /// <summary>The same groups, whose members may go by any identifier that these files or their link table have.</summary>
    public GroupTable Matched(GroupTable groups) => groups.MatchedWith(built.Value.Joined.Directory, built.Value.Joined.Span);

    /// <summary>One investor of a panel.</summary>
    public InvestorData Of(string investor) => new(Holdings.Of(investor), files, months);

    /// <summary><see cref="Specification.Family"/> at this window, and at half and twice its length where the prices allow that.</summary>
    public IReadOnlyList<Specification> Family(FitOptions? options = null) => Family(options, omissions: []);

    /// <summary>Fits the standard <see cref="Family(FitOptions)"/>, and keeps the specifications that the data cannot reject.</summary>
    public Comparison Compare(FitOptions? options = null, int resamples = 200, long seed = 1)
    {
        List<string> omissions = [];
        return new(Family(options, omissions), resamples, seed) { Omissions = omissions };
    }

    internal static InvestorData Read(IReadOnlyList<string> holdings, MarketFiles files, IReadOnlyList<int>? months = null)
    {
        var table = HoldingsTable.Read(holdings, files.Options, files.Assets);
        ColumnFlag.RequireAllFound(files.Options);
        var data = new InvestorData(table, files, months);
        _ = data.Notes;
        return data;
    }

    /// <summary><see cref="Notes"/>, with those on how other files shape the model among the ones that could change the answer.</summary>
    internal NoteList NotesWith(IEnumerable<string> onTheModel) =>
        new([.. built.Value.Notes.Taken, .. onTheModel.Select(sentence => new Note(NoteKind.Model, "", "", sentence))]);

    private InvestorData With(MarketFiles others) => new(Holdings, others, months);

    private Built Build()
    {
        var notes = new NoteList();
        HistoryBuilder builder = FailureNotes.Attach(notes, () => new HistoryBuilder(Holdings, files, notes));
        var panel = new InvestorPanel(builder.Histories.Select(
            investor => months is null ? investor : KeyValuePair.Create(investor.Key, investor.Value.TradingOnlyIn(months))));
        return new(panel, notes, builder.Window, builder.Joined);
    }

    private List<Specification> Family(FitOptions? options, List<string> omissions)
    {
        List<Specification> family = [.. Specification.Family(History, options)];
        foreach (int other in built.Value.Window is int window ? [window / 2, 2 * window] : Array.Empty<int>())
        {
            try
            {
                family.AddRange(
                    Specification.Family(AtWindow(other), options).Select(one => one.Varied($"--window {other}") with { Window = other }));
            }
            catch (InputException failure)
            {
                omissions.Add($"A window of {other} was left out. {failure.Message.Split(". ")[0].TrimEnd('.')}.");
            }
        }

        return family;
    }

    /// <summary>The history at another window, less the decisions whose universe that changes.</summary>
    private History AtWindow(int window)
    {
        History other = WithOptions(Options with { Window = window }).History;
        Dictionary<(string?, DateOnly?), Decision> given = History.Decisions.ToDictionary(Comparison.Key);
        Decision[] kept = [.. other.Decisions.Where(decision =>
            given.GetValueOrDefault(Comparison.Key(decision))?.WeightValues.SequenceEqual(decision.WeightValues) ?? true)];
        int shared = kept.Count(decision => given.ContainsKey(Comparison.Key(decision)));
        return shared >= LeastKept * given.Count && Backtest.Halfway(other.With(kept)) is not null
            ? other.With(kept)
            : throw new InputException($"It keeps only {shared} of the {given.Count} decisions.");
    }

    private sealed record Built(InvestorPanel Panel, NoteList Notes, int? Window, JoinedFiles Joined);
}
