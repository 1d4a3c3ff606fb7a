namespace InversePortfolio.Data;

/// <summary>Finds a ticker that stands for several securities, at one time or one after another.</summary>
internal sealed class SharedTickers(PositionList list, AssetNaming naming)
{
    // Of two securities with one ticker, the stock is this many times larger than its rights or the like, or held this much longer.
    private const double Larger = 20;
    private const double Longer = 3;

    /// <summary>The columns that can tell two securities apart.</summary>
    private readonly Column[] marks = naming.Codes.Length > 0
        ? naming.Codes
        : [.. list.Identifiers.Skip(1).Where(column => !column.Is(Words.Vague))];

    /// <summary>A global fund holds two companies with one ticker. They are not lots of one, and neither can be given its prices.</summary>
    public void KeepApart()
    {
        List<string> shared = [], passed = [];
        IdentifierColumns own = naming.ColumnsOf(marks);
        var assets = list.Positions.Where(position => marks.Length > 0 && !position.IsOption)
            .GroupBy(position => position.Asset, AssetNames.Comparer);
        foreach (IGrouping<string, Position> asset in assets.Where(rows => marks.Any(mark => Differ(rows, mark))))
        {
            passed.AddRange(Handovers([.. asset.OrderBy(position => position.Date)]));
            var clashes = asset.GroupBy(row => (row.Investor, row.Date)).Where(rows => marks.Any(mark => Differ(rows, mark))).ToArray();
            if (Array.Find(marks, column => clashes.Length > 0 && Differ(clashes[0], column)) is not { } mark)
            {
                continue;
            }

            HashSet<string?>? minor = Minor(asset, [.. clashes.SelectMany(rows => rows)], mark);
            foreach (Position position in asset.Where(row => naming.Text(row, mark) is { } text && minor?.Contains(text) != false))
            {
                (position.Asset, position.Identifiers) = ($"{position.Asset} ({position[mark].Text})", own.In(position.Row));
            }

            shared.Add(Phrase.Quote(asset.Key));
        }

        list.Log.Note(NoteKind.SharedTicker, shared, names =>
            $"different securities share the {list.Main} {names}, so each has its {marks[0]} in brackets, unless it is far the largest " +
            $"or the longest held. To add them up, give {ColumnFlag.For("asset", list.Main.Heading)}.");
        list.Log.Note(NoteKind.SharedTicker, passed, changes => $"{changes}. It is held throughout, so it stays one asset.");
    }

    /// <summary>The marks of all but the stock itself. Null if none stands out as that.</summary>
    private HashSet<string?>? Minor(IEnumerable<Position> all, Position[] clashing, Column mark)
    {
        ILookup<string?, Position> rivals = clashing.ToLookup(row => naming.Text(row, mark));
        ILookup<string?, DateOnly> dates = all.ToLookup(row => naming.Text(row, mark), row => row.Date);
        return AllButOne(text => Position.Size(rivals[text]), Larger) ?? AllButOne(text => dates[text].Distinct().Count(), Longer);

        HashSet<string?>? AllButOne(Func<string?, double> size, double times)
        {
            string?[] sorted = [.. rivals.Select(rows => rows.Key).OrderByDescending(size)];
            return size(sorted[0]) >= times * sorted.Skip(1).Sum(size) ? [.. sorted.Skip(1)] : null;
        }
    }

    private bool Differ(IEnumerable<Position> rows, Column column) =>
        rows.Select(row => naming.Text(row, column)).OfType<string>().Distinct(AssetNames.Comparer).Skip(1).Any();

    /// <summary>A company that reorganises also gets a new name and code under its ticker, but is held straight through.</summary>
    private IEnumerable<string> Handovers(Position[] rows)
    {
        Column? company = Array.Find(list.Identifiers, column => column.Scheme?.Kind == SchemeKind.Name);
        Column? code = Array.Find(naming.Codes, column => column.Scheme?.Kind == SchemeKind.Code);
        if (code is null || list.Main.Scheme is { Kind: not SchemeKind.Ticker })
        {
            yield break;
        }

        var holders = rows.Where(row => naming.Text(row, code) is not null).GroupBy(row => row[code].Text).ToArray();
        foreach ((Position before, Position after) in holders.Zip(holders.Skip(1), (earlier, later) => (earlier.Last(), later.First())))
        {
            bool isOneCompany = Issuers(before).Intersect(Issuers(after)).Any()
                || company is not null && naming.Text(before, company) is not null && !Differ([before, after], company);
            string finding = $"{Phrase.Quote(before.Asset)} stands for {Described(before)} and then {Described(after)}";
            if (!isOneCompany && after.Date > before.Date.AddDays(370))
            {
                list.Log.Raise(
                    Doubt.SharedTickers, $"{finding}.", $"If they are two companies, give {ColumnFlag.Choices("asset", [code])}.");
            }
            else if (!isOneCompany && after.Date > before.Date)
            {
                yield return finding;
            }
        }

        IEnumerable<string> Issuers(Position row) =>
            new Identifier(code.Scheme!, row[code].Text).Keys().Select(key => key.Issuer ?? key.Text);
        string Described(Position row) =>
            row[code].Text + (company is not null && naming.Text(row, company) is { } name ? $" ({name})" : "");
    }
}
