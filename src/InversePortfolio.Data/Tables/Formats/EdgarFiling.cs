using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace InversePortfolio.Data;

/// <summary>
/// Reads Forms 13F and N-PORT, as XML or as EDGAR's full submission, into a list of positions with the filing's own columns.
/// </summary>
internal sealed partial class EdgarFiling(Grid grid)
{
    public const string CoverName = "primary_doc.xml";



    private readonly List<EdgarPosition> positions = [];
    private XmlFields? page;

    [GeneratedRegex(@"<(SEC-DOCUMENT|SEC-HEADER)>|<(\w+:)?(informationTable|edgarSubmission)[\s>/]", RegexOptions.IgnoreCase)]
    private static partial Regex Start { get; }

    public static bool Recognises(string start) => start.TrimStart('\uFEFF').TrimStart() is ['<' or '-', ..] && Start.IsMatch(start);

    /// <summary>False for a cover page or a notice, which has no positions.</summary>
    /// <param name="text">The file's text.</param>
    /// <param name="path">Where it lies, since an information table's cover page is a file beside it.</param>
    public bool Fill(string text, string path)
    {
        foreach (string element in EdgarPosition.ElementNames)
        {
            Limits.Require(grid.Source, text.AsSpan().Count($"{element}>") / 2, Limits.Rows, "position");
        }

        bool isSubmission = Start.Match(text).Value.StartsWith("<SEC-", StringComparison.OrdinalIgnoreCase);
        string header = isSubmission ? ReadSubmission(text) : "";
        if (!isSubmission)
        {
            ReadXml(text, firstLine: 1);
        }

        if (!isSubmission && page is null)
        {
            ReadCoverBeside(path);
        }

        var cover = new EdgarCover(page, header);
        if (positions.Count == 0)
        {
            return Empty(cover, isSubmission);
        }

        Check(cover);
        Write(cover, cover.Period ?? QuarterInName(path));
        return true;
    }

    private static string Iso(DateOnly? day) => day?.ToString("O", CultureInfo.InvariantCulture) ?? "";

    /// <summary>Returns the header.</summary>
    private string ReadSubmission(string text)
    {
        int line = 1, counted = 0;
        for (int start = 0; (start = text.IndexOf("<XML>", start, StringComparison.Ordinal)) >= 0;)
        {
            start += "<XML>".Length;
            int end = text.IndexOf("</XML>", start, StringComparison.Ordinal);
            line += text.AsSpan(counted..start).Count('\n');
            counted = start;
            ReadXml(end >= 0 ? text[start..end] : throw grid.Fault("the submission is cut short. Download it again."), line);
            start = end;
        }

        int documents = text.IndexOf("<DOCUMENT>", StringComparison.Ordinal);
        return documents < 0 ? text : text[..documents];
    }

    private void ReadXml(string text, int firstLine)
    {
        // A declaration must stand at the very start, but EDGAR puts a line break before it.
        string xml = text.TrimStart('\uFEFF').TrimStart();
        firstLine += text.AsSpan(0, text.Length - xml.Length).Count('\n');
        try
        {
            XmlFields rest = XmlFields.Read(
                new StringReader(xml), EdgarPosition.ElementNames, fields => positions.Add(EdgarPosition.Of(fields)));
            page ??= rest.HasAnyUnder("edgarSubmission") ? rest : null;
        }
        catch (XmlException failure)
        {
            throw grid.Fault(
                xml.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase)
                    ? "the XML has a DTD, which no filing has and which is never read. Download the filing from EDGAR again."
                    : $"the XML is damaged or cut short, near line {firstLine + Math.Max(0, failure.LineNumber - 1)}. Download it again.",
                failure);
        }
    }

    /// <summary><c>2023Q1_primary_doc.xml</c> covers <c>2023Q1_table.xml</c>, and a plain one any table in its folder.</summary>
    private void ReadCoverBeside(string path)
    {
        string name = Path.GetFileName(path);
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? "";
        string? file = Enumerable.Range(0, name.Length)
            .Reverse()
            .Where(length => length == 0 || name[length - 1] is '_' or '-' or '.' or ' ')
            .Select(length => Path.Combine(folder, name[..length] + CoverName))
            .FirstOrDefault(File.Exists);
        if (file is null)
        {
            return;
        }

        var beside = new EdgarFiling(new(grid.Log with { Source = Path.GetFileName(file) }));
        beside.ReadXml(System.Text.Encoding.UTF8.GetString(Grid.ReadBytes(file, "cover")), firstLine: 1);
        DateOnly? named = DayIn(name);
        bool isOfAnotherQuarter = named is { } day && IsQuarterEnd(day) && day != new EdgarCover(beside.page, "").Period;
        page = isOfAnotherQuarter || beside.positions.Count > 0 ? null : beside.page;
    }

    private bool Empty(EdgarCover cover, bool isSubmission)
    {
        bool is13F = cover.Form.StartsWith("13F", StringComparison.OrdinalIgnoreCase);
        if (cover.IsNotice)
        {
            grid.Note($"this is a notice that another manager reports the holdings of {Iso(cover.Period)}, so it has none.");
            return false;
        }

        return is13F && !isSubmission
            ? false
            : throw grid.Fault(is13F
                ? "there is no information table in XML. A 13F from before mid-2013 has a table of free text: save that as CSV."
                : "there are no holdings in it. Of EDGAR's forms, 13F-HR and NPORT-P are read.");
    }

    private static bool IsQuarterEnd(DateOnly day) => day.Month % 3 == 0 && day == Calendar.MonthEnd(day);

    private static DateOnly? DayIn(string name) =>
        DateInText.Find(name) is [(string date, _)] && WrittenDate.Parse(date)?.Readings.ToArray() is [DateOnly only] ? only : null;

    /// <summary>A 13F is of a quarter's last day, so any other date in a name is that of its filing or download.</summary>
    private DateOnly QuarterInName(string path)
    {
        DateOnly? named = DayIn(Path.GetFileName(path)) ?? DayIn(Folders.NameOf(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ""));
        if (named is not { } day || Calendar.MonthEnd(day).Month % 3 != 0 || Calendar.Weekdays(day, Calendar.MonthEnd(day)) > 1)
        {
            throw grid.Fault(
                $"an information table does not say which quarter it is of{(named is null ? "" : $", and {Iso(named)} ends none")}. Put " +
                $"its {CoverName} beside it, give the full submission, or name the file after the quarter's last day, like 2024-03-31.xml.");
        }

        grid.Note("there is no cover page, so the holdings are dated by the name of their file or folder.");
        return day;
    }

    private void Check(EdgarCover cover)
    {
        // Covers often miscount their entries or mistake their unit, but seldom both.
        double total = positions.Sum(position => EdgarCover.Number(position.Value) ?? 0);
        string finding = $"the cover page states {Guard.Show(cover.Entries ?? 0)} entries worth {Guard.Show(cover.TotalValue ?? 0)}, " +
            $"but the table has {positions.Count} worth {Guard.Show(total)}";
        if (positions.Count < cover.Entries && total < 0.99 * cover.TotalValue)
        {
            throw grid.Fault($"{finding}, so it is a partial list. Download it again, or use its amendment.");
        }

        if (Math.Abs(total - (cover.TotalValue ?? total)) > 0.01 * Math.Abs(total))
        {
            grid.Note($"{finding}. The table is used.");
        }

        if (cover.NetAssets is { } net and > 0 && Math.Abs(total / net - 1) > 0.02)
        {
            grid.Note($"the investments are {Phrase.Percent(total / net)} of net assets. Weights are shares of the investments.");
        }

        if (cover.Omission is { } omission)
        {
            grid.Note($"the filing says that {omission}, so it is not the whole portfolio.");
        }
    }

    private void Write(EdgarCover cover, DateOnly period)
    {
        grid.IsFiling = true;
        string[] filing =
            [Iso(period), cover.Owner, cover.Form, cover.AmendmentType, cover.AmendmentNumber, Iso(cover.Filed), cover.Accession];
        string[] headings = ["period of report", "filer", "form", "amendment type", "amendment no", "filed", "accession"];
        Cell[] shared = Array.ConvertAll(filing, Cell.Of);
        grid.Add(0, [.. headings.Concat(EdgarPosition.IdentifierHeadings).Concat(["value", "put/call", "lot"]).Select(Cell.Of)]);
        foreach ((int index, EdgarPosition position) in positions.Index())
        {
            if (EdgarCover.Number(position.Value) is not { } value || !double.IsFinite(value))
            {
                string entry = $"entry {index + 1}, {Phrase.Quote(position.Identifiers[0])},";
                throw grid.Fault($"{entry} has the value {Phrase.Quote(position.Value)}, which is no number. Correct it.");
            }

            // Filers list one security many times, for each manager who has a say in it, so every entry is a lot of its own.
            Cell[] own = [new(position.Value, IsTyped: true), new(position.IsDerivative ? "option" : ""), new($"lot {index + 1}")];
            grid.Add(index + 1, [.. shared, .. position.Identifiers.Select(Cell.Of), .. own]);
        }
    }
}
