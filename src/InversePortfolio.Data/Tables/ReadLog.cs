namespace InversePortfolio.Data;

/// <summary>One input while it is read: its name in messages, the options that apply, and the notes taken so far.</summary>
internal sealed record ReadLog(string Source, ReadOptions Options, NoteList Notes)
{
    public ReadLog(string source, ReadOptions? options = null)
        : this(source, options ?? new(), new())
    {
    }

    /// <summary>The whole input's name, which stays when <see cref="Source"/> becomes one of its files or investors.</summary>
    public string Input { get; } = Source;

    /// <summary>Reads a file of one table. It goes by its name without its folder, since notes end up on pages that are shared.</summary>
    public static T Read<T>(string path, string role, ReadOptions? options, Func<Grid, T> read)
    {
        var log = new ReadLog(Folders.NameOf(path), options);
        return FailureNotes.Attach(log.Notes, () => read(new InputFile(path, role, log).Grids()[0]));
    }

    public ReadLog OfInvestor(string name) => this with { Source = $"{Source}, investor {Phrase.Quote(name)}" };

    public void Note(NoteKind kind, string sentence) => Notes.Add([new(kind, Input, Source, sentence)]);

    /// <summary>Notes a list, unless it is empty.</summary>
    public void Note(NoteKind kind, IEnumerable<object> items, Func<string, string> sentence)
    {
        if (items.ToArray() is [_, ..] some)
        {
            Note(kind, sentence(Phrase.List(some)));
        }
    }

    /// <summary>Stops the reading, unless the user has checked the files for this doubt.</summary>
    public void Raise(Doubt doubt, string finding, string remedy) => Note(
        NoteKind.Accepted,
        Options.Accept.Contains(doubt)
            ? finding
            : throw Fault($"{finding} {remedy} If the file is right, give --accept {Spelling.Of(doubt)} (ReadOptions.Accept)."));

    public InputException Fault(string sentence, Exception? cause = null) => new($"{Source}: {sentence}", cause);

    public InputException Fault(Row row, string sentence) =>
        new($"{row.Origin ?? Source}{(row.Number > 0 ? $", row {row.Number}" : "")}: {sentence}");

    /// <summary>An error that quotes a cell and goes on with <paramref name="predicate"/>.</summary>
    public InputException Fault(Row row, Column column, string predicate) => Fault(row, row[column] == Cell.Uncalculated
        ? $"the formula under {column} has no stored value. Open the workbook in Excel, and save it again."
        : $"{Phrase.Quote(row[column].Text)} under {column} {predicate}");
}
