using System.Globalization;
using Deedle;

namespace InversePortfolio.Data;

/// <summary>Saves frames with dates as <c>2012-03-30</c>. Deedle's own <c>03/30/2012</c> is ambiguous early in a month.</summary>
public static class DatedFrames
{
    /// <summary>Deedle's <c>SaveCsv</c>, with ISO dates.</summary>
    public static void SaveCsv(
        this Frame<DateOnly, string> frame, string path, bool includeRowKeys = false, IEnumerable<string>? keyNames = null,
        char separator = ',', CultureInfo? culture = null) =>
        FrameExtensions.SaveCsv(WithIsoKeys(frame), path, includeRowKeys, keyNames, separator, culture);

    /// <summary>The same, with the dates under the heading in <paramref name="keyNames"/>.</summary>
    public static void SaveCsv(
        this Frame<DateOnly, string> frame, string path, IEnumerable<string> keyNames, char separator = ',', CultureInfo? culture = null) =>
        frame.SaveCsv(path, includeRowKeys: true, keyNames, separator, culture);

    private static Frame<string, string> WithIsoKeys(Frame<DateOnly, string> frame) =>
        frame.IndexRowsWith(frame.RowKeys.Select(day => day.ToString("O", CultureInfo.InvariantCulture)));
}
