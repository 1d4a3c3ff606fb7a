using Deedle;

namespace InversePortfolio.Data;

/// <summary>Prices by date and asset, oldest first. A missing price is NaN.</summary>
public sealed class PriceTable
{
    internal PriceTable(AssetPanel panel) => Panel = panel;

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets => Panel.Assets.AsReadOnly();

    /// <summary>Dates, oldest first.</summary>
    public IReadOnlyList<DateOnly> Dates => Days.AsReadOnly();

    /// <summary>How the prices were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => Panel.Log.Notes;

    internal AssetPanel Panel { get; }

    internal IReadOnlyList<PriceDoubt> Doubts { get; init; } = [];

    internal IReadOnlyList<Note> Taken => Panel.Log.Notes.Taken;

    /// <summary>The prices' name in messages.</summary>
    internal string Source => Panel.Log.Source;

    internal DateOnly[] Days => Panel.Dates;

    internal double[][] Rows => Panel.Values;

    /// <summary>The price at a position in <see cref="Dates"/> and in <see cref="Assets"/>, or NaN.</summary>
    public double this[int date, int asset] => Rows[date][asset];

    /// <summary>
    /// Reads a CSV or Excel file, or a folder of them. A file has a column per asset, a row per date and asset, or one asset in
    /// a vendor's layout, named by its ticker or else by the file's name. Returns become an index that starts at 100.
    /// </summary>
    public static PriceTable Read(string path) => Read([path]);

    /// <summary>Reads several files or folders, as <see cref="Read(string)"/> does, and joins them by date.</summary>
    public static PriceTable Read(IReadOnlyList<string> paths, ReadOptions? options = null)
    {
        Guard.AtLeast(paths.Count, 1, "The number of price files");
        var log = new ReadLog(Folders.NameOf(paths), options);
        return FailureNotes.Attach(log.Notes, () => Join(PriceFile.ReadAll(Folders.Expand(paths, "price", log), log), log));
    }

    /// <summary>Prices from a frame with a row per date and a column per asset. A missing value is a day without a price.</summary>
    public static PriceTable FromFrame(Frame<DateOnly, string> prices) =>
        PriceFile.Finish(new(FrameInput.Wide(prices, new("The prices"))), areReturns: false);

    /// <summary>An index that starts at 100, from a frame of simple returns with a row per date and a column per asset.</summary>
    /// <param name="returns">Each return is dated at the end of its period.</param>
    /// <param name="unit">Default: judged from their size.</param>
    public static PriceTable FromReturns(Frame<DateOnly, string> returns, ReturnUnit? unit = null) =>
        PriceFile.Finish(new(FrameInput.Wide(returns, new("The returns"))) { Unit = unit }, areReturns: true);

    /// <summary>These assets, in this order, on the dates when all of them have a price.</summary>
    public PriceTable Complete(params IReadOnlyList<string> assets)
    {
        const string Advice = "Use the same names in every file: a vendor's file without a ticker gives its own. Cash needs prices too.";
        HashSet<string> wanted = new(assets, AssetNames.Comparer);
        AssetPanel chosen = Panel.OnlyAssets(AssetNames.Locate(assets, Assets, Source, Advice)) with
        {
            Assets = [.. assets],
            Log = Panel.Log with { Notes = new(Taken) },
            Aliases = new(Panel.Aliases.All.Where(entry => wanted.Contains(entry.Asset))),
        };
        AssetPanel whole = chosen.OnlyDates(row => !chosen.Values[row].Any(double.IsNaN));
        if (whole.Dates.Length == 0)
        {
            throw Panel.Log.Fault($"there is no date on which all of {Phrase.Names(assets)} have a price. Give prices for the same days.");
        }

        // Which assets cost the others dates, by starting late, ending early or having gaps.
        AssetPanel lost = chosen.OnlyDates(row => chosen.Values[row].Any(double.IsNaN) && chosen.Values[row].Any(double.IsFinite));
        (DateOnly first, DateOnly last) = (whole.Dates[0], whole.Dates[^1]);
        whole.Log.Note(NoteKind.MissingValues, Lacking(lost, lost.Dates.Where(day => day < first).TakeLast(1)), names =>
            $"used from {first:O}, because of missing prices before then for {names}.");
        DateOnly[] gaps = Array.FindAll(lost.Dates, day => day > first && day < last);
        NoteGaps(gaps.Length, gaps.FirstOrDefault(), Lacking(lost, gaps), whole.Log);
        whole.Log.Note(NoteKind.MissingValues, Lacking(lost, lost.Dates.Where(day => day > last).Take(1)), names =>
            $"used up to {last:O}, because of missing prices after then for {names}.");
        return new(whole) { Doubts = Doubts };
    }

    /// <summary>A Deedle frame with a row per date and a column per asset.</summary>
    public Frame<DateOnly, string> ToFrame() => Frames.ByDate(Assets, Days, Rows);

    /// <summary>The assets of several tables side by side, on every date that any of them has.</summary>
    internal static PriceTable Join(IReadOnlyList<PriceTable> tables, ReadLog log)
    {
        string[] assets = [.. tables.SelectMany(table => table.Assets)];
        if (AssetNames.FirstRepeated(assets) is { } repeated)
        {
            var sources = tables.Where(table => table.Assets.Contains(repeated, AssetNames.Comparer)).Select(table => table.Source);
            throw new InputException(sources.Distinct().ToArray() is [string both]
                ? $"{both} has prices for {Phrase.Quote(repeated)} twice. Keep one, or put each asset's name above its column."
                : $"{Phrase.List(sources)} each have prices for {Phrase.Quote(repeated)}. Keep one, or rename the asset.");
        }

        if (PriceDoubt.SeveralCurrencies(tables.SelectMany(table => table.Doubts)) is { } finding)
        {
            log.Note(NoteKind.Currencies, $"{finding} Convert them to the investor's currency.");
        }

        if (tables is [PriceTable only])
        {
            return new(only.Panel with { Log = log with { Source = only.Source } }) { Doubts = only.Doubts };
        }

        var joined = AssetPanel.Empty(log with { Source = "The prices" }, assets, tables.SelectMany(table => table.Days));
        int firstColumn = 0;
        foreach (PriceTable table in tables)
        {
            foreach ((DateOnly date, double[] row) in table.Days.Zip(table.Rows))
            {
                row.CopyTo(joined.Values[Array.BinarySearch(joined.Dates, date)], firstColumn);
            }

            firstColumn += table.Assets.Count;
        }

        return new(joined with { Aliases = new(tables.SelectMany(table => table.Panel.Aliases.All)) })
        {
            Doubts = [.. tables.SelectMany(table => table.Doubts)],
        };
    }

    /// <summary>With the assets' currencies. One is no doubt by itself, only beside another that the same investor holds.</summary>
    internal PriceTable In(IEnumerable<(string Asset, string Currency)> currencies) => new(Panel)
    {
        Doubts = [.. Doubts, .. currencies.Where(one => !new Cell(one.Currency).IsMissing).Distinct()
            .Select(one => new PriceDoubt(Doubt.Currencies, one.Asset, DateRange.Always, one.Currency))],
    };

    /// <summary>Says that these days were left out.</summary>
    internal static void NoteGaps(int days, DateOnly first, IEnumerable<string> assets, ReadLog log) =>
        log.Note(NoteKind.MissingValues, assets, names =>
            $"left out {Phrase.Count(days, "date")} without a price for {names}, the first on {first:O}. The next return spans each " +
            "gap; no price is filled in.");

    /// <summary>The assets under all their names, for other files to be matched with.</summary>
    internal AssetDirectory Directory()
    {
        Dictionary<string, int> columnOf = AssetNames.Positions(Assets);
        var listings = new DateRange?[Assets.Count];
        return new(Source, Assets, Panel.Aliases, asset => listings[columnOf[asset]] ??= Listing(columnOf[asset]));

        DateRange Listing(int asset)
        {
            int first = Array.FindIndex(Rows, row => !double.IsNaN(row[asset]));
            return first < 0 ? default : new(Days[first], Days[Array.FindLastIndex(Rows, row => !double.IsNaN(row[asset]))]);
        }
    }

    private static IEnumerable<string> Lacking(AssetPanel panel, IEnumerable<DateOnly> days) => panel.Assets
        .Where((_, asset) => days.Any(day => double.IsNaN(panel.Values[Array.BinarySearch(panel.Dates, day)][asset])))
        .Select(Phrase.Quote);
}
