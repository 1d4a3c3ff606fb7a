using System.Globalization;

namespace InversePortfolio.Data;

/// <summary>A filing with the SEC, from EDGAR or from a data set: what it says of itself, and its entries.</summary>
/// <param name="Cover">Its cover page, and the header that EDGAR puts above it.</param>
/// <param name="Entries">Its positions, as filed.</param>
internal sealed record Submission(Fields Cover, List<Entry> Entries)
{
    public string Form => Cover["submissionType", "SUB_TYPE", "CONFORMED SUBMISSION TYPE", "TYPE"];

    /// <summary>The day of the holdings. N-PORT's <c>repPdEnd</c> is only the end of the fund's fiscal year.</summary>
    public DateOnly? Period =>
        Day("repPdDate", "REPORT_DATE", "reportCalendarOrQuarter", "periodOfReport", "CONFORMED PERIOD OF REPORT", "PERIOD");

    /// <summary>A fund's series, since one registrant files for many, or else the filer's CIK.</summary>
    public string Owner => Cover["seriesId", "SERIES_ID"] is [_, ..] series ? series : Cik;

    /// <summary>All by which it can be asked for.</summary>
    public string[] Names =>
    [
        Owner, Cik, Cover["seriesName", "SERIES_NAME"],
        Cover["FILINGMANAGER_NAME", "REGISTRANT_NAME", "regName", "name", "COMPANY CONFORMED NAME"],
    ];

    public double? StatedCount => Number(Cover["tableEntryTotal"]);

    public double? StatedTotal => Number(Cover["tableValueTotal"]);

    public double Total => Entries.Sum(entry => Number(entry.Value) ?? 0);

    public string Disagreement => $"the cover page states {Guard.Show(StatedCount ?? 0)} entries worth {Guard.Show(StatedTotal ?? 0)}, " +
        $"but the table has {Entries.Count} worth {Guard.Show(Total)}";

    public bool TotalDisagrees => Math.Abs(Total - (StatedTotal ?? Total)) > 0.01 * Math.Abs(Total);

    public Filing Filing => new(
        new([
            ("form", Form), ("accession", Cover[Words.Accession]), ("amendment type", Cover["amendmentType"]),
            ("amendment no", Cover["amendmentNo"]), ("filed", $"{Filed:O}"),
        ]),
        Filed);

    private DateOnly? Filed => Day("FILED AS OF DATE", "FILING-DATE", "FILING_DATE", "signatureDate", "dateSigned");

    private string Cik => Cover["cik", "CENTRAL INDEX KEY", "regCik"].TrimStart('0');

    /// <summary>None for a notice, or for a filing whose only entry is a filler.</summary>
    public List<Position> Positions(Grid file, DateOnly period)
    {
        if (Entries.TrueForAll(entry => Number(entry.Value) == 0) || Entries is [{ Value: "1", HasCode: false }])
        {
            string reason = Form.StartsWith("13F-NT", StringComparison.OrdinalIgnoreCase)
                ? "another manager reports them"
                : "it lists nothing of value";
            file.Log.Note(NoteKind.UnreadFiling, $"there are no holdings for {period:O} in this filing, since {reason}.");
            return [];
        }

        Check(file.Log);
        ColumnNames names = file.Names;
        Scheme? chosen = Scheme.Of(names.Asset ?? "");
        var section = new Section(file, new(0, []), Caption.None);
        string? investor = names.Investor == "file" ? FileSeries.LabelOf(file) : names.Ignores("filer") || Owner.Length == 0 ? null : Owner;
        Filing filing = Filing;
        return [.. Entries.Select(PositionOf)];

        Position PositionOf(Entry entry, int index)
        {
            Identifier[] own = Array.FindAll(entry.Identifiers, identifier => identifier.Scheme == chosen) is [_, ..] only
                ? only
                : entry.Identifiers;
            string asset = own.FirstOrDefault().Text ?? "";
            double value = Number(entry.Value) ?? throw file.Log.Fault(
                $"entry {index + 1}, {Phrase.Quote(asset)}, has the value {Phrase.Quote(entry.Value)}, which is no number. Correct it.");
            return new(section, new(index + 1, []) { Origin = file.Log.Source })
            {
                Date = period,
                Amount = entry.IsShort ? -Math.Abs(value) : value,
                Measure = Measure.Value,
                Investor = investor,
                Asset = entry.IsDerivative ? "" : asset,
                Identifiers = entry.IsDerivative ? [] : own,
                Filing = filing,
                IsOption = entry.IsDerivative,
            };
        }
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private DateOnly? Day(params string[] names) =>
        names.Select(name => WrittenDate.Parse(Cover[name])?.MonthFirst).FirstOrDefault(day => day is not null);

    private void Check(ReadLog log)
    {
        // Covers often miscount their entries or mistake their unit, but seldom both.
        if (Entries.Count < StatedCount && Total < 0.99 * StatedTotal)
        {
            throw log.Fault($"{Disagreement}, so it is a partial list. Download it again, or use its amendment.");
        }

        double share = Total / (Number(Cover["netAssets", "NET_ASSETS"]) is double net and > 0 ? net : Total);
        (bool Applies, string Sentence)[] remarks =
        [
            (TotalDisagrees, $"{Disagreement}, and is used"),
            (Math.Abs(share - 1) > 0.02, $"the investments are {Phrase.Percent(share)} of net assets, and weights are shares of them"),
            (new Cell(Cover["isConfidentialOmitted"]).IsTrue, "confidential holdings are omitted"),
            (Cover["reportType"].Contains("COMBINATION", StringComparison.OrdinalIgnoreCase), "other managers report a part"),
        ];
        log.Note(NoteKind.PartialList, remarks.Where(remark => remark.Applies).Select(remark => remark.Sentence), list => $"{list}.");
    }
}
