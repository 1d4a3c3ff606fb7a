namespace InversePortfolio.Data;

/// <summary>
/// The SEC's quarterly data sets of Forms 13F and N-PORT, unpacked: tab-separated tables without quoting, of millions of rows.
/// </summary>
internal static class DataSets
{
    public const string Submissions = "SUBMISSION.tsv";

    /// <summary>Whether a file is the table of positions in such a folder.</summary>
    public static bool IsTableOfOne(string file) =>
        Path.GetFileName(file).ToUpperInvariant() is "INFOTABLE.TSV" or "FUND_REPORTED_HOLDING.TSV"
            && Folders.Beside(file, Submissions).Any();

    /// <summary>The rows whose text under <paramref name="key"/> is wanted. Only those are split into cells.</summary>
    public static IEnumerable<Fields> Rows(string file, string key, Func<string, bool> isWanted)
    {
        var log = new ReadLog(Path.GetFileName(file));
        using var text = new StreamReader(File.OpenRead(file), bufferSize: 1 << 16);
        string[] headings = (text.ReadLine() ?? "").Split('\t');
        int place = Array.FindIndex(headings, heading => ColumnNames.Matches(key, heading));
        var cells = new Range[headings.Length + 1];
        for (int number = 2; text.ReadLine() is { } line; number++)
        {
            Limits.Require(log.Source, number, Limits.ScannedRows, "row");
            if (line.Length > 0 && (line.AsSpan().Split(cells, '\t') != headings.Length || place < 0))
            {
                throw log.Fault(new Row(number, []), $"this is not a row of the SEC's table, with its {key}. Unpack the data set again.");
            }

            if (line.Length > 0 && isWanted(line[cells[place]]))
            {
                yield return new(headings.Zip(line.Split('\t')));
            }
        }
    }
}
