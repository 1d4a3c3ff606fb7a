using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Gives each position one name from its several identifiers: the same for one security, and different for two.</summary>
internal sealed class AssetNaming(PositionList list, Identifiers identifiers, IReadOnlySet<string> priced)
{
    // Rows without any name are left out up to this share of a date's holdings.
    private const double MostUnnamed = 0.001;

    // Of two securities with one ticker, one that is this many times larger is the stock, and the other its rights or the like.
    private const double Dominance = 20;

    private readonly int[] codes = Array.FindAll(
        identifiers.Columns, column => Code.Has(list.Heading(column)) || Scheme.Of(list.Heading(column))?.Kind == SchemeKind.Code);

    /// <summary>The names that each lasting code has had, oldest first.</summary>
    private readonly Dictionary<(int Column, string Code), string[]> namesByCode = [];

    private string MainHeading => list.Heading(identifiers.Main);

    /// <summary>A name as the prices have it. R passes headings such as <c>SPY.Adjusted</c> on from prices to weights.</summary>
    public static string AsPriced(string name, IReadOnlySet<string> priced) =>
        priced.Count > 0 && !priced.Contains(name) && CompoundHeading.Parse(name) is { } heading && priced.Contains(heading.Asset)
            ? heading.Asset
            : name;

    /// <summary>All that the positions' rows call their assets.</summary>
    public static Aliases AliasesOf(IEnumerable<Position> positions) => Aliases.Seen(
        from position in positions
        where position.Identifiers is not null
        from identifier in position.Identifiers?.In(position.Row) ?? []
        select (position.Asset, identifier, position.Date));

    /// <summary>Options stay without a name.</summary>
    public List<Position> Name(List<Position> positions)
    {
        foreach (int column in codes.Where(column => column != identifiers.Main && LastingCode.Has(list.Heading(column))))
        {
            LearnNames(positions, column);
        }

        positions = WithoutUnnamed(positions.ConvertAll(position => position.IsOption ? position : position with { Asset = NameOf(position) }));
        NoteNames(positions);
        IdentifierColumns own = ColumnsOf([identifiers.Main]), all = ColumnsOf(identifiers.Columns);

        // An asset that the user's column, or its class, names is a sum of securities whose own names are not its.
        bool isSum = identifiers.IsChosenByUser || AssetClass.Has(MainHeading);
        positions = positions.ConvertAll(position => position.IsOption || position.Asset != position.Row[identifiers.Main].Text && HasOwnPrices(position)
            ? position
            : position with { Identifiers = isSum && Text(position, identifiers.Main) is not null ? own : all });
        NotePassedTickers(positions);
        bool addsUp = identifiers.IsChosenByUser || Code.Has(MainHeading) || AssetClass.Has(MainHeading);
        return addsUp ? positions : WithNamesakesApart(positions);
    }

    private IdentifierColumns ColumnsOf(IEnumerable<int> columns) => new(list.Table, columns.Select(column => (column, SchemeOf(column))));

    // A further 'id' or 'description' may be anything, so it matches only the very same name.
    private Scheme SchemeOf(int column) =>
        Scheme.Of(list.Heading(column))
        ?? (column != identifiers.Main && Vague.Has(list.Heading(column)) ? new(list.Heading(column), SchemeKind.Name) : Scheme.Unknown);

    /// <summary>Whether the name was taken from a heading such as <c>SPY.Adjusted</c>, and so needs no other.</summary>
    private bool HasOwnPrices(Position position) => AsPriced(position.Row[identifiers.Main].Text, priced) == position.Asset;

    private List<Position> WithoutUnnamed(List<Position> positions)
    {
        List<Position> unnamed = positions.FindAll(IsUnnamed);
        if (unnamed.Count == 0)
        {
            return positions;
        }

        if (list.Table.Options.Unpriced == UnpricedPolicy.SetAside)
        {
            return positions.ConvertAll(position => IsUnnamed(position) ? position with { Asset = "(no name)" } : position);
        }

        (Position First, double Share) largest = positions.GroupBy(position => (position.Investor, position.Date))
            .Where(rows => rows.Any(IsUnnamed))
            .Select(rows => (rows.First(IsUnnamed), Size(rows.Where(IsUnnamed)) / Size(rows)))
            .MaxBy(date => date.Item2);
        if (largest.Share > MostUnnamed)
        {
            throw largest.First.Fault(
                $"the asset's name is missing, for {Phrase.Percent(largest.Share)} of that date's holdings. Fill it in, delete the row, " +
                "or give recover --unpriced set-aside (ReadOptions.Unpriced).");
        }

        list.Table.Note(
            $"left out what has no name, at most {Phrase.Percent(largest.Share)} of a date's holdings: " +
            $"{Phrase.List(unnamed.Select(position => position.Row.Place))}.");
        return positions.FindAll(position => !IsUnnamed(position));

        static bool IsUnnamed(Position position) => position is { IsOption: false, Asset: "" };
    }

    private static double Size(IEnumerable<Position> rows) => rows.Sum(position => Math.Abs(position.Amount));

    /// <summary>A merger may change a stock's issuer too, so this is no proof of another company.</summary>
    private void NotePassedTickers(List<Position> positions)
    {
        if (SchemeOf(identifiers.Main).Kind != SchemeKind.Ticker || Array.FindIndex(codes, code => SchemeOf(code).Kind == SchemeKind.Code) is not (int at and >= 0))
        {
            return;
        }

        int code = codes[at];
        int[] names = Array.FindAll(identifiers.Columns, column => SchemeOf(column).Kind == SchemeKind.Name);
        string[] passed = [..
            from position in positions
            where !position.IsOption && !Identifier.IsPlaceholder(position.Row[code])
            group position by position.Asset into asset
            let holders = asset.OrderBy(position => position.Date).GroupBy(position => position.Row[code].Text).Select(Enumerable.ToArray).ToArray()
            from pair in holders.Zip(holders.Skip(1))
            where pair.First[^1].Date < pair.Second[0].Date && !ShareAnIssuer(pair.First[0], pair.Second[0])
            select $"{Phrase.Quote(asset.Key)} stands for {Described(pair.First[^1])} and then {Described(pair.Second[0])}"];
        if (passed.Length > 0)
        {
            list.Table.Note(
                $"{Phrase.List(passed)}. If the ticker passed to another company, keep them apart with {ColumnFlag.Choices("asset", [list.Heading(code)])}.");
        }

        bool ShareAnIssuer(Position one, Position other) =>
            Issuers(one).Intersect(Issuers(other)).Any() || Array.Exists(names, name => Text(one, name) is { } text && AssetNames.Comparer.Equals(text, Text(other, name)));

        IEnumerable<string> Issuers(Position position) =>
            new Identifier(SchemeOf(code), position.Row[code].Text).Keys().Select(key => key.Issuer ?? key.Text);

        string Described(Position position) =>
            position.Row[code].Text + (names is [int name, ..] && Text(position, name) is { } company ? $" ({company})" : "");
    }

    /// <summary>Null for a placeholder. NA is also a bank's ticker, so it counts if it has a price or nothing else names the row.</summary>
    private string? Text(Position position, int column)
    {
        Cell cell = position.Row[column];
        bool isFiller = cell.Text.Length > 1 && cell.Text.All(letter => letter is '0' or '-');
        bool isTicker = priced.Contains(cell.Text) || identifiers.Columns.Length == 1 && cell.Text == "NA";
        return cell.IsBlank || cell.IsError || isFiller || cell.IsMissing && !isTicker ? null : cell.Text;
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

    /// <summary>Empty if the row has none.</summary>
    private string NameOf(Position position)
    {
        string? own = Text(position, identifiers.Main) is { } written ? AsPriced(written, priced) : null;
        if (own is not null && (identifiers.IsChosenByUser || identifiers.Columns.Length == 1 || priced.Contains(own)))
        {
            return own;
        }

        // The same security may have its ticker in another row, or the ticker that it took later.
        string[] aliases = [.. codes
            .SelectMany(column => namesByCode.GetValueOrDefault((column, position.Row[column].Text), []))
            .Distinct(AssetNames.Comparer)];
        return aliases.LastOrDefault() ?? own ?? identifiers.Columns.Select(column => Text(position, column)).OfType<string>().FirstOrDefault("");
    }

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
        else if (identifiers.Columns.Length > 1)
        {
            list.Table.Note($"assets are named by {Phrase.Quote(MainHeading)}.");
        }
    }

    /// <summary>A global fund holds two companies with one ticker. They are not lots of one, and neither can be given its prices.</summary>
    private List<Position> WithNamesakesApart(List<Position> positions)
    {
        IEnumerable<int> names = identifiers.Columns.Skip(1).Where(column => !Vague.Has(list.Heading(column)));
        int[] marks = codes.Length > 0 ? codes : [.. names];
        Dictionary<string, int> markOf = new(AssetNames.Comparer);
        List<Position> clashing = [];
        var holdings = positions.Where(position => marks.Length > 0 && !position.IsOption)
            .GroupBy(position => (position.Investor, position.Date, position.Asset.ToUpperInvariant()));
        foreach (var rows in holdings.Where(rows => rows.Skip(1).Any()))
        {
            if (Array.FindAll(marks, mark => Differ(rows, mark)) is [int first, ..])
            {
                markOf.TryAdd(rows.First().Asset, first);
                clashing.AddRange(rows);
            }
        }

        if (markOf.Count == 0)
        {
            return positions;
        }

        // Where one is far the largest, only the others are marked.
        Dictionary<string, HashSet<string?>> minor = new(AssetNames.Comparer);
        foreach (IGrouping<string, Position> asset in clashing.GroupBy(position => position.Asset, AssetNames.Comparer))
        {
            IGrouping<string?, Position>[] securities = [.. asset.GroupBy(row => Text(row, markOf[asset.Key])).OrderByDescending(Size)];
            if (Size(securities[0]) >= Dominance * securities.Skip(1).Sum(Size))
            {
                minor[asset.Key] = [.. securities.Skip(1).Select(security => security.Key)];
            }
        }

        list.Table.Note(
            $"different securities share the {Phrase.Quote(MainHeading)} {Phrase.Names(markOf.Keys)}, so each is also named by its " +
            $"{Phrase.Quote(list.Heading(markOf.Values.First()))}, in brackets{(minor.Count > 0 ? ", unless it is far the largest" : "")}. " +
            $"To add them up, give {ColumnFlag.For("asset", MainHeading)}.");
        IdentifierColumns own = ColumnsOf(marks);
        return positions.ConvertAll(position =>
            markOf.TryGetValue(position.Asset, out int mark) && Text(position, mark) is { } text && minor.GetValueOrDefault(position.Asset)?.Contains(text) != false
                ? position with { Asset = $"{position.Asset} ({text})", Identifiers = own }
                : position);
    }

    private bool Differ(IEnumerable<Position> rows, int column) =>
        rows.Select(row => Text(row, column)).OfType<string>().Distinct(AssetNames.Comparer).Skip(1).Any();
}
