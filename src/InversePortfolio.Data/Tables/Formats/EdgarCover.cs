using System.Globalization;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>What a filing says of itself, in its cover page and in the header that EDGAR puts above a full submission.</summary>
/// <param name="page">The document <c>primary_doc.xml</c>, or null.</param>
/// <param name="header">The header's text, or nothing.</param>
internal sealed class EdgarCover(XmlFields? page, string header)
{
    private static readonly string[] DateForms = ["MM-dd-yyyy", "M-d-yyyy", "yyyy-MM-dd", "yyyyMMdd"];

    public string Form => Either(InPage("submissionType"), InHeader("CONFORMED SUBMISSION TYPE"));

    /// <summary>The day of the holdings. N-PORT's <c>repPdEnd</c> is only the end of the fund's fiscal year.</summary>
    public DateOnly? Period =>
        Day(InPage("repPdDate"))
        ?? Day(InPage("reportCalendarOrQuarter"))
        ?? Day(InPage("periodOfReport"))
        ?? Day(InHeader("CONFORMED PERIOD OF REPORT"));

    public DateOnly? Filed => Day(InHeader("FILED AS OF DATE")) ?? Day(InPage("signatureDate")) ?? Day(InPage("dateSigned"));

    /// <summary>A fund's series, since one registrant files for many, or else the filer's CIK.</summary>
    public string Owner => Either(InPage("seriesId"), Either(InPage("cik"), InHeader("CENTRAL INDEX KEY")).TrimStart('0'));

    public string Accession => InHeader("ACCESSION NUMBER");

    public string AmendmentType => InPage("amendmentType");

    public string AmendmentNumber => InPage("amendmentNo");

    public double? Entries => Number(InPage("tableEntryTotal"));

    public double? TotalValue => Number(InPage("tableValueTotal"));

    public double? NetAssets => Number(InPage("netAssets"));

    public bool IsNotice => Form.StartsWith("13F-NT", StringComparison.OrdinalIgnoreCase);

    /// <summary>Why the filing does not list all that the manager held, if it says so.</summary>
    public string? Omission =>
        InPage("isConfidentialOmitted") is "true" or "Y" ? "confidential holdings are omitted"
        : InPage("reportType").Contains("COMBINATION", StringComparison.OrdinalIgnoreCase) ? "other managers report a part of its holdings"
        : null;

    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static string Either(string first, string second) => first.Length > 0 ? first : second;

    private static DateOnly? Day(string text) =>
        DateOnly.TryParseExact(text, DateForms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day) ? day : null;

    private string InPage(string element) => page?.Find(element) ?? "";

    private string InHeader(string label) => Regex.Match(header, $@"{label}:[ \t]*(.*)").Groups[1].Value.Trim();
}
