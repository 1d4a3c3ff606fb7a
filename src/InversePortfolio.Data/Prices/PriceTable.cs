using Deedle;

namespace InversePortfolio.Data;

/// <summary>Prices by date and asset, oldest first. A missing price is NaN.</summary>
public sealed class PriceTable
{
    internal PriceTable(string[] assets, DateOnly[] dates, double[][] rows, IEnumerable<string> notes) =>
        (Assets, Days, Rows, Notes) = (assets.AsReadOnly(), dates, rows, [.. notes]);

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>Dates, oldest first.</summary>
    public IReadOnlyList<DateOnly> Dates => Days.AsReadOnly();

    /// <summary>How the prices were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The prices' name in messages.</summary>
    internal string Source { get; init; } = "The prices";

    /// <summary>What else the files call each asset.</summary>
    internal Aliases Aliases { get; init; } = Aliases.None;

    internal DateOnly[] Days { get; }

    internal double[][] Rows { get; }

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
        List<string> notes = [];
        string[] files = Folders.Expand(paths, "price", notes);
        Limits.Require("The list of price files", files.Length, Limits.Assets, "file");
        List<PriceTable> tables = FailureNotes.Attach(notes, () => PriceFile.ReadAll(files, options ?? new(), notes));
        PriceTable joined = FailureNotes.Attach(notes, () => Join(tables));
        string source = files.Length == 1 ? tables[0].Source : joined.Source;
        return new([.. joined.Assets], joined.Days, joined.Rows, notes.Distinct()) { Source = source, Aliases = joined.Aliases };
    }

    /// <summary>Prices from a frame with a row per date and a column per asset. A missing value is a day without a price.</summary>
    public static PriceTable FromFrame(Frame<DateOnly, string> prices) =>
        Of(PriceChecks.Checked(Dated(FrameInput.Wide(prices, new("The prices", new(), [])))));

    /// <summary>An index that starts at 100, from a frame of simple returns with a row per date and a column per asset.</summary>
    /// <param name="returns">Each return is dated at the end of its period.</param>
    /// <param name="unit">Default: judged from their size.</param>
    public static PriceTable FromReturns(Frame<DateOnly, string> returns, ReturnUnit? unit = null) =>
        Of(ReturnIndex.Compound(Dated(FrameInput.Wide(returns, new("The returns", new(), []))), unit));

    /// <summary>These assets, in this order, on the dates when all of them have a price.</summary>
    public PriceTable Complete(params IReadOnlyList<string> assets)
    {
        const string Advice = "Use the same names in every file: a vendor's file without a ticker gives its own. Cash needs prices too.";
        int[] columns = AssetNames.Locate(assets, Assets, Source, Advice);
        int[] kept =
            [.. Enumerable.Range(0, Rows.Length).Where(row => Array.TrueForAll(columns, column => !double.IsNaN(Rows[row][column])))];
        if (kept.Length == 0)
        {
            throw new InputException(
                $"{Source}: there is no date on which all of {Phrase.Names(assets)} have a price. Give prices for the same days.");
        }

        HashSet<string> wanted = new(assets, AssetNames.Comparer);
        double[][] rows = Array.ConvertAll(kept, row => Array.ConvertAll(columns, column => Rows[row][column]));
        return new([.. assets], Array.ConvertAll(kept, row => Days[row]), rows, [.. Notes, .. LostDates(columns, kept)])
        {
            Source = Source,
            Aliases = new(Aliases.All.Where(entry => wanted.Contains(entry.Asset))),
        };
    }

    /// <summary>A Deedle frame with a row per date and a column per asset.</summary>
    public Frame<DateOnly, string> ToFrame() => Frames.ByDate(Assets, Days, Rows);

    internal static PriceTable Of(AssetPanel panel) =>
        new(panel.Assets, panel.Dates, panel.Values, panel.Log.Notes) { Source = panel.Log.Source, Aliases = panel.Aliases };

    /// <summary>The assets under all their names, for other files to be matched with.</summary>
    internal AssetDirectory Directory()
    {
        Dictionary<string, int> columnOf = AssetNames.Positions(Assets);
        var listings = new DateRange?[Assets.Count];
        return new(Source, Assets, Aliases, asset => listings[columnOf[asset]] ??= Listing(columnOf[asset]));

        DateRange Listing(int asset)
        {
            int first = Array.FindIndex(Rows, row => !double.IsNaN(row[asset]));
            return first < 0 ? default : new(Days[first], Days[Array.FindLastIndex(Rows, row => !double.IsNaN(row[asset]))]);
        }
    }

    /// <summary>The assets of several tables side by side, on every date that any of them has.</summary>
    internal static PriceTable Join(IReadOnlyList<PriceTable> tables)
    {
        if (tables is [PriceTable only])
        {
            return only;
        }

        string[] assets = [.. tables.SelectMany(table => table.Assets)];
        if (AssetNames.FirstRepeated(assets) is { } repeated)
        {
            var sources = tables.Where(table => table.Assets.Contains(repeated, AssetNames.Comparer)).Select(table => table.Source);
            throw new InputException(sources.Distinct().ToArray() is [string both] && sources.Count() > 1
                ? $"{both} has prices for {Phrase.Quote(repeated)} twice. Keep one, or put each asset's name above its column."
                : $"{Phrase.List(sources)} each have prices for {Phrase.Quote(repeated)}. Keep one, or rename the asset.");
        }

        DateOnly[] dates = [.. tables.SelectMany(table => table.Days).Distinct().Order()];
        Limits.Require("The joined table of prices", assets.Length, Limits.Assets, "asset");
        Limits.Require("The joined table of prices", (long)assets.Length * dates.Length, Limits.Cells, "cell");
        double[][] joined = Array.ConvertAll(dates, _ => Enumerable.Repeat(double.NaN, assets.Length).ToArray());
        int firstColumn = 0;
        foreach (PriceTable table in tables)
        {
            foreach ((DateOnly date, double[] row) in table.Days.Zip(table.Rows))
            {
                row.CopyTo(joined[Array.BinarySearch(dates, date)], firstColumn);
            }

            firstColumn += table.Assets.Count;
        }

        return new(assets, dates, joined, tables.SelectMany(table => table.Notes))
        {
            Aliases = new(tables.SelectMany(table => table.Aliases.All)),
        };
    }

    private static AssetPanel Dated(AssetPanel frame) => BarDates.AtPeriodEnds(new(PriceFile.WithoutEmptyRows(frame)), "");

    /// <summary>Which assets cost the others dates, by starting late, ending early or having gaps.</summary>
    private IEnumerable<string> LostDates(int[] columns, int[] kept)
    {
        if (Lacking(Enumerable.Range(0, kept[0])) is { Count: > 0 } early)
        {
            yield return $"{Source}: used from {Days[kept[0]]:O}, because of missing prices before then for {Names(early[^1..])}.";
        }

        if (Lacking(Enumerable.Range(kept[0], kept[^1] - kept[0]).Except(kept)) is { Count: > 0 } gaps)
        {
            yield return $"{Source}: left out {Phrase.Count(gaps.Count, "date")} without a price for {Names(gaps)}, the first on " +
                $"{Days[gaps[0]]:O}. The next return spans each gap; no price is filled in.";
        }

        if (Lacking(Enumerable.Range(kept[^1] + 1, Rows.Length - kept[^1] - 1)) is { Count: > 0 } late)
        {
            yield return $"{Source}: used up to {Days[kept[^1]]:O}, because of missing prices after then for {Names(late[..1])}.";
        }

        List<int> Lacking(IEnumerable<int> rows) => [.. rows.Where(row => Array.Exists(columns, column => !double.IsNaN(Rows[row][column])))];

        string Names(List<int> rows) =>
            Phrase.Names(columns.Where(column => rows.Exists(row => double.IsNaN(Rows[row][column]))).Select(column => Assets[column]));
    }
}
