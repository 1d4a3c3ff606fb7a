using Deedle;

namespace InversePortfolio.Data;

/// <summary>The weights that one investor, or each of a panel, held by date. A benchmark is such a table too.</summary>
public sealed class HoldingsTable
{
    private const string FrameSource = "The holdings";

    private HoldingsTable(IReadOnlyList<Holdings> all, ReadLog log)
    {
        All = all;
        Log = log;
        Investors = [.. all.Select(holdings => holdings.Investor).OfType<string>()];
    }

    /// <summary>The investors' names, in the order in which they first appear. Empty if the holdings name none.</summary>
    public IReadOnlyList<string> Investors { get; }

    /// <summary>How the holdings were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => Log.Notes;

    /// <summary>Each investor's holdings. There is at least one, and it may have a single date or asset.</summary>
    internal IReadOnlyList<Holdings> All { get; }

    /// <summary>The table's name in messages.</summary>
    internal string Source => Log.Source;

    internal ReadLog Log { get; }

    /// <summary>Bounds that allow any holdings.</summary>
    internal static WeightBounds Unbounded { get; } = new(-1e6, 1e6);

    /// <summary>Reads a file, or a folder with a file per date. A column that names the investor makes a panel.</summary>
    /// <exception cref="InputException">A file cannot be used as it is. The message says where, and what to do.</exception>
    public static HoldingsTable Read(string path, ReadOptions? options = null) => Read([path], options ?? new(), []);

    /// <summary>Reads a benchmark: a file laid out like holdings, for which one date is enough, or none (<c>asset,weight</c>).</summary>
    public static HoldingsTable ReadBenchmark(string path, ReadOptions? options = null) => ReadBenchmark(path, options ?? new(), []);

    /// <summary>One investor, from a frame with a row per date and a column per asset. A missing value is an asset not held.</summary>
    public static HoldingsTable FromFrame(Frame<DateOnly, string> wide, ReadOptions? options = null) =>
        Build(new(FrameSource, options), log => [Weighing.Weigh(null, new(FrameInput.Wide(wide, log), DatesArePeriods: false))]);

    /// <summary>A panel, from a frame for each investor as <see cref="FromFrame"/> takes it.</summary>
    public static HoldingsTable FromFrames(IReadOnlyDictionary<string, Frame<DateOnly, string>> byInvestor, ReadOptions? options = null)
    {
        Guard.AtLeast(byInvestor.Count, 1, "The number of investors");
        return Build(new(FrameSource, options), log => AssetNames.FirstRepeated(byInvestor.Keys) is { } repeated
            ? throw log.Fault($"two investors are named {Phrase.Quote(repeated)}, if letter case is ignored. Rename one.")
            : [.. byInvestor.Select(own => Weighing.Weigh(own.Key, new(FrameInput.Wide(own.Value, log.OfInvestor(own.Key)), false)))]);
    }

    /// <summary>From a frame with the columns of a long file: date, asset, weight or value, and perhaps investor.</summary>
    public static HoldingsTable FromLongFrame<TRow>(Frame<TRow, string> rows, ReadOptions? options = null)
        where TRow : notnull => Build(new(FrameSource, options), log => new HoldingsFile(log, []).Read(FrameInput.Cells(rows, log)));

    /// <summary>The holdings of one investor of a panel. Letter case does not count.</summary>
    public HoldingsTable Of(string investor) =>
        All.FirstOrDefault(holdings => AssetNames.Comparer.Equals(holdings.Investor, investor.Trim())) is { } found
            ? new([found], Log with { Source = found.Source })
            : throw new InputException(Investors.Count == 0
                ? $"{Source}: there is no {Phrase.Quote(investor)}, since no column names investors. Add one named 'investor'."
                : $"{Source}: there is no investor {Phrase.Quote(investor)}. Choose among {Phrase.Names(Investors)}.");

    /// <summary>One investor's weights as a Deedle frame, with a row per date and a column per asset.</summary>
    /// <exception cref="InputException">There are several investors. Choose one with <see cref="Of"/>.</exception>
    public Frame<DateOnly, string> ToFrame() => All is [Holdings only]
        ? Frames.ByDate(only.Assets, only.Dates.Days, only.Weights)
        : throw new InputException($"{Source}: a frame holds one investor. Choose among {Phrase.Names(Investors)} with Of(name).");

    /// <summary>Of several identifiers, the one that matches <paramref name="pricedAssets"/> names the assets.</summary>
    internal static HoldingsTable Read(IReadOnlyList<string> paths, ReadOptions options, IReadOnlyList<string> pricedAssets)
    {
        Guard.AtLeast(paths.Count, 1, "The number of holdings files");
        return Build(new(Folders.NameOf(paths), options), log => new HoldingsFile(log, pricedAssets).Read(paths));
    }

    /// <summary>The same holdings under the market's names for their assets.</summary>
    internal HoldingsTable MatchedWith(AssetDirectory directory, ReadOptions options, NoteList notes) =>
        new(new HoldingsMatcher(new(Source, options, notes), directory).Rename(All), Log);

    /// <summary>What the options say of the holdings' unit, rounding and bounds does not hold for their benchmark.</summary>
    internal static HoldingsTable ReadBenchmark(string path, ReadOptions options, IReadOnlyList<string> pricedAssets)
    {
        ReadOptions own = options with { HoldingsAs = null, Resolution = null, Bounds = Unbounded, Investors = [] };
        own = own.Columns.Investor is "title" or "file" ? own with { Columns = own.Columns with { Investor = null } } : own;
        var log = new ReadLog(Folders.NameOf(path), own);
        return new(FailureNotes.Attach(log.Notes, () => new HoldingsFile(log, pricedAssets, isBenchmark: true).Read([path])), log);
    }

    private static HoldingsTable Build(ReadLog log, Func<ReadLog, List<Holdings>> read)
    {
        List<Holdings> all = FailureNotes.Attach(log.Notes, () => read(log));
        IEnumerable<string> lone = all.Where(own => all.Count > 1 && own.Dates.Days.Length == 1)
            .Select(own => Phrase.Quote(own.Investor ?? ""));
        log.Note(NoteKind.LeftOut, lone, names => $"a single date shows no decision, which is all there is for {names}.");
        return new(all, log);
    }
}
