using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>CSV text as it goes into a file.</summary>
internal static class Csv
{
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>With a byte-order mark if any text is not ASCII, since Excel would otherwise garble it.</summary>
    public static string ForExcel(string csv) => Ascii.IsValid(csv) ? csv : ByteOrderMark + csv;

    public static byte[] ToBytes(string csv) => Encoding.UTF8.GetBytes(ForExcel(csv));
}
