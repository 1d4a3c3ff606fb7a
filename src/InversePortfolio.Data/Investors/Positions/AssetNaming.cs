using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Gives each position one name from its several identifiers: the same for one security, and different for two.</summary>
internal sealed class AssetNaming(PositionList list, Identifiers identifiers, IReadOnlySet<string> priced)
{
    private readonly int[] codes = Array.FindAll(identifiers.Columns, column => Code.Has(list.Heading(column)));

    /// <summary>The names that each lasting code has had, oldest first.</summary>
    private readonly Dictionary<(int Column, string Code), string[]> namesByCode = [];

    private string MainHeading => list.Heading(identifiers.Main);

    /// <summary>A name as the prices have it. R passes headings such as <c>SPY.Adjusted</c> on from prices to weights.</summary>
    public static string AsPriced(string name, IReadOnlySet<string> priced) =>
        priced.Count > 0 && !priced.Contains(name) && CompoundHeading.Parse(name) is { } heading && priced.Contains(heading.Asset)
            ? heading.Asset
            : name;

    /// <summary>Options stay without a name.</summary>
    public List<Position> Name(List<Position> positions)
    {
        foreach (int column in codes.Where(column => column != identifiers.Main && LastingCode.Has(list.Heading(column))))
        {
            LearnNames(positions, column);
        }

        positions = positions.ConvertAll(position => position.IsOption ? position : position with { Asset = NameOf(position) });
        NoteNames(positions);
        bool addsUp = identifiers.IsChosenByUser || Code.Has(MainHeading) || AssetClass.Has(MainHeading);
        return addsUp ? positions : WithNamesakesApart(positions);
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
        string[] others = [.. identifiers.Columns.Skip(1).Select(column => Text(position, column)).OfType<string>()];
        return (Array.FindAll(aliases, priced.Contains) is [string renamed] ? renamed : null)
            ?? Array.Find(others, priced.Contains)
            ?? aliases.LastOrDefault()
            ?? own
            ?? others.FirstOrDefault()
            ?? throw position.Fault("the asset's name is missing. Fill it in, or delete the row.");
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
                $"assets are named by {Phrase.Quote(MainHeading)}, or by another identifier where that is empty, has changed or has no " +
                $"price: {Phrase.Names(borrowed)}.");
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
        var holdings = positions.Where(position => marks.Length > 0 && !position.IsOption)
            .GroupBy(position => (position.Investor, position.Date, position.Asset.ToUpperInvariant()));
        foreach (var rows in holdings.Where(rows => rows.Skip(1).Any()))
        {
            if (Array.FindAll(marks, mark => Differ(rows, mark)) is [int first, ..])
            {
                markOf.TryAdd(rows.First().Asset, first);
            }
        }

        if (markOf.Count == 0)
        {
            return positions;
        }

        list.Table.Note(
            $"different securities share the {Phrase.Quote(MainHeading)} {Phrase.Names(markOf.Keys)}, so each is also named by its " +
            $"{Phrase.Quote(list.Heading(markOf.Values.First()))}, in brackets. To add them up, give " +
            $"{ColumnFlag.For("asset", MainHeading)}.");
        return positions.ConvertAll(position => markOf.TryGetValue(position.Asset, out int mark) && Text(position, mark) is { } text
            ? position with { Asset = $"{position.Asset} ({text})" }
            : position);
    }

    private bool Differ(IEnumerable<Position> rows, int column) =>
        rows.Select(row => Text(row, column)).OfType<string>().Distinct(AssetNames.Comparer).Skip(1).Any();
}
