namespace InversePortfolio.Interactive;

/// <summary>A cell of a table of fits. Every cell is centred, and a number is padded unseen so that decimal points line up.</summary>
internal sealed record JournalCell(string Text)
{
    public static JournalCell Empty { get; } = new("");

    /// <summary>Whether it is one number, perhaps in parentheses.</summary>
    public bool IsNumber { get; private init; }

    /// <summary>The characters that other numbers of its column have before it, and it has not.</summary>
    public string Before { get; private init; } = "";

    /// <summary>The same after it.</summary>
    public string After { get; private init; } = "";

    private int Point => Text.IndexOfAny(['.', ')', '%']) is >= 0 and int point ? point : Text.Length;

    public static JournalCell Number(string text) => Figures(text) with { IsNumber = true };

    /// <summary>Text in which a hyphen is a minus sign.</summary>
    public static JournalCell Figures(string text) => new(text.Replace('-', '−'));

    public static JournalCell[] Aligned(JournalCell[] column)
    {
        JournalCell[] numbers = Array.FindAll(column, cell => cell.IsNumber);
        string[] wholes = Array.ConvertAll(numbers, cell => cell.Text[..cell.Point]);
        string[] fractions = Array.ConvertAll(numbers, cell => cell.Text[cell.Point..]);
        return Array.ConvertAll(column, cell => !cell.IsNumber ? cell : cell with
        {
            Before = Lacking(cell.Text[..cell.Point], wholes),
            After = Lacking(cell.Text[cell.Point..], fractions),
        });
    }

    public string ToHtml()
    {
        static string Unseen(string text) => text is "" ? "" : $"<span style=\"visibility:hidden\">{Html.Text(text)}</span>";
        return Unseen(Before) + Html.Text(Text) + Unseen(After);
    }

    public string ToLatex()
    {
        static string Unseen(string text) => text is "" ? "" : $"\\phantom{{{Latex.Text(text)}}}";
        return Unseen(Before) + Latex.Text(Text) + Unseen(After);
    }

    public override string ToString() => new string(' ', Before.Length) + Text + new string(' ', After.Length);

    /// <summary>Digits are all as wide as 0, and other characters differ, so each kind is counted apart.</summary>
    private static string Lacking(string own, string[] all)
    {
        static char Kind(char character) => char.IsAsciiDigit(character) ? '0' : character;
        static int Count(string text, char kind) => text.Count(character => Kind(character) == kind);
        return string.Concat(all.SelectMany(text => text).Select(Kind).Distinct()
            .Select(kind => new string(kind, all.Max(text => Count(text, kind)) - Count(own, kind))));
    }
}
