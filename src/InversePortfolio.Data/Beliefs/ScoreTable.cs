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
        Notes = log.Notes.AsReadOnly();
    }

    /// <summary>The ESG score, higher being worse, or null if there are only other characteristics.</summary>
    public AssetTable? Esg { get; }

    /// <summary>The further characteristics by name, in the order of their columns.</summary>
    public IReadOnlyDictionary<string, AssetTable> Characteristics { get; }

    /// <summary>How the scores were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// Reads <c>asset,score</c> or <c>date,asset,score</c>, where every further column of numbers is a characteristic, or one score as
    /// <c>date</c> and a column per asset.
    /// </summary>
    public static ScoreTable Read(string path, ReadOptions? options = null)
    {
        List<string> notes = [];
        return FailureNotes.Attach(notes, () => Read(Grid.Read(path, "scores", options ?? new(), notes)));
    }

    /// <summary>Scores that never change, from a frame with a row per asset and the columns of a file.</summary>
    public static ScoreTable FromFrame(Frame<string, string> byAsset) =>
        Read(FrameInput.Cells(byAsset, new(FrameSource, new(), []), keyHeading: "asset"));

    /// <summary>Scores that change, from frames with a row per date and a column per asset.</summary>
    /// <param name="esg">The ESG score, or null for none.</param>
    /// <param name="characteristics">Further characteristics, by name.</param>
    public static ScoreTable FromFrames(
        Frame<DateOnly, string>? esg, IReadOnlyDictionary<string, Frame<DateOnly, string>>? characteristics = null)
    {
        var log = new ReadLog(FrameSource, new(), []);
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
        new(FrameSource, new(), [.. Notes]));

    private static ScoreTable Read(Grid grid)
    {
        string? named = grid.Options.Columns.Score;
        var kind = new TableKind("score", heading => Headings.Score.IsMentionedIn(heading) || ColumnNames.Matches(named, heading));
        ScoreTable scores = Read(FileTable.DatedOrByAsset(KnownDates.Prepare(grid, kind), "scores"));
        if (scores.Esg is { } esg)
        {
            ScaleBreaks.Note(esg.Panel);
        }

        return scores;
    }

    private static ScoreTable Read(FileTable table)
    {
        int? requested = table.Named(table.Options.Columns.Score);
        if (table.Options.Columns.Score is { } absent && requested is null)
        {
            throw table.Fault(
                $"no column is named {Phrase.Quote(absent)}. Give --column score= one of " +
                $"{Phrase.Names(table.Columns.Select(table.Heading))}.");
        }

        IEnumerable<int> withDates = table.Columns.Where(column => DateChoice.HoldsDates(table.Header, table.Rows, column));
        if (!table.IsDated && withDates.ToArray() is [int dates, ..])
        {
            table.Note(
                $"each asset has one row, which holds on every date, even before its {Phrase.Quote(table.Heading(dates))}. " +
                $"To use a score only from then on, give {ColumnFlag.Choices("date", [table.Heading(dates)])}.");
        }

        if (AssetRows.Find(table) is not { } rows)
        {
            return new(new(AssetPanel.Wide(table, AssetPanel.NumberColumns(table))), [], table.Log);
        }

        int? esg = requested ?? Headings.Score.Best(table.Header, rows.Columns) ?? (rows.Measures is [int only] ? only : null);
        RefuseLetters(table, esg is { } chosen ? [chosen] : rows.Measures.Length == 0 ? rows.Columns : []);
        int[] further = [.. rows.Measures.Where(column => column != esg && requested is null)];
        if (esg is null && further.Length == 0)
        {
            throw table.Fault(
                $"cannot tell which of {Phrase.Names(rows.Columns.Select(table.Heading))} holds the scores. Name it 'score', or give " +
                $"{ColumnFlag.Choices("score", [])}.");
        }

        table.RequireDistinct(rows.Columns.Where(column => column == esg || further.Contains(column)).Select(table.Heading));
        table.NoteUnused(rows.Columns.Where(column => column != esg).Except(further));
        if (further.Length > 0)
        {
            string score = esg is { } named ? $"{Phrase.Quote(table.Heading(named))} is the ESG score" : "no column is named 'score'";
            table.Note(
                $"{score}, and each of these is a characteristic with a coefficient of its own: " +
                $"{Phrase.Names(further.Select(table.Heading))}. To use one column alone, as the score, give " +
                $"{ColumnFlag.Choices("score", [table.Heading(esg ?? Likeliest(table, further))])}.");
        }

        var characteristics = further.Select(column => KeyValuePair.Create(table.Heading(column), rows.Read(column)));
        return new(esg is { } column ? rows.Read(column) : null, new(characteristics), table.Log);
    }

    private static int Likeliest(FileTable table, int[] columns) =>
        columns.MaxBy(column => Headings.Words(table.Heading(column)).Sum(word => word is "esg" ? 2 : word is "total" or "score" ? 1 : 0));

    /// <summary>No spacing of letter ratings is the right one, and eta depends on it.</summary>
    private static void RefuseLetters(FileTable table, IEnumerable<int> columns)
    {
        foreach (int column in columns.Where(column => !table.HasNumbers(column)))
        {
            if (table.Rows.FirstOrDefault(row => row[column].Text.TrimEnd('+', '-') is { Length: > 0 and <= 3 } grade
                && grade.All(letter => letter is >= 'A' and <= 'F')) is { } rated)
            {
                throw table.Fault(
                    rated, column, "is a letter rating. Turn the ratings into numbers in which higher is worse, such as AAA = 1 to CCC " +
                        "= 7.");
            }
        }
    }
}
