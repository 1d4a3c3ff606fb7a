using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Which filing some positions are from, and what it says that it does, from a cover page or from a list's columns.</summary>
internal sealed partial class Filing(Fields marks, DateOnly? filed)
{
    private readonly string form = marks[Words.Form];

    /// <summary>The same for a filing that was downloaded twice.</summary>
    public string Key { get; } = string.Join('\n', marks.All.Select(mark => mark.Text)).ToUpperInvariant();

    public string Accession => marks[Words.Accession] is [_, ..] named ? named : AccessionNumber.Match(Key).Value;

    /// <summary>Whether it is one of Thomson's vintages, in which a fund that has not reported again keeps its last report.</summary>
    public bool IsVintage => marks.All is [var only] && WordList.Fold(only.Name) == "fdate";

    /// <summary>Whether only a second date marks it, which may be that of each row's price.</summary>
    public bool IsBareDate => marks.All.All(mark => Words.Date.Has(mark.Name) && !Words.FiledWord.IsMentionedIn(mark.Name));

    public bool IsAmendment => IsAmendedForm || new Cell(marks[Words.AmendmentFlag]).IsTrue || Says is not null;

    /// <summary>An amended N-PORT is always whole.</summary>
    public AmendmentPolicy? Says =>
        IsNPort(form) && IsAmendedForm || TypeIs("restate") || IsRestatement ? AmendmentPolicy.Replace
        : TypeIs("new") || TypeIs("add") ? AmendmentPolicy.Add
        : null;

    /// <summary>Earlier filings sort first.</summary>
    public (bool, DateOnly, double, int, string) Order =>
        (IsAmendment, filed ?? DateOnly.MinValue, new Cell(marks[Words.AmendmentNumber]).Roughly, Accession.Length, Accession);

    /// <summary>What one unit of its values is worth. A 13F's were thousands of dollars until 3 January 2023.</summary>
    public double Unit => Is13F(form) && filed < new DateOnly(2023, 1, 3) ? 1000 : 1;

    [GeneratedRegex("[0-9]{10}-[0-9]{2}-[0-9]{6}")]
    private static partial Regex AccessionNumber { get; }

    private Fields Marks => marks;

    private bool IsRestatement => new Cell(marks["restatement", "isRestatement", "is_restatement"]).IsTrue;

    private bool IsAmendedForm => form.EndsWith("/A", StringComparison.OrdinalIgnoreCase);

    public static bool Is13F(string form) => form.StartsWith("13F", StringComparison.OrdinalIgnoreCase);

    public static bool IsNPort(string form) => WordList.Fold(form).StartsWith("nport", StringComparison.Ordinal);

    /// <summary>Gives each position of a list its filing, if any columns tell them.</summary>
    public static void Mark(PositionList list)
    {
        Column[] free = [.. list.Table.Free];
        Column? filed = free.Where(column => (column.Mentions(Words.FiledWord) || column.Is(Words.Date)) && column.HoldsDates)
            .MinBy(column => !column.Mentions(Words.FiledWord));
        Column? form = Words.Form.Best(
            free.Where(column => column.Is(Words.Form) && column.Texts.Any(text => Is13F(text) || IsNPort(text))));
        Column? accession = Words.Accession.Best(free)
            ?? Array.Find(free, column => column.Mostly(cell => AccessionNumber.IsMatch(cell.Text)));
        WordList[] others = [Words.AmendmentType, Words.AmendmentFlag, Words.AmendmentNumber];
        Column[] columns = [.. new[] { filed, form, accession }.Concat(others.Select(words => words.Best(free))).OfType<Column>()];
        IGrouping<string, Position>[] filings = [.. list.Positions.Where(_ => columns.Length > 0)
            .GroupBy(position => string.Join('\n', columns.Select(column => position[column].Text)), AssetNames.Comparer)];

        // The order of a date's parts matters only where filings must be put in order.
        DateOnly[] reported = [.. filings.SelectMany(rows => rows.Select(position => position.Date).Distinct())];
        bool areSeveral = reported.Distinct().Count() < reported.Length;
        Row[] dated = [.. filings.Select(rows => rows.First().Row).Where(row => areSeveral && filed is not null && row[filed].IsDate)];
        Dictionary<Row, DateOnly?> days =
            dated.Zip(DateColumn.Read(list.Log, dated, filed?.Index ?? 0).Days.Cast<DateOnly?>()).ToDictionary();
        list.Table.Use(areSeveral ? columns : []);
        foreach (IGrouping<string, Position> rows in filings)
        {
            Row first = rows.First().Row;
            var filing = new Filing(new(columns.Select(column => (column.Heading, first[column].Text))), days.GetValueOrDefault(first));
            rows.ToList().ForEach(position => position.Filing = filing);
        }
    }

    /// <summary>The heading under which another filing differs from this one.</summary>
    public string Difference(Filing other) =>
        marks.All.Concat(other.Marks.All).Select(mark => mark.Name).FirstOrDefault(name => marks[name] != other.Marks[name], "filing");

    private bool TypeIs(string start) => marks[Words.AmendmentType].StartsWith(start, StringComparison.OrdinalIgnoreCase);
}
