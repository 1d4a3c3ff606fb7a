using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace InversePortfolio.Data;

/// <summary>Reads Forms 13F and N-PORT as EDGAR serves them: as XML, as a full submission, or from its daily feed.</summary>
internal static partial class EdgarFile
{
    private const string CoverName = "primary_doc";

    // XDocument takes quadratic time in the depth, and a filing's is under 20.
    private const int Deepest = 1000;

    // No DTD is read, so no entity is expanded and nothing outside the file is opened.
    private static readonly XmlReaderSettings Settings =
        new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null, IgnoreWhitespace = true };

    [GeneratedRegex(@"^\s*(<(?<name>[A-Z-]+)>|(?<name>[A-Z ]+):)(?<text>.*)", RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex HeaderLine { get; }

    /// <summary>None for a 13F's cover page, which is read with its table.</summary>
    public static List<Position> Read(InputFile file, InvestorChoice investors)
    {
        ReadLog log = file.Log;
        (Submission filing, bool isWhole) = Parse(file);
        if (filing.Entries.Count == 0 && !filing.Form.StartsWith("13F-NT", StringComparison.OrdinalIgnoreCase))
        {
            return Filing.Is13F(filing.Form) && !isWhole ? [] : throw log.Fault(Filing.Is13F(filing.Form)
                ? "there is no information table in XML. A 13F from before mid-2013 has a table of free text: save that as CSV."
                : "there are no holdings in it. Of EDGAR's forms, 13F-HR and NPORT-P are read.");
        }

        filing = filing.Cover.All.Length > 0 ? filing : WithCoverBeside(filing, file);
        var grid = new Grid(log, Path.GetFileNameWithoutExtension(file.Location));
        bool isTaken = log.Options.Columns.Investor == "file" || investors.Takes(filing.Names);
        return isTaken ? filing.Positions(grid, filing.Period ?? QuarterInName(file)) : [];
    }

    private static (Submission Filing, bool IsWhole) Parse(InputFile file)
    {
        Limits.Require(file.Log.Source, file.Bytes.AsSpan().Count((byte)'<'), Limits.Tags, "tag");
        string text = new StreamReader(new MemoryStream(file.Bytes ?? [])).ReadToEnd().ReplaceLineEndings("\n");
        int documents = text.IndexOf("<DOCUMENT>", StringComparison.Ordinal);
        bool isWhole = documents >= 0 || file.Start.Contains("<SEC-", StringComparison.Ordinal);
        IEnumerable<string> parts = !isWhole ? [text] : text.Split("<XML>").Skip(1).Select(part =>
            part.Split("</XML>") is [string xml, _, ..] ? xml : throw file.Log.Fault("the submission is cut short. Download it again."));
        XElement[] roots = [.. parts.Select(xml => Load(xml, file.Log))];
        XElement[] entries = [.. roots.Descendants().Where(element => IsNamed(element, "infoTable") || IsNamed(element, "invstOrSec"))];
        IEnumerable<XElement> page = roots.Where(root => IsNamed(root, "edgarSubmission"))
            .SelectMany(Outside).Where(element => !element.HasElements);
        var header = HeaderLine.Matches(!isWhole ? "" : documents < 0 ? text : text[..documents])
            .Select(line => (line.Groups["name"].Value, line.Groups["text"].Value));
        var cover = new Fields([.. page.Select(FieldOf), .. header]);
        return (new(cover, [.. entries.Select(entry => Entry.Of(new(Own(entry).Select(FieldOf))))]), isWhole);

        // What lies deeper describes another security, such as the stock that a bond converts to.
        static IEnumerable<XElement> Own(XElement entry) =>
            entry.Elements().SelectMany(child => IsNamed(child, "identifiers") ? child.Elements() : [child]);

        static IEnumerable<XElement> Outside(XElement element) =>
            element.Elements().Where(child => !IsNamed(child, "invstOrSecs")).SelectMany(child => Outside(child).Prepend(child));
    }

    private static bool IsNamed(XElement element, string name) => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static (string, string) FieldOf(XElement element) =>
        (element.Name.LocalName, element.HasElements ? "present" : element.Attribute("value")?.Value ?? element.Value);

    private static XElement Load(string text, ReadLog log)
    {
        // A declaration must stand at the very start, but EDGAR puts a line break before it.
        string xml = text.TrimStart('\uFEFF').TrimStart();
        try
        {
            using var scan = XmlReader.Create(new StringReader(xml), Settings);
            while (scan.Read())
            {
                if (scan.Depth > Deepest)
                {
                    throw log.Fault($"the XML is nested more than {Deepest} deep, which no filing is. Download it from EDGAR again.");
                }
            }

            using var reader = XmlReader.Create(new StringReader(xml), Settings);
            return XElement.Load(reader);
        }
        catch (XmlException failure)
        {
            throw log.Fault(
                xml.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                    ? "the XML has a DTD, which no filing has and which is never read. Download the filing from EDGAR again."
                    : $"the XML is damaged or cut short, near its line {Math.Max(1, failure.LineNumber)}. Download it again.",
                failure);
        }
    }

    /// <summary>
    /// <c>2023Q1_primary_doc.xml</c> may cover <c>2023Q1_table.xml</c>, and <c>primary_doc_2.xml</c> may cover <c>table_2.xml</c>. Where
    /// a folder has several filings, a cover must also state the table's total.
    /// </summary>
    private static Submission WithCoverBeside(Submission table, InputFile file)
    {
        string name = Path.GetFileNameWithoutExtension(file.Location).ToLowerInvariant();
        string[] xml = [.. Folders.Beside(file.Location, "*.xml")];
        var covers =
            from path in xml.Order(StringComparer.Ordinal)
            let affixes = Path.GetFileNameWithoutExtension(path).ToLowerInvariant().Split(CoverName, 2)
            where affixes.Length == 2
            let fits = name.StartsWith(affixes[0], StringComparison.Ordinal) && name.EndsWith(affixes[1], StringComparison.Ordinal)
            orderby fits descending, path.Length descending
            select (Path: path, Fits: fits);
        DateOnly? named = DayIn(name) is { } day && day == Calendar.MonthEnd(day) && day.Month % 3 == 0 ? day : null;
        foreach ((string path, bool fits) in covers)
        {
            Submission cover = Parse(new(path, "cover", file.Log with { Source = Path.GetFileName(path) })).Filing;
            Submission joined = table with { Cover = cover.Cover };
            bool countAgrees = joined.StatedCount == table.Entries.Count;
            bool totalAgrees = joined.StatedTotal is { } stated
                && new[] { 1, 1e3, 1e-3 }.Any(unit => Math.Abs(unit * table.Total - stated) <= 1e-3 * stated);
            bool isAlone = xml.Length <= 2 && (countAgrees || !joined.TotalDisagrees || table.Entries.Count < joined.StatedCount);
            if (cover.Entries.Count == 0 && (named ?? cover.Period) == cover.Period
                && (fits ? totalAgrees || isAlone || joined.StatedTotal is null : totalAgrees && countAgrees))
            {
                return joined;
            }
        }

        return table;
    }

    private static DateOnly? DayIn(string name) =>
        DateInText.Find(name) is [(string date, _)] ? WrittenDate.Parse(date)?.OnlyReading : null;

    /// <summary>A 13F is of a quarter's last day, so any other date in a name is that of its filing or download.</summary>
    private static DateOnly QuarterInName(InputFile file)
    {
        DateOnly? named = DayIn(Path.GetFileName(file.Location)) ?? DayIn(Folders.NameOf(Folders.Around(file.Location)));
        if (named is not { } day || day.Month % 3 != 0 || !Calendar.ClosesMonth(day))
        {
            throw file.Log.Fault(
                $"an information table does not say which quarter it is of{(named is null ? "" : $", and {named:O} ends none")}, and no " +
                $"cover page beside it states its total. Put its {CoverName}.xml there, give the full submission, or name the file " +
                "after the quarter's last day, like 2024-03-31.xml.");
        }

        file.Log.Note(NoteKind.Dates, "there is no cover page, so the holdings are dated by the name of their file or folder.");
        return day;
    }
}
