namespace InversePortfolio.Data;

/// <summary>One thing that a user should know of how an input was read.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Input">The file or set of files that the user gave. Empty if the note is about them all.</param>
/// <param name="Source">The one file or investor of that set.</param>
/// <param name="Sentence">What there is to know.</param>
internal sealed record Note(NoteKind Kind, string Input, string Source, string Sentence)
{
    public bool IsRoutine => Kind >= NoteKind.Layout;

    public override string ToString() => Source.Length > 0 ? $"{Source}: {Sentence}" : Sentence;
}
