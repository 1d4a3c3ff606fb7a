using System.Collections.Concurrent;
using System.Text;
using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace InversePortfolio.Interactive;

/// <summary>The one font of every picture. The library carries it, so a picture is laid out alike on every machine.</summary>
internal static class Typeface
{
    /// <summary>For a viewer of SVG. The fallbacks are narrower, so text that fits in Inter fits in them.</summary>
    public const string Families = "Inter, Helvetica, Arial, 'Liberation Sans', sans-serif";

    public const double LineHeight = 1.25;

    /// <summary>From the top of a line to its baseline, as a share of the font's size.</summary>
    public const double Ascent = 0.98;

    private static readonly XGlyphTypeface Glyphs = Load();
    private static readonly ConcurrentDictionary<double, XFont> Sizes = new();
    private static readonly ConcurrentDictionary<Rune, double> Widths = new();

    public static XFont At(double size) =>
        Sizes.GetOrAdd(size, _ => new XFont(Glyphs, size, new XPdfFontOptions(PdfSharp.Pdf.PdfFontEncoding.Unicode)));

    public static XSize Measure(string text, double size)
    {
        string[] lines = text.Split('\n');
        return text is "" ? default : new XSize(size * lines.Max(Width), lines.Length * size * LineHeight);
    }

    /// <summary>The text, with each character that the font lacks written as <c>[U+4E2D]</c>, as the LaTeX tables write it.</summary>
    public static string Printable(string line) => string.Concat(line.EnumerateRunes().Select(character =>
        GlyphHelper.GlyphIndexFromCodePoint(character.Value, At(1)) == 0 ? $"[U+{character.Value:X4}]" : character.ToString()));

    /// <summary>Breaks text at spaces, so that its lines fit where they can.</summary>
    public static string Wrap(string text, double size, double width)
    {
        var lines = new List<string>();
        foreach (string word in text.ReplaceLineEndings("\n").Split(' '))
        {
            if (lines.Count > 0 && Measure($"{lines[^1]} {word}", size).Width <= width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join('\n', lines);
    }

    private static double Width(string line) => line.EnumerateRunes().Sum(character => Widths.GetOrAdd(character, Width));

    private static double Width(Rune character)
    {
        using var ruler = XGraphics.CreateMeasureContext(new XSize(1, 1), XGraphicsUnit.Point, XPageDirection.Downwards);
        return ruler.MeasureString(Printable($"{character}"), At(1)).Width;
    }

    private static XGlyphTypeface Load()
    {
        using Stream resource = typeof(Typeface).Assembly.GetManifestResourceStream("typeface.ttf")!;
        byte[] font = new byte[resource.Length];
        resource.ReadExactly(font);
        return new XGlyphTypeface(XFontSource.GetOrCreateFrom(font));
    }
}
