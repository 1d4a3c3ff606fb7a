namespace InversePortfolio.Data;

/// <summary>The columns of a list that say which filing each row is from, and what that filing does.</summary>
internal sealed class FilingColumns
{
    private static readonly Headings Id = new("accession accessionnumber accessionno accno adsh filingid submissionid");
    private static readonly Headings Form = new("form formtype submissiontype subtype filingtype");
    private static readonly Headings Kind = new("amendmenttype amendment amendtype restatement isrestatement");
    private static readonly Headings Flag = new("isamendment amended amendmentflag");
    private static readonly Headings Number = new("amendmentno amendmentnumber");

    private readonly PositionList list;
    private readonly int? id;
    private readonly int? form;
    private readonly int? kind;
    private readonly int? flag;
    private readonly int? number;
    private readonly int? filed;
    private readonly Lazy<Dictionary<string, DateOnly>> filingDays;

    public FilingColumns(PositionList list)
    {
        this.list = list;
        int[] free = [.. list.Free];
        Row header = list.Table.Header;
        id = Id.Best(header, free);
        form = Form.Best(header, free.Where(column => Array.Exists(list.Texts(column), text => Is13F(text) || IsNPort(text))));
        kind = Kind.Best(header, free);
        flag = Flag.Best(header, free);
        number = Number.Best(header, free);
        filed = free.Where(column => Headings.Filing.IsMentionedIn(list.Heading(column)) || Headings.Date.Has(list.Heading(column)))
            .Where(column => DateChoice.HoldsDates(header, list.Rows, column) || Layout.Mostly([list.Rows[0]], column, IsPackedDate))
            .OrderBy(column => !Headings.Filing.IsMentionedIn(list.Heading(column)))
            .Cast<int?>()
            .FirstOrDefault();
        All = [.. new[] { filed, id, form, kind, flag, number }.OfType<int>()];
        filingDays = new(ReadFilingDays);
    }

    public int[] All { get; }

    /// <summary>Whether they are Thomson's vintages, in which a fund that has not reported again keeps its last report.</summary>
    public bool AreVintages => All is [int only] && Headings.Fold(list.Heading(only)) == "fdate";

    /// <summary>Whether any says more than a second date does, which may be that of each row's price.</summary>
    public bool NameFilings => All.Any(column => column != filed || Headings.Filing.IsMentionedIn(list.Heading(column)));

    public string KeyOf(Row row) => string.Join('\n', All.Select(column => row[column].Text)).ToUpperInvariant();

    public bool IsAmendment(Row row) =>
        Text(row, form).EndsWith("/A", StringComparison.OrdinalIgnoreCase)
        || flag is { } column && row[column].IsTrue
        || Says(row) is not null;

    /// <summary>What the filing says that it does. An amended N-PORT is always whole.</summary>
    public AmendmentPolicy? Says(Row row)
    {
        string text = Headings.Fold(Text(row, kind));
        bool isFlagged = kind is { } column && row[column].IsTrue
            && Headings.Fold(list.Heading(column)).EndsWith("restatement", StringComparison.Ordinal);
        bool isWhole = IsNPort(Text(row, form)) && Text(row, form).EndsWith("/A", StringComparison.OrdinalIgnoreCase);
        return isFlagged || isWhole || text.StartsWith("restate", StringComparison.Ordinal) ? AmendmentPolicy.Replace
            : text.StartsWith("new", StringComparison.Ordinal) || text.StartsWith("add", StringComparison.Ordinal) ? AmendmentPolicy.Add
            : null;
    }

    /// <summary>Earlier filings sort first.</summary>
    public (bool, DateOnly, double, int, string) Order(Row row) =>
        (IsAmendment(row), FiledOn(row) ?? DateOnly.MinValue, Measures.Roughly(new(Text(row, number))), Text(row, id).Length, Text(row, id));

    /// <summary>What one unit of a filing's values is worth. A 13F's were thousands of dollars until 3 January 2023.</summary>
    public double Unit(Row row) => Is13F(Text(row, form)) && FiledOn(row) < new DateOnly(2023, 1, 3) ? 1000 : 1;

    private static bool Is13F(string text) => text.StartsWith("13F", StringComparison.OrdinalIgnoreCase);

    private static bool IsNPort(string text) => Headings.Fold(text).StartsWith("nport", StringComparison.Ordinal);

    private static bool IsPackedDate(Cell cell) => cell is { IsDate: true, Text.Length: 8 };

    private static string Text(Row row, int? column) => column is { } at ? row[at].Text : "";

    private DateOnly? FiledOn(Row row) => filingDays.Value.TryGetValue(Text(row, filed), out DateOnly day) ? day : null;

    private Dictionary<string, DateOnly> ReadFilingDays()
    {
        if (filed is not { } column)
        {
            return [];
        }

        Row[] rows = [.. list.Rows.DistinctBy(row => row[column].Text).Where(row => row[column].IsDate)];
        return rows.Select(row => row[column].Text).Zip(DateColumn.Read(list.Table.Log, rows, column).Days).ToDictionary();
    }
}
