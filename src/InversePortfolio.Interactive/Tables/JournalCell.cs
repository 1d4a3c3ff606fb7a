namespace InversePortfolio.Interactive;

/// <summary>A cell of a table of fits: a number that is aligned on its decimal point, or anything else, which is centred.</summary>
/// <param name="Text">What it shows.</param>
/// <param name="Point">Where in the text the whole part ends; null if it is centred.</param>
internal sealed record JournalCell(string Text, int? Point)
{
    public static JournalCell Empty { get; } = Words("");

    /// <summary>Whether a hyphen in it is a minus sign.</summary>
    public bool IsFigure { get; init; }

    public string Whole => Text[..(Point ?? 0)];

    public string Fraction => Text[(Point ?? 0)..];

    public static JournalCell Words(string text) => new(text, null);

    public static JournalCell Number(string text) =>
        new(text, text.IndexOfAny(['.', ')', '%']) is >= 0 and int point ? point : text.Length) { IsFigure = true };
}
