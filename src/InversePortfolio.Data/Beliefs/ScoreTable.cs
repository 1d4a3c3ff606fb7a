using System.Collections.ObjectModel;
using Deedle;

namespace InversePortfolio.Data;

/// <summary>What an investor may care about beside risk and return: an ESG score, and any further characteristics of the assets.</summary>
public sealed class ScoreTable
{
    private const string FrameSource = "The scores";

    private ScoreTable(AssetTable? esg, OrderedDictionary<string, AssetTable> characteristics, ReadLog log)
    {
        Esg = esg;
        Characteristics = new ReadOnlyDictionary<string, AssetTable>(characteristics);
        Log = log;
    }

    /// <summary>The ESG score, higher being worse, or null if there are only other characteristics.</summary>
    public AssetTable? Esg { get; }

    /// <summary>The further characteristics by name, in the order of their columns.</summary>
    public IReadOnlyDictionary<string, AssetTable> Characteristics { get; }

    /// <summary>How the scores were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes => Log.Notes;

    internal ReadLog Log { get; }

    /// <summary>
    /// Reads <c>asset,score</c> or <c>date,asset,score</c>, where every further column of numbers is a characteristic, or one score as
    /// <c>date</c> and a column per asset.
    /// </summary>
    public static ScoreTable Read(string path, ReadOptions? options = null) => ReadLog.Read(path, "scores", options, Read);

    /// <summary>Scores that never change, from a frame with a row per asset and the columns of a file.</summary>
    public static ScoreTable FromFrame(Frame<string, string> byAsset) =>
        Read(FrameInput.Cells(byAsset, new(FrameSource), keyHeading: "asset"));

    /// <summary>Scores that change, from frames with a row per date and a column per asset.</summary>
    /// <param name="esg">The ESG score, or null for none.</param>
    /// <param name="characteristics">Further characteristics, by name.</param>
    public static ScoreTable FromFrames(
        Frame<DateOnly, string>? esg, IReadOnlyDictionary<string, Frame<DateOnly, string>>? characteristics = null)
    {
        var log = new ReadLog(FrameSource);
        OrderedDictionary<string, AssetTable> tables = [];
        foreach ((string name, Frame<DateOnly, string> frame) in characteristics
            ?? ReadOnlyDictionary<string, Frame<DateOnly, string>>.Empty)
        {
            tables.Add(name, new(FrameInput.Wide(frame, log with { Source = $"The characteristic {Phrase.Quote(name)}" })));
        }

        return esg is null && tables.Count == 0
            ? throw log.Fault("there is no frame. Give an ESG score or a characteristic.")
            : new(esg is null ? null : new(FrameInput.Wide(esg, log)), tables, log);
    }

    /// <summary>With each table changed, given what one of its values is called.</summary>
    internal ScoreTable Select(Func<AssetTable, string, AssetTable> change) => new(
        Esg is null ? null : change(Esg, "score"),
        new(Characteristics.Select(pair => KeyValuePair.Create(pair.Key, change(pair.Value, $"{Phrase.Quote(pair.Key)} value")))),
        Log);

    private static ScoreTable Read(Grid grid)
    {
        string? name = grid.Names.Score;
        var kind =
            new TableKind("score", heading => Words.Score.IsMentionedIn(heading) || ColumnNames.Matches(name, heading)) { IsBelief = true };
        FileTable table = TableFinder.DatedOrByAsset(Layout.Standard(grid, kind), "scores");
        ReadLog log = table.Log;
        Column? requested = name is null ? null : table.Named(name)
            ?? throw log.Fault($"no column is named {Phrase.Quote(name)}. Give --column score= one of {Phrase.List(table.Columns)}.");
        if (!table.IsDated && Array.Find(table.Columns, column => column.HoldsDates) is { } dates)
        {
            log.Note(
                NoteKind.UndatedScores,
                $"each asset has one row, which holds on every date, even before its {dates}. To use a score only from then on, give " +
                $"{ColumnFlag.Choices("date", [dates])}.");
        }

        ScoreTable scores = AssetRows.Find(table) is { } rows
            ? Read(table, rows, requested)
            : new(new(MissingCodes.Blanked(AssetPanel.Wide(table, table.NumberColumns(table.Columns)))), [], log);
        table.NoteUnused();
        return scores;
    }

    private static ScoreTable Read(FileTable table, AssetRows rows, Column? requested)
    {
        Column? esg = requested ?? Words.Score.Best(table.Free) ?? Roles.Only(rows.Measures);
        Column[] further = [.. rows.Measures.Where(column => column != esg && requested is null)];
        RefuseLetters(table, esg is not null ? [esg] : further.Length == 0 ? table.Free : []);
        static int Likeness(string word) => word is "esg" ? 2 : word is "total" or "score" ? 1 : 0;
        Column likeliest = esg ?? further.MaxBy(column => column.HeadingWords.Sum(Likeness)) ?? throw table.Log.Fault(
            $"cannot tell which of {Phrase.List(table.Free)} holds the scores. " +
            $"Name it 'score', or give {ColumnFlag.Choices("score", [])}.");
        AssetPanel.RequireDistinct(table.Log, [.. further.Union([likeliest]).Select(column => column.Heading)]);
        table.Log.Note(NoteKind.Characteristics, further, names =>
            $"{(esg is null ? "no column is named 'score'" : $"{esg} is the ESG score")}, and each of these is a characteristic with a " +
            $"coefficient of its own: {names}. To use one column alone, as the score, give {ColumnFlag.Choices("score", [likeliest])}.");
        return new(esg is null ? null : rows.Read(esg), new(further.ToDictionary(column => column.Heading, rows.Read)), table.Log);
    }

    /// <summary>No spacing of letter ratings is the right one, and eta depends on it.</summary>
    private static void RefuseLetters(FileTable table, IEnumerable<Column> columns)
    {
        foreach (Column column in columns.Where(column => !column.HasNumbers))
        {
            if (table.Rows.FirstOrDefault(row => row[column].Text.TrimEnd('+', '-') is { Length: > 0 and <= 3 } grade
                && grade.All(letter => letter is >= 'A' and <= 'F')) is { } rated)
            {
                throw table.Log.Fault(
                    rated,
                    column,
                    "is a letter rating. Turn the ratings into numbers in which higher is worse, such as AAA = 1 to CCC = 7.");
            }
        }
    }
}
