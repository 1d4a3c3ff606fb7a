namespace InversePortfolio.Data;

/// <summary>Says once what holds for many investors or files, so that a thousand of them do not give a thousand notes.</summary>
internal sealed class NoteDigest(ReadLog whole, string noun)
{
    private const int MostSpelledOut = 3;

    private readonly List<(string Name, ReadLog Log)> parts = [];

    /// <summary>A log for one part, whose notes wait for <see cref="Summarise"/>.</summary>
    public ReadLog Part(string name, string source)
    {
        var log = new ReadLog(source, whole.Options, []);
        parts.Add((name, log));
        return log;
    }

    /// <summary>Runs <paramref name="read"/>, and then passes the parts' notes on, even if it fails.</summary>
    public T Summarise<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        finally
        {
            var notes = parts.SelectMany(part => part.Log.Notes.Distinct().Select(note => new PartNote(part.Name, part.Log.Source, note)));
            foreach (IGrouping<string, PartNote> alike in notes.GroupBy(note => note.Kind))
            {
                PassOn([.. alike]);
            }
        }
    }

    private void PassOn(PartNote[] alike)
    {
        string[] names = [.. alike.Select(note => note.Name).Distinct()];
        if (parts.Count > 1 && names.Length == parts.Count && Array.TrueForAll(alike, note => note.Sentence == alike[0].Sentence))
        {
            whole.Note(alike[0].Sentence);
        }
        else if (names.Length <= MostSpelledOut)
        {
            whole.Notes.AddRange(alike.Select(note => note.Text));
        }
        else
        {
            whole.Notes.Add($"{alike[0].Text} Likewise for {Phrase.Count(names.Length - 1, $"more {noun}")}: {Phrase.Names(names[1..])}.");
        }
    }

    private sealed record PartNote(string Name, string Source, string Text)
    {
        public string Sentence => Text[(Text.IndexOf(": ", Source.Length, StringComparison.Ordinal) + 2)..];

        /// <summary>The sentence less its numbers, plurals and quoted names.</summary>
        public string Kind => string.Concat(Sentence.Split(['\'', ':'])[0].Where(letter => char.IsLetter(letter) && letter != 's'));
    }
}
