using System.Text;
using System.Text.Unicode;

namespace InversePortfolio.Data;

/// <summary>Finds a text file's encoding. Unicode shows itself; a code page does not, so choosing one leaves a note.</summary>
internal static class TextEncoding
{
    // UTF-32's mark starts with UTF-16's, so it is tried first.
    private static readonly Encoding[] Marked = [Encoding.UTF32, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    public static void EnableCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Detect(byte[] bytes, Grid grid)
    {
        Encoding? requested = grid.Options.Encoding is { } name ? Named(name) : null;
        if (Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            return marked;
        }

        // Without a mark, UTF-16 is known by the zero byte beside each digit and Latin letter.
        byte[] start = bytes[..Math.Min(bytes.Length, 4096)];
        int even = start.Where((value, index) => value == 0 && index % 2 == 0).Count(), odd = start.Count(value => value == 0) - even;
        if (Math.Abs(odd - even) > start.Length / 4)
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        if (odd + even > 0 || start.AsSpan().StartsWith("%PDF"u8))
        {
            throw grid.Fault("this is neither text nor an Excel workbook. Save it as CSV or .xlsx.");
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8;
        }

        if (requested is null)
        {
            grid.Note("not Unicode, so read as windows-1252. If names look wrong, give --encoding (ReadOptions.Encoding).");
        }

        return requested ?? Named("windows-1252");
    }

    private static Encoding Named(string name)
    {
        EnableCodePages();
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{Phrase.Quote(name)} is not an encoding. Try a name like windows-1250, shift_jis or gbk.", failure);
        }
    }
}
