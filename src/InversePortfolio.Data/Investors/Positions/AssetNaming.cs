using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Gives each position one name from its several identifiers: the same for one security, and different for two.</summary>
internal sealed class AssetNaming(PositionList list, Identifiers identifiers, IReadOnlySet<string> priced)
{
    private readonly int[] codes = Array.FindAll(identifiers.Columns, column => Code.Has(list.Heading(column)));

    private string MainHeading => list.Heading(identifiers.Main);

    /// <summary>A name as the prices have it. R passes headings such as <c>SPY.Adjusted</c> on from prices to weights.</summary>
    public static string AsPriced(string name, IReadOnlySet<string> priced) =>
        priced.Count > 0 && !priced.Contains(name) && CompoundHeading.Parse(name) is { } heading && priced.Contains(heading.Asset)
            ? heading.Asset
            : name;

    public List<Position> Name(List<Position> positions)
    {
        ILookup<(int, string), string> namesByCode = NamesByCode(positions);
        positions = positions.ConvertAll(position => position.IsOption ? position : position with { Asset = NameOf(position, namesByCode) });

        string[] borrowed = [.. positions
            .Where(position => !position.IsOption && position.Asset != position.Row[identifiers.Main].Text)
            .Select(position => position.Asset)
            .Distinct()];
        if (identifiers.Columns.Length > 1 || borrowed.Length > 0)
        {
            list.Table.Note(
                $"assets are named by {Phrase.Quote(MainHeading)}" +
                (borrowed.Length > 0 ? $", or by another identifier where that is empty, has changed or has no price: {Phrase.Names(borrowed)}." : "."));
        }

        bool addsUp = identifiers.IsChosenByUser || Code.Has(MainHeading) || AssetClass.Has(MainHeading);
        return addsUp ? positions : WithNamesakesApart(positions);
    }

    /// <summary>Null for a placeholder. NA is also a bank's ticker, so it counts if it has a price or nothing else names the row.</summary>
    private string? Text(Position position, int column)
    {
        Cell cell = position.Row[column];
        bool absent = cell.IsBlank || cell.IsError || cell.Text.Length > 1 && cell.Text.All(digit => digit == '0')
            || cell.IsMissing && !priced.Contains(cell.Text) && (identifiers.Columns.Length > 1 || cell.Text != "NA");
        return absent ? null : cell.Text;
    }

    /// <summary>The names that each code has had, oldest first. A code with two on one date is a placeholder, or a second listing's.</summary>
    private ILookup<(int, string), string> NamesByCode(List<Position> positions) => positions
        .Where(position => !position.IsOption && Text(position, identifiers.Main) is not null)
        .SelectMany(position => codes.Select(column => (Column: column, Code: Text(position, column), Position: position)))
        .Where(use => use.Code is not null && use.Column != identifiers.Main && LastingCode.Has(list.Heading(use.Column)))
        .GroupBy(use => (use.Column, use.Code ?? ""), use => (use.Position.Date, Name: use.Position.Row[identifiers.Main].Text))
        .Where(uses => uses.Distinct().CountBy(use => use.Date).All(date => date.Value == 1))
        .SelectMany(uses => uses.OrderBy(use => use.Date).Select(use => use.Name).Distinct().Select(name => (uses.Key, Name: name)))
        .ToLookup(alias => alias.Key, alias => alias.Name);

    private string NameOf(Position position, ILookup<(int, string), string> namesByCode)
    {
        string? own = Text(position, identifiers.Main);
        if (own is not null && (identifiers.IsChosenByUser || priced.Contains(AsPriced(own, priced))))
        {
            return AsPriced(own, priced);
        }

        // The same security may have its ticker in another row, or the ticker that it took later.
        string[] aliases = [.. codes.SelectMany(column => namesByCode[(column, Text(position, column) ?? "")]).Distinct(AssetNames.Comparer)];
        string[] others = [.. identifiers.Columns.Skip(1).Select(column => Text(position, column)).OfType<string>()];
        return (Array.FindAll(aliases, priced.Contains) is [string renamed] ? renamed : null)
            ?? Array.Find(others, priced.Contains)
            ?? aliases.LastOrDefault()
            ?? own
            ?? others.FirstOrDefault()
            ?? throw position.Fault("the asset's name is missing. Fill it in, or delete the row.");
    }

    /// <summary>A global fund holds two companies with one ticker. They are not lots of one, and neither can be given its prices.</summary>
    private List<Position> WithNamesakesApart(List<Position> positions)
    {
        int[] marks = codes.Length > 0 ? codes : [.. identifiers.Columns.Skip(1).Where(column => !Vague.Has(list.Heading(column)))];
        Dictionary<string, int> markOf = new(AssetNames.Comparer);
        foreach (var lots in positions.Where(position => !position.IsOption).GroupBy(position => (position.Investor, position.Date, position.Asset.ToUpperInvariant())))
        {
            foreach (int mark in marks.Where(column => lots.Select(lot => Text(lot, column)).OfType<string>().Distinct(AssetNames.Comparer).Skip(1).Any()))
            {
                markOf.TryAdd(lots.First().Asset, mark);
            }
        }

        if (markOf.Count == 0)
        {
            return positions;
        }

        positions = positions.ConvertAll(position => markOf.TryGetValue(position.Asset, out int mark) && Text(position, mark) is { } text
            ? position with { Asset = $"{position.Asset} ({text})" }
            : position);
        list.Table.Note(
            $"different securities share the {Phrase.Quote(MainHeading)} {Phrase.Names(markOf.Keys)}, so each is also named by its " +
            $"{Phrase.Quote(list.Heading(markOf.Values.First()))}, in brackets. To add them up, give {ColumnFlag.For("asset", MainHeading)}.");
        return positions;
    }
}
