namespace InversePortfolio.Data;

/// <summary>Chooses among a list's columns of numbers, from the plainest heading to the vaguest. Where two could serve, it asks.</summary>
internal sealed class AmountChooser(PositionList list)
{
    private readonly FileTable table = list.Table;
    private readonly CurrencyCheck currencies = new(list);
    private readonly Column[] values = list.Measuring(Measure.Value);
    private readonly Column[] shares = list.Measuring(Measure.Shares);
    private readonly Column[] prices = list.Measuring(Measure.Price);
    private readonly Column[] vague = list.Measuring(Measure.MoneyOrShares);

    /// <summary>The amounts and what they are. For shares, also their price, and for a foreign currency's units its rate.</summary>
    public (Column Column, Measure Measure, Column? Price) Choose()
    {
        if (table.Named(list.Names.Value) is { } named)
        {
            return (named, named.Measure is Measure.Weight or Measure.Share ? Measure.Weight : Measure.Value, null);
        }

        if (table.Named(list.Names.Shares) is { } counts)
        {
            return (counts, Measure.Shares, PriceOf(counts));
        }

        Column[] plainValues = CurrencyCheck.Prefer(Array.FindAll(values, column => Measures.IsPlainValue(column.Heading)));
        if (OneOf(list.Measuring(Measure.Weight), Words.Weight) is { } weight && !plainValues.Any(money => IsBetter(money, weight)))
        {
            return (weight, Measure.Weight, null);
        }

        Column? plain = OneOf(plainValues, Words.Value) ?? MoneyUnderAVagueHeading();
        if (plain is not null && currencies.IsOneCurrency(plain))
        {
            return (plain, values.Contains(plain) || shares.Length > 0 ? Measure.Value : Measure.Unknown, null);
        }

        if (plain is not null && table.Best(Words.RateToBase) is { HasNumbers: true } rate)
        {
            return (plain, Measure.Shares, rate);
        }

        Column[] otherValues = CurrencyCheck.Prefer(Array.FindAll(values, CouldBeEachRowsValue));
        if (OneOf(list.Measuring(Measure.Share), Words.WeightWord) is { } share && !(otherValues is [Column only] && IsBetter(only, share)))
        {
            return (share, Measure.Share, null);
        }

        if ((plain ?? OneOf(otherValues, Words.Value)) is { } found)
        {
            return (currencies.Require(found), Measure.Value, null);
        }

        if (vague is [Column doubtful, ..])
        {
            throw list.Log.Fault(
                $"{doubtful} could be an amount of money or a number of shares. Say what the holding is with " +
                $"{ColumnFlag.Choices("value", [doubtful, .. LargerThan(doubtful)])} or, with a column of prices, " +
                $"{ColumnFlag.For("shares", doubtful.Heading)}.");
        }

        return OneOf(shares, Words.SharesWord) is { } count
            ? (count, Measure.Shares, PriceOf(count))
            : (OnlyColumnLeft(), Measure.Unknown, null);
    }

    /// <summary>The best named. Columns named as well as each other must be in proportion, as one value in two currencies is.</summary>
    private Column? OneOf(Column[] candidates, WordList names)
    {
        Column[] tied = [.. candidates.GroupBy(column => names.Rank(column.Heading))
            .MinBy(alike => alike.Key) ?? candidates.AsEnumerable()];
        if (tied.Skip(1).All(other => list.Portfolios.All(rows =>
            Proportions(rows, tied[0]).Zip(Proportions(rows, other)).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-4))))
        {
            return tied.FirstOrDefault();
        }

        string advice = AssetNames.FirstRepeated(tied.Select(column => column.Heading)) is null
            ? $"Say which with {ColumnFlag.Choices(tied[0].Measure == Measure.Shares ? "shares" : "value", tied)}."
            : "Rename or delete one.";
        throw list.Log.Fault($"{Phrase.List(tied)} could each be the holding, and they differ. {advice}");

        static IEnumerable<double> Proportions(Position[] rows, Column column)
        {
            double total = Math.Max(1e-100, rows.Sum(row => Math.Abs(row[column].Roughly)));
            return rows.Select(row => row[column].Roughly / total);
        }
    }

    /// <summary>
    /// Funds write a small weight as "&lt;0.01%" or as a footnote's mark, and give none for cash. The weights of several filings are
    /// shares of each, and cannot be added as their values can.
    /// </summary>
    private bool IsBetter(Column money, Column weight) =>
        table.Rows.Any(
            row => row[weight] is { Text: "" } or { IsWords: true, IsError: false } && row[money].Roughly != 0 && !row.NamesATotal)
        || list.Portfolios.Any(
            rows => rows.DistinctBy(row => row.Filing).Skip(1).Any() && !Measures.IsWhole(rows.Sum(row => row[weight].Roughly)));

    /// <summary>'Portfolio Value' is the same in every row, and 'Collateral Value' has nothing to do with shares times price.</summary>
    private bool CouldBeEachRowsValue(Column column) => list.Portfolios.Any(rows => column.VariesIn(rows.Select(row => row.Row)))
        && (shares.Length == 0 || prices.Length == 0
            || CurrencyCheck.PerShareAndPrice(table.Rows, column, shares[0], prices[0]) is > 0.99 and < 1.01);

    /// <summary>'Amount' or 'Position', unless anything suggests that it counts shares.</summary>
    private Column? MoneyUnderAVagueHeading()
    {
        if (OneOf(CurrencyCheck.Prefer(vague), Words.MoneyOrShares) is not { } column)
        {
            return null;
        }

        bool isMarked = Currencies.NamedIn(column.Heading) is not null || table.Options.HoldingsAs is not null
            || table.Rows.Any(row => Numeral.Parse(row[column]) is { IsPercent: true } or { Currency.Length: > 0 });
        bool sharesAreElsewhere = shares.Length > 0 || column.Folded == "amount" && vague.Length > 1;
        bool hasPrice = prices.Length > 0 || table.Named(list.Names.Price) is not null;
        bool mayCount = table.Rows.All(row => double.IsInteger(row[column].Roughly))
            && (column.Folded is "position" or "size" || LargerThan(column).Any());
        return isMarked || list.IsWhole(column) || !values.Any(CouldBeEachRowsValue) && (sharesAreElsewhere || !hasPrice && !mayCount)
            ? column
            : null;
    }

    // Shares are worth more than 1 each, so a larger number that is not understood may be their value.
    private IEnumerable<Column> LargerThan(Column column) => list.Measuring(Measure.Unknown).Where(other =>
        !other.Is(Words.Label) && !other.Is(Words.Investor) && !other.NamesDates
        && table.Rows.All(row => Math.Abs(row[other].Roughly) >= Math.Abs(row[column].Roughly)));

    private Column PriceOf(Column counts)
    {
        if (table.Named(list.Names.Price) is { } named)
        {
            return named;
        }

        Column price = CurrencyCheck.Prefer(prices) switch
        {
            [Column only] => currencies.Require(only, "price"),
            [] => throw list.Log.Fault(
                $"numbers of shares are not weights, and there is no price beside {counts}. Add a column 'price' or 'value', or name one " +
                $"with {ColumnFlag.For("price", "NAME")} or {ColumnFlag.Choices("value", [])}."),
            var several => throw list.Log.Fault(
                $"there are several prices. Say which the shares are worth with {ColumnFlag.Choices("price", several)}."),
        };

        // A bond's price is per hundred of its face value, and a future's per point.
        string[] kinds = [.. table.Free.Where(column => column.IsWorded).SelectMany(column => column.Texts)];
        bool hasBonds = counts.Mentions(Words.BondWord) || Array.Exists(kinds, Words.BondWord.IsMentionedIn);
        bool hasMultiplier = table.Best(Words.Multiplier) is { } multiplier
            ? table.Rows.Any(row => row[multiplier].Roughly is not (0 or 1))
            : Array.Exists(kinds, Words.Future.Has);
        return !hasBonds && !hasMultiplier ? price : throw list.Log.Fault(
            $"{counts} times {price} is not the value of " +
            $"{(hasBonds ? "a bond that is priced per hundred" : "a contract with a multiplier")}. " +
            $"Add a column 'value' or, if every price is that of one unit, confirm it with {ColumnFlag.Choices("price", [price])}.");
    }

    private Column OnlyColumnLeft()
    {
        Column[] left = [.. table.Free.Where(column => column.HasNumbers && column.Measure != Measure.Price && !column.Is(Words.Investor))];
        if (left is [Column only] && !only.Mentions(Words.NeverHeldWord) && prices.Length == 0)
        {
            return currencies.Require(only);
        }

        string wide = left.Length > 1 && Roles.Only(table.Columns.Where(column => column.IsWorded)) is { } names
            && !names.Is(Words.TickerOrCode)
            ? $" If each column is an asset, give {ColumnFlag.For("investor", names.Heading)}."
            : "";
        throw list.Log.Fault(
            $"cannot tell which of {Phrase.List(table.Columns)} holds the weights or values. Say which with " +
            $"{ColumnFlag.Choices("value", left)}.{wide}");
    }
}
