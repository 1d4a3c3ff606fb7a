namespace InversePortfolio.Data;

/// <summary>A column's profile: what its heading says, and what its cells hold. Every reader gives roles from this.</summary>
internal sealed class Column(int index, string heading, IReadOnlyList<Row> rows)
{
    private bool? hasNumbers;
    private bool? holdsDates;
    private bool? isWorded;
    private Measure? measure;

    public int Index => index;

    public string Heading => heading;

    /// <summary>Whether it has been given a role.</summary>
    public bool IsUsed { get; set; }

    public string Folded => WordList.Fold(heading);

    private string Bare => field ??= WordList.Bare(heading);

    public string[] HeadingWords => field ??= WordList.Split(heading);

    public Scheme? Scheme { get; } = Scheme.Of(heading);

    public Measure Measure => measure ??= Measures.Of(heading);

    /// <summary>Whether the digits under its heading label something, and so are neither dates nor amounts.</summary>
    public bool NamesCodes => Scheme is not null || HeadingWords is [.., string last] && Words.CodeWord.Has(last) && !NamesDates;

    public bool NamesAssets => Scheme is not null || Is(Words.Asset);

    public bool NamesDates => Words.NamesDates(heading);

    /// <summary>Such as the date of a filing, a purchase or a maturity.</summary>
    public bool NamesAnotherEvent => Words.NamesAnotherEvent(heading);

    /// <summary>The first cells that are not missing.</summary>
    public Cell[] Sample => field ??= [.. rows.Select(row => row[index]).Where(cell => !cell.IsMissing).Take(Grid.SearchedRows)];

    /// <summary>The different things that it says.</summary>
    public string[] Texts =>
        field ??= [.. rows.Select(row => row[index].Text).Distinct()
            .Where(text => !new Cell(text).IsMissing)
            .Distinct(AssetNames.Comparer)];

    public bool HasNumbers => hasNumbers ??= Sample.Any(cell => cell.IsNumber) || Texts.Any(text => new Cell(text).IsNumber);

    /// <summary>Whether it is mostly text other than dates.</summary>
    public bool IsWorded => isWorded ??= Mostly(cell => cell is { IsWords: true, IsDate: false });

    public bool IsDigits =>
        Sample.Length > 0 && Array.TrueForAll(Sample, cell => cell.IsDigits) && Array.TrueForAll(Texts, text => new Cell(text).IsDigits);

    /// <summary>Digits such as 45322 or 2024 count as dates only under a heading that says so. Few amounts look like 20240131.</summary>
    public bool HoldsDates => holdsDates ??= NamesDates || Mentions(Words.FiledWord) && !NamesCodes
        ? Mostly(cell => cell.IsDate)
        : Mostly(cell => cell.IsWrittenDate) || HoldsPackedDates;

    private bool HoldsPackedDates => Sample.Length > 1 && Measure == Measure.Unknown && !NamesCodes && !NamesAssets
        && Array.TrueForAll(Sample, cell => cell is { Text.Length: 8, IsDate: true } && Typography.IsYear(cell.Text[..4]));

    public bool Is(WordList words) => words.HasBare(Bare);

    public bool IsNamed(string? name) => ColumnNames.Matches(name, heading);

    public bool Mentions(WordList words) => Is(words) || Array.Exists(HeadingWords, words.Has);

    public bool Mostly(Func<Cell, bool> condition) =>
        Sample.Length > 0 && !Sample.Where(cell => !condition(cell)).Skip((Sample.Length - 1) / 2).Any();

    /// <summary>Whether it says more than one thing in these rows.</summary>
    public bool VariesIn(IEnumerable<Row> some) => some.DistinctBy(row => row[index].Text).Skip(1).Any();

    /// <summary>Whether the rows that agree in this column agree in another.</summary>
    public bool Settles(Column other) => !rows.GroupBy(row => row[index].Text).Any(other.VariesIn);

    /// <summary>Its heading in quotes, for messages.</summary>
    public override string ToString() => Phrase.Quote(heading);
}
