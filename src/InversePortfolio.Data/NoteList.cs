using System.Collections;

namespace InversePortfolio.Data;

/// <summary>
/// The notes that a reading took, as a user gets them: each once for all the files or investors that it concerns, those that could
/// change the answer first, and the routine ones in a line for each input.
/// </summary>
internal sealed class NoteList(IEnumerable<Note> earlier) : IReadOnlyList<string>
{
    private const int MostSpelledOut = 3;
    private readonly List<Note> taken = [.. earlier];
    private Note[]? digest;

    public NoteList()
        : this([])
    {
    }

    public IReadOnlyList<Note> Taken => taken;

    /// <summary>Those that could change the answer.</summary>
    public IEnumerable<string> Warnings => Digest.Where(note => !note.IsRoutine).Select(note => note.ToString());

    public int Count => Digest.Length;

    private Note[] Digest => digest ??= Digested();

    public string this[int index] => Digest[index].ToString();

    public void Add(NoteKind kind, string source, string sentence) => Add([new(kind, source, source, sentence)]);

    public void Add(IEnumerable<Note>? notes)
    {
        taken.AddRange(notes ?? []);
        digest = null;
    }

    public IEnumerator<string> GetEnumerator() => Digest.Select(note => note.ToString()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static IEnumerable<Note> Once(IEnumerable<Note> alike)
    {
        Note[] sentences = [.. alike.GroupBy(note => note.Sentence).Select(same => ForAll([.. same]))];
        string[] others = [.. alike.Select(note => note.Source).Distinct().Skip(1)];
        return sentences.Length <= MostSpelledOut || others.Length == 0
            ? sentences
            : [alike.First() with { Sentence = $"{sentences[0].Sentence} Likewise for {others.Length} more, such as {others[0]}." }];
    }

    private static Note ForAll(Note[] same) => same switch
    {
        [Note only] => only,
        [{ IsRoutine: true } first, ..] => first with { Source = first.Input },
        _ => same[0] with { Source = $"{same[0].Source} and {same.Length - 1} more" },
    };

    private static Note InOneLine(IEnumerable<Note> routine) =>
        routine.First() with { Sentence = string.Join("; ", routine.Select(note => note.Sentence.TrimEnd('.'))) + "." };

    private Note[] Digested()
    {
        Note[] notes = [.. taken.Distinct().OrderBy(note => note.Kind).GroupBy(note => (note.Kind, note.Input)).SelectMany(Once)];
        ILookup<bool, Note> byJoining = notes.ToLookup(note => note is { IsRoutine: true, Source.Length: > 0 });
        return [.. byJoining[false].Concat(byJoining[true].GroupBy(note => note.Source).Select(InOneLine)).OrderBy(note => note.Kind)];
    }
}
