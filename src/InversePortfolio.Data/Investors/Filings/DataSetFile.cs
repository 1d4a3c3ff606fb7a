namespace InversePortfolio.Data;

/// <summary>Takes some investors' filings from one of the SEC's data sets, joining its tables by accession number.</summary>
internal static class DataSetFile
{
    private const string Accession = "ACCESSION_NUMBER";
    private const string Holding = "HOLDING_ID";

    private static readonly string[] CoverTables =
        [DataSets.Submissions, "COVERPAGE.tsv", "SUMMARYPAGE.tsv", "REGISTRANT.tsv", "FUND_REPORTED_INFO.tsv"];

    public static List<Submission> Read(string table, InvestorChoice investors, ReadLog log)
    {
        long size = InputFile.Open(table, stream => stream.Length);
        Limits.Require($"{log.Source}, with all its investors,", investors.TakesAll ? size : 0, Limits.FileBytes, "byte");
        Dictionary<string, Submission> all = CoverTables.SelectMany(name => Folders.Beside(table, name))
            .SelectMany(covers => DataSets.Rows(covers, Accession, _ => true))
            .GroupBy(row => row[Accession])
            .ToDictionary(rows => rows.Key, rows => new Submission(new(rows.SelectMany(row => row.All)), []));
        Dictionary<string, Submission> taken = all.Where(filing => investors.Takes(filing.Value.Names)).ToDictionary();

        // An N-PORT's ISINs and tickers are in a table of their own, by the number of the holding.
        string[] others = [.. Folders.Beside(table, "IDENTIFIERS.tsv")];
        HashSet<string> holdings = others is [] ? [] : [.. DataSets.Rows(table, Accession, IsTaken).Select(row => row[Holding])];
        ILookup<string, Fields> identifiers = others.SelectMany(file => DataSets.Rows(file, Holding, holdings.Contains))
            .ToLookup(row => row[Holding]);
        foreach ((int count, Fields row) in DataSets.Rows(table, Accession, IsTaken).Index())
        {
            Limits.Require(log.Source, count, Limits.Entries, "position");
            taken[row[Accession]].Entries.Add(Entry.Of(new(identifiers[row[Holding]].Prepend(row).SelectMany(part => part.All))));
        }

        return [.. taken.Values];

        bool IsTaken(string accession) => all.ContainsKey(accession) ? taken.ContainsKey(accession) : throw log.Fault(
            $"the filing {Phrase.Quote(accession)} is not in {DataSets.Submissions}. Unpack each data set into a folder of its own.");
    }

    /// <summary>
    /// A quarter's set has amendments to earlier quarters' filings. One of an absent filing is left out, unless it restates it.
    /// </summary>
    public static List<Position> Positions(List<Submission> filings, ReadLog log)
    {
        List<Position> positions = [];
        foreach (var alike in filings.GroupBy(filing => (filing.Owner, filing.Period)))
        {
            bool onlyAdd = alike.All(filing => filing.Filing is { IsAmendment: true, Says: not AmendmentPolicy.Replace });
            foreach (Submission filing in alike)
            {
                var file = new Grid(log with { Source = $"{log.Source}, filing {filing.Cover[Accession]}" });
                DateOnly period = filing.Period
                    ?? throw file.Log.Fault($"{DataSets.Submissions} gives no period of report. Unpack it again.");
                if (onlyAdd)
                {
                    file.Log.Note(NoteKind.UnreadFiling, $"left out, since it may only add to a filing for {period:O} that is not here.");
                    continue;
                }

                positions.AddRange(filing.Positions(file, period));
            }
        }

        return positions;
    }
}
