using System.Globalization;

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

    /// <summary>Empty, or the way in which accounts write nothing.</summary>
    public bool IsBlank => Text is "" or "-" or "--" or "–" or "—" or "$-" or "$ -" or "NIL" or "Nil" or "nil";

    /// <summary>Blank, or a program's word for a missing value.</summary>
    public bool IsMissing => IsBlank || !char.IsAsciiDigit(Text[0]) && Absences.Contains(Text);

    /// <summary>A spreadsheet's #REF!, #DIV/0! and their kin.</summary>
    public bool IsError => Text is ['#', .., '!' or '?'];

    public bool IsTrue => Text.ToUpperInvariant() is "1" or "TRUE" or "YES" or "Y";

    public bool IsDigits => Typography.IsDigits(Typography.AsWhole(Text));

    public bool IsNumber => Numeral.Parse(this).IsValid;

    /// <summary>Its number or else 0, for evidence only: its column has not yet settled its decimal mark.</summary>
    public double Roughly => Numeral.Parse(this) is { IsValid: true } numeral ? numeral.Likeliest : 0;

    public WrittenDate? Date => WrittenDate.Parse(Text);

    public bool IsDate => Date is not null;

    /// <summary>A date that nobody could take for a number.</summary>
    public bool IsWrittenDate => !IsNumber && IsDate;

    /// <summary>Neither a number nor missing.</summary>
    public bool IsWords => !IsMissing && !IsNumber;

    /// <summary>Text as it was typed, less its padding and whatever cannot be seen.</summary>
    public static Cell Of(string text) => new(CsvText.Unprotect(Typography.Visible(text).Trim()));

    /// <summary>A typed value from a workbook, a Parquet file or a frame.</summary>
    public static Cell From(object? value) => value switch
    {
        null or double.NaN or float.NaN => Empty,
        DateOnly day => new($"{day:O}"),
        DateTime time => time.TimeOfDay == TimeSpan.Zero ? From(DateOnly.FromDateTime(time)) : new($"{time:s}"),
        DateTimeOffset instant => From(instant.DateTime),
        IConvertible number and not (bool or string or char or Enum) => new(number.ToString(CultureInfo.InvariantCulture), IsTyped: true),
        _ => Of(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };
}
