namespace InversePortfolio.Data;

/// <summary>A cell's trimmed text. <paramref name="IsTyped"/> marks a spreadsheet's number, which has no locale to guess.</summary>
internal readonly record struct Cell(string Text, bool IsTyped = false)
{
    private static readonly HashSet<string> Absences = new(StringComparer.OrdinalIgnoreCase)
    {
        "null", "nan", "na", "n/a", "n.a.", "none", "<na>", "#n/a", "#n/a n/a", "#nv", ".", "..",
        "#n/a invalid security", "#n/a field not applicable",
    };

    public static Cell Empty { get; } = new("");

    /// <summary>A formula whose value the workbook does not store. It counts as an error.</summary>
    public static Cell Uncalculated { get; } = new("#UNCALCULATED!");

    /// <summary>Empty, or the dash with which accounts write nothing.</summary>
    public bool IsBlank => Text is "" or "-" or "--" or "–" or "—" or "$-" or "$ -";

    /// <summary>Blank, or a program's word for a missing value.</summary>
    public bool IsMissing => IsBlank || Absences.Contains(Text);

    /// <summary>A spreadsheet's #REF!, #DIV/0! and their kin.</summary>
    public bool IsError => Text is ['#', .., '!' or '?'];

    public bool IsTrue => Text.ToUpperInvariant() is "1" or "TRUE" or "YES" or "Y";

    public bool IsNumber => Numeral.Parse(this).IsValid;

    public bool IsDate => WrittenDate.Parse(Text) is not null;

    /// <summary>Neither a number nor missing.</summary>
    public bool IsWords => !IsMissing && !IsNumber;

    /// <summary>Text as it was typed, less its padding and whatever cannot be seen.</summary>
    public static Cell Of(string text) => new(CsvText.Unprotect(Typography.Visible(text).Trim()));
}
