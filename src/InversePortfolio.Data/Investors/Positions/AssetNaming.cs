namespace InversePortfolio.Data;

/// <summary>Gives each position one name from its several identifiers: the same for one security, and different for two.</summary>
internal sealed class AssetNaming(PositionList list)
{
    /// <summary>The latest name that each lasting code has had.</summary>
    private readonly Dictionary<(Column Column, string Code), string> lastNames = [];

    /// <summary>Words that stand for several assets in place of a code.</summary>
    private readonly HashSet<string> fillers = [];

    /// <summary>The columns that identify exactly one security.</summary>
    public Column[] Codes { get; } = Array.FindAll(
        list.Identifiers, column => column.Is(Words.Code) || column.Scheme?.Kind == SchemeKind.Code);

    /// <summary>A name as the prices have it. R passes headings such as <c>SPY.Adjusted</c> on from prices to weights.</summary>
    public static string AsPriced(string name, IReadOnlySet<string> priced) =>
        priced.Count > 0 && !priced.Contains(name) && CompoundHeading.Parse(name) is { } heading && priced.Contains(heading.Asset)
            ? heading.Asset
            : name;

    /// <summary>Options stay without a name.</summary>
    public void Name()
    {
        Column main = list.Main;
        List<Position> held = list.Positions.FindAll(position => !position.IsOption);
        fillers.UnionWith(held.Where(row => main.Scheme?.Kind == SchemeKind.Code && MayBeFiller(row[main].Text))
            .GroupBy(row => (row[main].Text, row.Date), row => row.Row)
            .Where(rows => !main.IsNamed(list.Names.Asset) && list.Identifiers.Any(other => other.VariesIn(rows)))
            .Select(rows => rows.Key.Text));
        Array.ForEach(Array.FindAll(Codes, column => column != main && column.Is(Words.LastingCode)), column => LearnNames(held, column));

        // An asset that the user's column, or its class, names is a sum of securities whose own names are not its.
        bool isSum = main.IsNamed(list.Names.Asset) || main.Is(Words.AssetClass);
        IdentifierColumns all = ColumnsOf(list.Identifiers), own = isSum ? ColumnsOf([main]) : all;
        held.ForEach(position => Name(position, own, all));
        Column? standIn = list.Table.Free.FirstOrDefault(other => other.IsWorded && other.Texts.Length > main.Texts.Length);
        UnnamedRows.Settle(list.Positions, list.Log, standIn);
        if (list.Identifiers.Length > 1)
        {
            string[] borrowed = [.. held.Where(row => row.Asset != row[main].Text).Select(row => row.Asset).Except([""])];
            string others = $", or by another identifier where that is empty or has changed: {Phrase.Names(borrowed)}";
            list.Log.Note(NoteKind.Naming, $"assets are named by {main}{(borrowed.Length > 0 ? others : "")}.");
        }

        if (!isSum && !main.Is(Words.Code))
        {
            new SharedTickers(list, this).KeepApart();
        }
    }

    /// <summary>A further 'id' or 'description' may be anything, so it matches only the very same name.</summary>
    public IdentifierColumns ColumnsOf(IEnumerable<Column> columns) =>
        new(list.Table, columns, column => column != list.Main && column.Is(Words.Vague) ? new(column.Heading, SchemeKind.Name) : null);

    /// <summary>Null for a placeholder. NA is also a bank's ticker, so it counts if it has a price or nothing else names the row.</summary>
    public string? Text(Position position, Column column)
    {
        Cell cell = position[column];
        bool isFiller = Identifier.IsPlaceholder(cell) || column == list.Main && fillers.Contains(cell.Text);
        bool standsAlone = isFiller && list.Identifiers.Length == 1 && (cell.Text == "NA" || Words.NoIdentifier.Has(cell.Text));
        return !isFiller || standsAlone || !cell.IsBlank && list.Priced.Contains(cell.Text) ? cell.Text : null;
    }

    /// <summary>A word, or one digit over and over, as in <c>US0000000000</c>.</summary>
    private static bool MayBeFiller(string code) => code.Where(char.IsAsciiDigit).Distinct().Count() <= 1;

    /// <summary>A code with two names on one date is a placeholder, or a second listing's.</summary>
    private void LearnNames(List<Position> held, Column column)
    {
        var uses = held.Where(position => Text(position, list.Main) is not null && Text(position, column) is not null)
            .GroupBy(position => position[column].Text, position => (position.Date, Name: position[list.Main].Text));
        foreach (var code in uses.Where(code => code.Distinct().CountBy(use => use.Date).All(date => date.Value == 1)))
        {
            lastNames[(column, code.Key)] = code.OrderBy(use => use.Date).Select(use => use.Name).Distinct().Last();
        }
    }

    private void Name(Position position, IdentifierColumns own, IdentifierColumns all)
    {
        // The same security may have its ticker in another row, or the ticker that it took later.
        string? last = Codes.Select(code => lastNames.GetValueOrDefault((code, position[code].Text)))
            .LastOrDefault(name => name is not null);
        if (Text(position, list.Main) is not { } written)
        {
            position.Asset = last ?? list.Identifiers.Select(column => Text(position, column)).OfType<string>().FirstOrDefault("");
            position.Identifiers = all.In(position.Row).Where(identifier => !fillers.Contains(identifier.Text));
            return;
        }

        // The prices may know a name that would pass for a placeholder, or know it without its field. It needs no other then.
        string name = AsPriced(written, list.Priced);
        position.Asset = list.Main.IsNamed(list.Names.Asset) || list.Priced.Contains(name) ? name : last ?? name;
        position.Identifiers = name != written || Identifier.IsPlaceholder(position[list.Main]) ? [] : own.In(position.Row);
    }
}
