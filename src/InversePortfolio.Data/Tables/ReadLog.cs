namespace InversePortfolio.Data;

/// <summary>One input while it is read: its name in messages, the options that apply, and the notes taken so far.</summary>
internal sealed record ReadLog(string Source, ReadOptions Options, List<string> Notes)
{
    public void Note(string sentence) => Notes.Add($"{Source}: {sentence}");

    public InputException Fault(string sentence, Exception? cause = null) => new($"{Source}: {sentence}", cause);

    public InputException Fault(Row row, string sentence) =>
        new($"{row.Origin ?? Source}{(row.Number > 0 ? $", row {row.Number}" : "")}: {sentence}");
}
