using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Chooses among a list's columns of numbers, from the plainest heading to the vaguest. Where two could serve, it asks.</summary>
internal sealed class AmountChooser(PositionList list, Filings filings)
{
    private readonly ILookup<Measure, int> columns =
        list.Numeric.Intersect(list.Free).ToLookup(column => Measures.Of(list.Heading(column)));
    private readonly CurrencyCheck currencies = new(list);

    private FileTable Table => list.Table;

    public AmountChoice Choose()
    {
        if (Table.Named(list.Names.Value) is { } value)
        {
            return new(value, Measures.Of(list.Heading(value)) is Measure.Weight or Measure.Share ? Measure.Weight : Measure.Value);
        }

        if (Table.Named(list.Names.Shares) is { } shares)
        {
            return SharesTimesPrice(shares);
        }

        int[] values = currencies.Prefer([.. columns[Measure.Value].Where(column => Measures.IsPlainValue(list.Heading(column)))]);
        if (OneOf(columns[Measure.Weight], Weight) is { } weight
            && !Array.Exists(values, money => HasGaps(weight, money) || filings.WeighEachApart(weight)))
        {
            return new(weight, Measure.Weight);
        }

        int? plain = OneOf(values, Value) ?? MoneyUnderAVagueHeading();
        if (plain is { } known && currencies.IsOneCurrency(known))
        {
            return new(known, columns[Measure.Value].Contains(known) || columns[Measure.Shares].Any() ? Measure.Value : Measure.Unknown);
        }

        if (plain is { } local && RateToBase.Best(Table.Header, list.Numeric) is { } rate)
        {
            return new(local, Measure.Shares, rate);
        }

        if (OneOf(columns[Measure.Share], WeightWord) is { } share)
        {
            return new(share, Measure.Share);
        }

        if ((plain ?? OneOf(currencies.Prefer([.. columns[Measure.Value].Where(CouldBeEachRowsValue)]), Value)) is { } found)
        {
            currencies.Require(found);
            return new(found, Measure.Value);
        }

        if (columns[Measure.MoneyOrShares].Any())
        {
            throw MoneyOrSharesInDoubt(columns[Measure.MoneyOrShares].First());
        }

        return OneOf(columns[Measure.Shares], SharesWord) is { } count ? SharesTimesPrice(count) : OnlyColumnLeft();
    }

    private static double[] Proportions(Row[] rows, int column)
    {
        double[] amounts = Array.ConvertAll(rows, row => Measures.Roughly(row[column]));
        double total = amounts.Sum(Math.Abs);
        return total == 0 ? amounts : Array.ConvertAll(amounts, amount => amount / total);
    }

    /// <summary>The best named. Columns named as well as each other must be in proportion, as one value in two currencies is.</summary>
    private int? OneOf(IEnumerable<int> candidates, Headings names)
    {
        int[] tied = [.. candidates.GroupBy(column => (uint)names.Rank(list.Heading(column))).MinBy(alike => alike.Key) ?? candidates];
        if (tied.Skip(1).All(column => IsProportional(column, tied[0])))
        {
            return tied.Length > 0 ? tied[0] : null;
        }

        string[] headings = Array.ConvertAll(tied, list.Heading);
        string role = Measures.Of(headings[0]) == Measure.Shares ? "shares" : "value";
        string advice = AssetNames.FirstRepeated(headings) is null
            ? $"Say which with {ColumnFlag.Choices(role, headings)}."
            : "Rename or delete one.";
        throw Table.Fault($"{Phrase.Names(headings)} could each be the holding, and they differ. {advice}");
    }

    private bool IsProportional(int one, int other) => list.Portfolios.All(rows =>
        Proportions(rows, one).Zip(Proportions(rows, other)).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-4));

    /// <summary>Funds write small weights as "&lt;0.01%", and give none for cash.</summary>
    private bool HasGaps(int weight, int money) =>
        list.Rows.Any(row => row[weight].Text is "" or ['<', ..] && Measures.Roughly(row[money]) != 0 && !Subtotals.HasLabel(row));

    /// <summary>'Portfolio Value' is the same in every row, and 'Collateral Value' has nothing to do with shares times price.</summary>
    private bool CouldBeEachRowsValue(int column)
    {
        bool varies = list.Portfolios.Any(rows => rows.DistinctBy(row => row[column].Text).Skip(1).Any());
        if (columns[Measure.Shares].ToArray() is not [int shares, ..] || columns[Measure.Price].ToArray() is not [int price, ..])
        {
            return varies;
        }

        return varies && Median.Of(list.Rows.Select(row => Measures.PerSharesTimesPrice(row, column, shares, price)).Where(double.IsFinite))
            is > 0.99 and < 1.01;
    }

    /// <summary>'Amount' or 'Position', unless anything suggests that it counts shares.</summary>
    private int? MoneyUnderAVagueHeading()
    {
        if (OneOf(currencies.Prefer([.. columns[Measure.MoneyOrShares]]), MoneyOrShares) is not { } column)
        {
            return null;
        }

        string heading = list.Heading(column);
        bool isMarked = Currencies.NamedIn(heading) is not null || Table.Options.HoldingsAs is not null
            || list.Rows.Any(row => Numeral.Parse(row[column]) is { IsPercent: true } or { Currency.Length: > 0 });
        if (isMarked || list.IsWhole(column))
        {
            return column;
        }

        bool isAmount = Headings.Fold(heading) == "amount";
        bool valueIsElsewhere = columns[Measure.Value].Any(CouldBeEachRowsValue);
        bool sharesAreElsewhere = columns[Measure.Shares].Any() || isAmount && columns[Measure.MoneyOrShares].Count() > 1;
        bool hasPrice = columns[Measure.Price].Any() || Table.Named(list.Names.Price) is not null;
        bool mayCount = list.Rows.All(row => double.IsInteger(Measures.Roughly(row[column])))
            && (Headings.Fold(heading) is "position" or "size" || columns[Measure.Unknown].Any(other => IsLargerMeasure(other, column)));
        return !valueIsElsewhere && (sharesAreElsewhere || !hasPrice && !mayCount) ? column : null;
    }

    // Shares are worth more than 1 each, so a larger number that is not understood may be their value.
    private bool IsLargerMeasure(int other, int column) => !Headings.Label.Has(list.Heading(other)) && !Investor.Has(list.Heading(other))
        && !DateChoice.SoundsLikeDate(list.Heading(other))
        && list.Rows.All(row => Math.Abs(Measures.Roughly(row[other])) >= Math.Abs(Measures.Roughly(row[column])));

    private InputException MoneyOrSharesInDoubt(int column)
    {
        string heading = list.Heading(column);
        IEnumerable<int> values = columns[Measure.Unknown].Where(other => IsLargerMeasure(other, column)).Prepend(column);
        string flags = string.Join(" or ", values.Select(value => ColumnFlag.For("value", list.Heading(value))));
        return Table.Fault(
            $"{Phrase.Quote(heading)} could be an amount of money or a number of shares. Say what the holding is with " +
            $"{flags} or, with a column of prices, {ColumnFlag.Choices("shares", [heading])}.");
    }

    private AmountChoice SharesTimesPrice(int shares)
    {
        if (Table.Named(list.Names.Price) is { } named)
        {
            return new(shares, Measure.Shares, named);
        }

        int[] prices = currencies.Prefer([.. columns[Measure.Price]]);
        if (prices is not [int price])
        {
            throw Table.Fault(prices.Length == 0
                ? $"numbers of shares are not weights, and there is no price beside {Phrase.Quote(list.Heading(shares))}. Add a column " +
                    $"'price' or 'value', or name one with {ColumnFlag.For("price", "NAME")} or {ColumnFlag.Choices("value", [])}."
                : $"there are several prices. Say which the shares are worth with " +
                    $"{ColumnFlag.Choices("price", prices.Select(list.Heading))}.");
        }

        currencies.Require(price, "price");
        RequireOnePricePerUnit(shares, price);
        return new(shares, Measure.Shares, price);
    }

    /// <summary>A bond's price is per hundred of its face value, and a future's per point.</summary>
    private void RequireOnePricePerUnit(int shares, int price)
    {
        string[] kinds = [.. list.Worded.Intersect(list.Free).SelectMany(list.Texts)];
        bool hasBonds = FaceWord.IsMentionedIn(list.Heading(shares)) || Array.Exists(kinds, FaceWord.IsMentionedIn);
        bool hasMultiplier = Multiplier.Best(Table.Header, Table.Columns) is { } multiplier
            ? list.Rows.Any(row => Measures.Roughly(row[multiplier]) is not (0 or 1))
            : Array.Exists(kinds, FutureKind.Has);
        if (hasBonds || hasMultiplier)
        {
            throw Table.Fault(
                $"{Phrase.Quote(list.Heading(shares))} times {Phrase.Quote(list.Heading(price))} is not the value of " +
                $"{(hasBonds ? "a bond that is priced per hundred" : "a contract with a multiplier")}. Add a column 'value' or, if every " +
                $"price is that of one unit, confirm it with {ColumnFlag.Choices("price", [list.Heading(price)])}.");
        }
    }

    private AmountChoice OnlyColumnLeft()
    {
        int[] left = [.. columns.Where(alike => alike.Key != Measure.Price).SelectMany(alike => alike).Order()
            .Where(column => !Investor.Has(list.Heading(column)))];
        if (left is [int only] && !NeverHeldWord.IsMentionedIn(list.Heading(only)) && !columns[Measure.Price].Any())
        {
            currencies.Require(only);
            return new(only, Measure.Unknown);
        }

        string wide = left.Length > 1 && list.Worded is [int names] && !TickerOrCode.Has(list.Heading(names))
            ? $" If each column is an asset, give {ColumnFlag.For("investor", list.Heading(names))}."
            : "";
        throw Table.Fault(
            $"cannot tell which of {Phrase.Names(Table.Columns.Select(list.Heading))} holds the weights or values. Say which with " +
            $"{ColumnFlag.Choices("value", left.Select(list.Heading))}.{wide}");
    }
}
