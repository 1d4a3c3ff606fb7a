using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Gives each position one name from its several identifiers: the same for one security, and different for two.</summary>
internal sealed class AssetNaming(PositionList list, Identifiers identifiers, IReadOnlySet<string> priced)
{
    /// <summary>The names that each lasting code has had, oldest first.</summary>
    private readonly Dictionary<(int Column, string Code), string[]> namesByCode = [];

    /// <summary>The columns that identify exactly one security.</summary>
    public int[] Codes { get; } = Array.FindAll(
        identifiers.Columns, column => Code.Has(list.Heading(column)) || Scheme.Of(list.Heading(column))?.Kind == SchemeKind.Code);

    private string MainHeading => list.Heading(identifiers.Main);

    /// <summary>A name as the prices have it. R passes headings such as <c>SPY.Adjusted</c> on from prices to weights.</summary>
    public static string AsPriced(string name, IReadOnlySet<string> priced) =>
        priced.Count > 0 && !priced.Contains(name) && CompoundHeading.Parse(name) is { } heading && priced.Contains(heading.Asset)
            ? heading.Asset
            : name;

    /// <summary>All that the positions' rows call their assets.</summary>
    public static Aliases AliasesOf(IEnumerable<Position> positions) => Aliases.Seen(
        from position in positions
        from identifier in position.Identifiers?.In(position.Row) ?? []
        select (position.Asset, identifier, position.Date));

    /// <summary>Options stay without a name.</summary>
    public List<Position> Name(List<Position> positions)
    {
        foreach (int column in Codes.Where(column => column != identifiers.Main && LastingCode.Has(list.Heading(column))))
        {
            LearnNames(positions, column);
        }

        // An asset that the user's column, or its class, names is a sum of securities whose own names are not its.
        bool isSum = identifiers.IsChosenByUser || AssetClass.Has(MainHeading);
        IdentifierColumns all = ColumnsOf(identifiers.Columns);
        IdentifierColumns own = isSum ? ColumnsOf([identifiers.Main]) : all;
        positions = UnnamedRows.Settle(positions.ConvertAll(position => position.IsOption ? position : Named(position, own, all)));
        NoteNames(positions);
        return isSum || Code.Has(MainHeading) ? positions : new SharedTickers(list, identifiers, this).KeepApart(positions);
    }

    public IdentifierColumns ColumnsOf(IEnumerable<int> columns) => new(list.Table, columns.Select(column => (column, SchemeOf(column))));

    /// <summary>A further 'id' or 'description' may be anything, so it matches only the very same name.</summary>
    public Scheme SchemeOf(int column) =>
        Scheme.Of(list.Heading(column))
        ?? (column != identifiers.Main && Vague.Has(list.Heading(column)) ? new(list.Heading(column), SchemeKind.Name) : Scheme.Unknown);

    /// <summary>Null for a placeholder. NA is also a bank's ticker, so it counts if it has a price or nothing else names the row.</summary>
    public string? Text(Position position, int column)
    {
        Cell cell = position.Row[column];
        bool isTicker = !cell.IsBlank && priced.Contains(cell.Text) || identifiers.Columns.Length == 1 && cell.Text == "NA";
        return Identifier.IsPlaceholder(cell) && !isTicker ? null : cell.Text;
    }

    /// <summary>A code with two names on one date is a placeholder, or a second listing's.</summary>
    private void LearnNames(List<Position> positions, int column)
    {
        var uses = positions
            .Where(position => !position.IsOption && Text(position, identifiers.Main) is not null && Text(position, column) is not null)
            .GroupBy(position => position.Row[column].Text, position => (position.Date, Name: position.Row[identifiers.Main].Text));
        foreach (var code in uses.Where(code => code.Distinct().CountBy(use => use.Date).All(date => date.Value == 1)))
        {
            namesByCode[(column, code.Key)] = [.. code.OrderBy(use => use.Date).Select(use => use.Name).Distinct()];
        }
    }

    private Position Named(Position position, IdentifierColumns own, IdentifierColumns all)
    {
        if (Text(position, identifiers.Main) is not { } written)
        {
            IEnumerable<string> others = identifiers.Columns.Select(column => Text(position, column)).OfType<string>();
            return position with { Asset = LastName(position) ?? others.FirstOrDefault(""), Identifiers = all };
        }

        // The prices may know a name that would pass for a placeholder, or know it without its field. It needs no other then.
        string name = AsPriced(written, priced);
        bool keepsName = identifiers.IsChosenByUser || priced.Contains(name);
        bool standsAlone = name != written || position.Row[identifiers.Main].IsMissing;
        return position with { Asset = keepsName ? name : LastName(position) ?? name, Identifiers = standsAlone ? null : own };
    }

    /// <summary>The same security may have its ticker in another row, or the ticker that it took later.</summary>
    private string? LastName(Position position) =>
        Codes.SelectMany(column => namesByCode.GetValueOrDefault((column, position.Row[column].Text), [])).LastOrDefault();

    private void NoteNames(List<Position> positions)
    {
        string[] borrowed = [.. positions
            .Where(position => !position.IsOption && position.Asset != position.Row[identifiers.Main].Text)
            .Select(position => position.Asset)
            .Distinct()];
        if (borrowed.Length > 0)
        {
            list.Table.Note(
                $"assets are named by {Phrase.Quote(MainHeading)}, or by another identifier where that is empty or has changed: " +
                $"{Phrase.Names(borrowed)}.");
        }
        else if (identifiers.Columns.Length > 1 && !list.SectionOf[0].Grid.IsFiling)
        {
            list.Table.Note($"assets are named by {Phrase.Quote(MainHeading)}.");
        }
    }
}
