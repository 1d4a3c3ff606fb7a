using System.Globalization;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>Estimates as aligned columns of text.</summary>
internal static class TextTable
{
    /// <summary>Nothing if there are no rows.</summary>
    public static IEnumerable<string> Align(string[] header, IEnumerable<string[]> body)
    {
        string[][] rows = [header, .. body];
        int[] widths = [.. header.Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Length == 1
            ? []
            : rows.Select(row => "  " + string.Join("   ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }

    // An exact zero comes out of the arithmetic as something like 1e-16.
    public static string Digits(double? value) => value is { } number ? Guard.Show(Math.Abs(number) < 1e-9 ? 0 : number) : "";

    /// <summary>A fund of many stocks has small weights, and so small errors.</summary>
    public static string Error(double rmse) =>
        rmse.ToString(rmse is > 1e-9 and < 1e-3 ? "0.0000000" : "0.00000", CultureInfo.InvariantCulture);

    public static string Range(ParameterEstimate parameter, (double? Lower, double? Upper) interval) => interval switch
    {
        _ when parameter.Status == ParameterStatus.Fixed => "",
        ({ } lower, { } upper) => Digits(lower) == Digits(upper) ? Digits(lower) : $"{Digits(lower)} to {Digits(upper)}",
        ({ } lower, null) => $"{Digits(lower)} or more",
        (null, { } upper) => $"up to {Digits(upper)}",
        _ => parameter.Status == ParameterStatus.Identified ? "" : "any",
    };

    /// <summary>An estimate and its range in one cell.</summary>
    public static string Cell(ParameterEstimate parameter, (double? Lower, double? Upper) interval) =>
        (Digits(parameter.Estimate), Range(parameter, interval)) switch
        {
            ("", string range) => range,
            (string estimate, string range) => range == "" || range == estimate ? estimate : $"{estimate} ({range})",
        };
}
