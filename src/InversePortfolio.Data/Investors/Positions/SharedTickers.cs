namespace InversePortfolio.Data;

/// <summary>Finds a ticker that stands for several securities, at one time or one after another.</summary>
internal sealed class SharedTickers(PositionList list, Identifiers identifiers, AssetNaming naming)
{
    // Of two securities with one ticker, one that is this many times larger is the stock, and the other its rights or the like.
    private const double Dominance = 20;

    private readonly int[] companies = Array.FindAll(identifiers.Columns, column => naming.SchemeOf(column).Kind == SchemeKind.Name);

    /// <summary>The columns that can tell two securities apart.</summary>
    private readonly int[] marks = naming.Codes.Length > 0
        ? naming.Codes
        : [.. identifiers.Columns.Skip(1).Where(column => !PositionHeadings.Vague.Has(list.Heading(column)))];

    /// <summary>A global fund holds two companies with one ticker. They are not lots of one, and neither can be given its prices.</summary>
    public List<Position> KeepApart(List<Position> positions)
    {
        NotePassedOn(positions);
        Dictionary<string, Clash> clashes = positions
            .Where(position => marks.Length > 0 && !position.IsOption)
            .GroupBy(position => (position.Investor, position.Date, position.Asset.ToUpperInvariant()))
            .Where(rows => rows.Skip(1).Any() && Array.Exists(marks, mark => Differ(rows, mark)))
            .GroupBy(rows => rows.First().Asset, AssetNames.Comparer)
            .ToDictionary(dates => dates.Key, ClashOn, AssetNames.Comparer);
        if (clashes.Count == 0)
        {
            return positions;
        }

        string heading = list.Heading(identifiers.Main);
        string exception = clashes.Values.Any(clash => clash.Minor is not null) ? ", unless it is far the largest" : "";
        list.Table.Note(
            $"different securities share the {Phrase.Quote(heading)} {Phrase.Names(clashes.Keys)}, so each is also named by its " +
            $"{Phrase.Quote(list.Heading(clashes.Values.First().Mark))}, in brackets{exception}. To add them up, give " +
            $"{ColumnFlag.For("asset", heading)}.");
        IdentifierColumns own = naming.ColumnsOf(marks);
        return positions.ConvertAll(Marked);

        Position Marked(Position position) =>
            clashes.TryGetValue(position.Asset, out Clash? clash)
            && naming.Text(position, clash.Mark) is { } text
            && (clash.Minor is null || clash.Minor.Contains(text))
                ? position with { Asset = $"{position.Asset} ({text})", Identifiers = own }
                : position;
    }

    private Clash ClashOn(IEnumerable<IEnumerable<Position>> dates)
    {
        int mark = Array.Find(marks, column => Differ(dates.First(), column));
        IGrouping<string?, Position>[] securities =
            [.. dates.SelectMany(rows => rows).GroupBy(row => naming.Text(row, mark)).OrderByDescending(Position.Size)];
        bool hasMain = Position.Size(securities[0]) >= Dominance * securities.Skip(1).Sum(Position.Size);
        return new(mark, hasMain ? [.. securities.Skip(1).Select(security => security.Key)] : null);
    }

    private bool Differ(IEnumerable<Position> rows, int column) =>
        rows.Select(row => naming.Text(row, column)).OfType<string>().Distinct(AssetNames.Comparer).Skip(1).Any();

    /// <summary>Only a note, since a company that reorganises also gets a new name and code under its old ticker.</summary>
    private void NotePassedOn(List<Position> positions)
    {
        int[] codes = Array.FindAll(naming.Codes, column => naming.SchemeOf(column).Kind == SchemeKind.Code);
        if (naming.SchemeOf(identifiers.Main).Kind != SchemeKind.Ticker || codes is not [int code, ..])
        {
            return;
        }

        string[] passed = [..
            from position in positions
            where !position.IsOption && !Identifier.IsPlaceholder(position.Row[code])
            group position by position.Asset into asset
            let first = asset.First().Row[code].Text
            where asset.Any(position => position.Row[code].Text != first)
            let holders = asset.OrderBy(position => position.Date).GroupBy(position => position.Row[code].Text).ToArray()
            from pair in holders.Zip(holders.Skip(1), (earlier, later) => (Before: earlier.Last(), After: later.First()))
            where pair.Before.Date < pair.After.Date && !ShareAnIssuer(pair.Before, pair.After, code)
            select $"{Phrase.Quote(asset.Key)} stands for {Described(pair.Before, code)} and then {Described(pair.After, code)}"];
        if (passed.Length > 0)
        {
            list.Table.Note(
                $"{Phrase.List(passed)}. If the ticker passed to another company, keep them apart with " +
                $"{ColumnFlag.Choices("asset", [list.Heading(code)])}.");
        }
    }

    private bool ShareAnIssuer(Position one, Position other, int code)
    {
        return Issuers(one).Intersect(Issuers(other)).Any()
            || Array.Exists(companies, company => naming.Text(one, company) is not null && !Differ([one, other], company));

        IEnumerable<string> Issuers(Position position) =>
            new Identifier(naming.SchemeOf(code), position.Row[code].Text).Keys().Select(key => key.Issuer ?? key.Text);
    }

    private string Described(Position position, int code) =>
        position.Row[code].Text + (companies is [int company, ..] && naming.Text(position, company) is { } name ? $" ({name})" : "");

    /// <param name="Mark">The column that tells the securities apart.</param>
    /// <param name="Minor">Where one is far the largest, the marks of the others.</param>
    private sealed record Clash(int Mark, HashSet<string?>? Minor);
}
