using System.Globalization;

namespace InversePortfolio.Data;

/// <summary>
/// Finds the numbers that data sets write for a missing value, such as -99.99, by their standing far from all the others.
/// </summary>
internal static class MissingCodes
{
    // Programs that know no missing value write the largest number that they can store.
    private const double Enormous = 1e30;

    // A run of one digit, such as -77, 888 or -9999.99. A positive one of two digits may well be a score.
    private static readonly HashSet<double> Usual =
    [
        -9, -1e6, -1e9, -1e10, short.MinValue, -short.MaxValue, int.MinValue, -int.MaxValue,
        .. from digits in Enumerable.Range(2, 8)
           from digit in "6789"
           from decimals in digit == '9' ? ["", ".9", ".99"] : new[] { "" }
           from sign in digits == 2 ? "-" : "-+"
           select double.Parse($"{sign}{new string(digit, digits)}{decimals}", CultureInfo.InvariantCulture),
    ];

    public static HashSet<double> Among(IEnumerable<double> numbers)
    {
        HashSet<double> found = [.. numbers.Where(number => Math.Abs(number) >= Enormous || Usual.Contains(number))];
        double[] others = found.Count == 0 ? [] : [.. numbers.Where(number => double.IsFinite(number) && !found.Contains(number))];
        (double least, double most) = (others.DefaultIfEmpty(double.NaN).Min(), others.DefaultIfEmpty(double.NaN).Max());
        double reach = Math.Max(2 * (most - least), Math.Max(Math.Abs(least), Math.Abs(most)));

        // Where nothing else is negative, a negative code needs no distance to stand out.
        return [.. found.Where(code => code < least - reach || code > most + reach || code <= -99 && least >= 0)];
    }

    public static AssetPanel Blanked(AssetPanel panel)
    {
        HashSet<double> codes = Among(panel.Values.SelectMany(row => row));
        panel.Log.Note(NoteKind.MissingValues, codes.Select(Guard.Show), list => $"read {list} as a code for a missing value.");
        return codes.Count == 0 ? panel : panel.Select(value => codes.Contains(value) ? double.NaN : value);
    }
}
