using System.Text.RegularExpressions;
using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Finds the rows that are not plain holdings of the asset that they name: trades, short sales, options and futures.</summary>
internal static partial class Instruments
{
    // The exchanges' code, and two brokers' forms of it: AAPL230120C00150000, -AAPL230120C150 and AAPL 01/20/2023 150.00 C.
    [GeneratedRegex(@"^-?[A-Z.]{1,6}[0-9]? *([0-9]{6}[CP][0-9.]+|[0-9]{2}/[0-9]{2}/[0-9]{2,4} [CP]? ?[0-9.]+( [CP])?)$")]
    private static partial Regex OptionSymbol { get; }

    /// <summary>Refuses a list of purchases and sales, by the words in any column or by headings that only trades have.</summary>
    public static void RefuseTrades(Listing list)
    {
        if (list.Free.Any(column => Measures.Of(list.Heading(column)) is Measure.Weight or Measure.Share))
        {
            return;
        }

        foreach (int column in list.Free.Where(column => !OpinionWord.IsMentionedIn(list.Heading(column))))
        {
            string heading = list.Heading(column);
            string[] texts = list.Worded.Contains(column) ? list.Texts(column) : [];
            bool lettered = texts.Length > 0 && texts.Contains("B") && Array.TrueForAll(texts, text => text is "B" or "S");
            string? word = Array.Find(texts, text => Headings.Words(text).Take(2).Any(TradeWord.Has));
            if (word is not null || lettered || TradeColumn.Has(heading))
            {
                throw list.Table.Fault(
                    $"these are trades, not positions, since {(word is null ? "there is a column" : $"{Phrase.Quote(word)} stands under")} " +
                    $"{Phrase.Quote(heading)}. Give what was held on each date. If each row is the whole position after a trade, " +
                    $"give {ColumnFlag.Choices("ignore", [heading])}.");
            }
        }
    }

    /// <summary>Amounts of money, one on each date, are no portfolios.</summary>
    public static void RefuseLoneRows(IReadOnlyList<Position> positions, int? dateColumn)
    {
        Listing list = positions[0].List;
        int[] counts = [.. positions.CountBy(position => position.Date).Select(date => date.Value)];
        bool scattered = counts.Length > 2 && 2 * counts.Count(count => count == 1) > counts.Length
            && positions.DistinctBy(position => position.Asset).Count() > 1;
        if (scattered && dateColumn is { } column && list.Names.Date is null && !Position.AreWhole(positions, position => position.Date))
        {
            throw list.Table.Fault(
                "most dates have a single row, so these look like trades or purchases, not positions. Give all that was held on each " +
                $"date. If that is what the rows are, confirm it with {ColumnFlag.Choices("date", [list.Heading(column)])}.");
        }
    }

    /// <summary>Gives short positions their sign, marks options, and leaves out futures, which have exposure but no value.</summary>
    public static List<Position> Classify(List<Position> positions, Identifiers identifiers)
    {
        Listing list = positions[0].List;
        int[] kinds = [.. list.Worded.Intersect(list.Free).Where(column => !OpinionWord.IsMentionedIn(list.Heading(column)))];
        int[] rights = Array.FindAll(kinds, column => RightColumn.Has(list.Heading(column)));
        ILookup<string, int> OfKind(Headings kind) =>
            kinds.SelectMany(column => list.Texts(column).Where(kind.Has).Select(text => (text, column))).ToLookup(pair => pair.text, pair => pair.column, AssetNames.Comparer);
        ILookup<string, int> options = OfKind(OptionKind), futures = OfKind(FutureKind);
        list.Use([.. rights, .. options.SelectMany(columns => columns)]);

        Position[] exposures = [.. positions.Where(position => position.Amount == 0 && Says(position, futures))];
        if (exposures.Length > 0 && exposures.Length < positions.Count)
        {
            string[] names = [.. exposures.Select(position => position.Row[identifiers.Main].Text).Distinct()];
            list.Table.Note($"left out futures, which have no value, so their exposure is not counted: {Phrase.Names(names)}.");
            positions = [.. positions.Except<Position>(exposures, ReferenceEqualityComparer.Instance)];
        }

        positions = positions.ConvertAll(position => IsOption(position) ? position with { IsOption = true } : position);
        return kinds.Aggregate(positions, WithShortSales);

        bool IsOption(Position position) => Says(position, options)
            || Array.Exists(rights, column => position.Row[column].Text is "P" or "C" or "p" or "c")
            || Array.Exists(identifiers.Columns, column => OptionSymbol.IsMatch(position.Row[column].Text));
    }

    private static bool Says(Position position, ILookup<string, int> columnsByWord) =>
        columnsByWord.Any(word => word.Any(column => AssetNames.Comparer.Equals(position.Row[column].Text, word.Key)));

    private static List<Position> WithShortSales(List<Position> positions, int column)
    {
        Listing list = positions[0].List;
        string heading = list.Heading(column);
        string[] words = [.. list.Texts(column).Select(Headings.Fold)];
        bool isSide = Array.TrueForAll(words, word => word is "long" or "short") || SideColumn.Has(heading) && Array.TrueForAll(words, word => word is "l" or "s");
        Position[] shorts = isSide ? [.. positions.Where(IsShort)] : [];
        if (shorts.Length == 0)
        {
            return positions;
        }

        list.Use([column]);
        if (Array.Find(shorts, position => position.Amount > 0) is not { } unsigned)
        {
            return positions;
        }

        if (!SideColumn.Has(heading) || Array.Exists(shorts, position => position.Amount < 0))
        {
            throw unsigned.Fault(
                column,
                "stands beside an amount above 0. If it is a short sale, give the amount a minus sign. If not, give " +
                $"{ColumnFlag.Choices("ignore", [heading])}.");
        }

        list.Table.Note($"counted {Phrase.Count(shorts.Length, "row")} marked short under {Phrase.Quote(heading)} as negative.");
        return positions.ConvertAll(position => IsShort(position) ? position with { Amount = -position.Amount } : position);

        bool IsShort(Position position) => Headings.Fold(position.Row[column].Text) is "short" or "s";
    }
}
