using System.Globalization;
using CsvHelper;

namespace InversePortfolio.Data;

/// <summary>A <see cref="ReturnSummary"/> as CSV, format 1: <c>kind,from,to,days,asset,mean</c>, then the asset's covariance row.</summary>
internal static class SummaryFile
{
    private const string Block = "block", Rolling = "rolling";
    private const int From = 1, To = 2, Days = 3, Asset = 4, Mean = 5;
    private static readonly string[] Leading = ["kind", "from", "to", "days", "asset", "mean"];

    public static string Format(ReturnSummary summary)
    {
        IEnumerable<object?[]> Rows(string kind, IEnumerable<ReturnWindow> windows) => windows.SelectMany(window =>
            summary.Assets.Select(object?[] (asset, row) =>
            [
                kind, window.From, window.To, window.Days, asset, window.Market.Mean[row],
                .. summary.Assets.Select((_, column) => window.Market.Covariance[row, column]),
            ]));

        return CsvText.Format([.. Leading, .. summary.Assets], [.. Rows(Block, summary.Blocks), .. Rows(Rolling, summary.Rolling)]);
    }

    public static ReturnSummary Read(string path)
    {
        try
        {
            string[][] rows = [.. Records(path)];
            if (rows is not [var header, _, ..] || header.Length <= Leading.Length || !header.StartsWith(Leading))
            {
                throw new FormatException($"It must start with the columns {string.Join(',', Leading)} and a column for each asset.");
            }

            string[] assets = header[Leading.Length..];
            var windows = rows.Skip(1).Chunk(assets.Length).ToLookup(group => group[0][0], group => Window(group, assets));
            return new ReturnSummary([.. assets.Select(CsvText.Unprotect)], [.. windows[Block]], [.. windows[Rolling]]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or FormatException or OverflowException
            or CsvHelperException or InputException)
        {
            string reason = failure is CsvHelperException ? "It is not well-formed CSV." : failure.Message;
            throw new InputException($"Cannot read the summary {path}. {reason} Restore the file, or compute it from prices.", failure);
        }
    }

    private static IEnumerable<string[]> Records(string path)
    {
        using var parser = new CsvParser(File.OpenText(path), CultureInfo.InvariantCulture);
        while (parser.Read())
        {
            yield return parser.Record ?? [];
        }
    }

    private static ReturnWindow Window(string[][] rows, string[] assets)
    {
        string[] first = rows[0];
        if (rows.Any(row => row.Length != Leading.Length + assets.Length || !row.StartsWith(first.AsSpan(0, Asset)))
            || first[0] is not (Block or Rolling)
            || !rows.Select(row => row[Asset]).SequenceEqual(assets))
        {
            throw new FormatException(
                $"The window '{string.Join(',', first.Take(Asset))}' needs a known kind and a full row for each asset, in order.");
        }

        var covariance = new double[assets.Length, assets.Length];
        for (int cell = 0; cell < covariance.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, assets.Length);
            covariance[row, column] = Parse<double>(rows[row][Leading.Length + column]);
        }

        var market = new Market([.. rows.Select(row => Parse<double>(row[Mean]))], Covariance.Dense(covariance));
        return new ReturnWindow(
            DateOnly.ParseExact(first[From], "O"), DateOnly.ParseExact(first[To], "O"), Parse<int>(first[Days]), market);
    }

    private static T Parse<T>(string text)
        where T : System.Numerics.INumber<T> => T.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
