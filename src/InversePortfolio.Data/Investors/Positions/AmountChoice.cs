using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Which column says how much is held: a weight, a value in one currency, or shares with their price.</summary>
/// <param name="Column">The amounts, or the numbers of shares.</param>
/// <param name="Measure">What they are.</param>
/// <param name="Price">For shares, the column of prices.</param>
internal sealed record AmountChoice(int Column, Measure Measure, int? Price = null)
{
    public static AmountChoice Of(Listing list) => new Chooser(list).Choose();

    private sealed class Chooser(Listing list)
    {
        private readonly ILookup<Measure, int> columns = list.Numeric.Intersect(list.Free).ToLookup(column => Measures.Of(list.Heading(column)));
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

            int? money = OneOf(currencies.Prefer([.. columns[Measure.Value]]), Value) ?? MoneyAmongVagueColumns();
            if (OneOf([.. columns[Measure.Weight]], Weight) is { } weight && (money is null || IsComplete(weight, money.Value)))
            {
                return new(weight, Measure.Weight);
            }

            if (money is { } found && (currencies.IsOneCurrency(found) || !columns[Measure.Share].Any()))
            {
                currencies.Require(found);
                return new(found, Measures.Of(list.Heading(found)));
            }

            return OneOf([.. columns[Measure.Share]], WeightWord) is { } share ? new(share, Measure.Share)
                : columns[Measure.MoneyOrShares].Any() ? throw MoneyOrSharesInDoubt(columns[Measure.MoneyOrShares].First())
                : OneOf([.. columns[Measure.Shares]], SharesWord) is { } count ? SharesTimesPrice(count)
                : OnlyColumnLeft();
        }

        /// <summary>The best named. Columns named as well as each other must be in proportion, as one value in two currencies is.</summary>
        private int? OneOf(int[] candidates, Headings names)
        {
            int? best = names.Best(Table.Header, candidates);
            int[] tied = Array.FindAll(candidates, column => best is null || names.Rank(list.Heading(column)) == names.Rank(list.Heading(best.Value)));
            if (Array.TrueForAll(tied, column => IsProportional(column, tied[0])))
            {
                return tied.Cast<int?>().FirstOrDefault();
            }

            string[] headings = Array.ConvertAll(tied, list.Heading);
            string role = Measures.Of(headings[0]) == Measure.Shares ? "shares" : "value";
            throw Table.Fault(
                $"{Phrase.Names(headings)} could each be the holding, and they differ. " + (AssetNames.FirstRepeated(headings) is null
                    ? $"Say which with {ColumnFlag.Choices(role, headings)}."
                    : "Rename or delete one."));
        }

        private bool IsProportional(int one, int other)
        {
            int[] dates = [.. Table.Columns.Where(column => list.IsUsed(column) && list.Rows[0][column].IsDate && !Identifier.Has(list.Heading(column)))];
            return one == other || list.Rows.Zip(list.SectionOf)
                .GroupBy(pair => (pair.Second, dates is [int date, ..] ? pair.First[date].Text : ""), pair => pair.First)
                .All(rows => Shares(rows, one).Zip(Shares(rows, other)).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-4));

            static double[] Shares(IEnumerable<Row> rows, int column)
            {
                double[] amounts = [.. rows.Select(row => Measures.Roughly(row[column]) is var amount and not double.NaN ? amount : 0)];
                double total = amounts.Sum(Math.Abs);
                return total == 0 ? amounts : Array.ConvertAll(amounts, amount => amount / total);
            }
        }

        /// <summary>Funds write small weights as "&lt;0.01%", and give none for cash.</summary>
        private bool IsComplete(int weight, int money) =>
            !list.Rows.Any(row => row[weight].Text is "" or ['<', ..] && Math.Abs(Measures.Roughly(row[money])) > 0
                && !Array.Exists(row.Cells, cell => Subtotals.IsLabel(cell.Text)));

        /// <summary>'Amount' or 'Position', unless anything suggests that it counts shares.</summary>
        private int? MoneyAmongVagueColumns()
        {
            int[] vague = [.. columns[Measure.MoneyOrShares].OrderBy(column => MoneyOrShares.Rank(list.Heading(column)))];
            if (vague is not [int column, ..] || columns[Measure.Weight].Any())
            {
                return null;
            }

            Numeral[] numbers = [.. list.Rows.Select(row => Numeral.Parse(row[column])).Where(number => number.IsValid)];
            bool isSigned = Array.Exists(numbers, number => number.Currency.Length > 0 || number.IsPercent);
            bool sharesAreElsewhere = columns[Measure.Shares].Any() || vague.Length > 1 && Headings.Fold(list.Heading(column)) == "amount";
            if (isSigned || sharesAreElsewhere || Currencies.NamedIn(list.Heading(column)) is not null || Table.Options.HoldingsAs is not null)
            {
                return column;
            }

            double[] amounts = [.. list.Rows.Select(row => Measures.Roughly(row[column])).Where(double.IsFinite)];
            int day = Table.Columns.FirstOrDefault(other => list.IsUsed(other) && list.Rows[0][other].IsDate, column);
            bool areWeights = Measures.IsWhole(list.Rows.Where(row => day == column || row[day] == list.Rows[0][day])
                .Select(row => Measures.Roughly(row[column])).Where(double.IsFinite).Sum());
            bool areCounts = Array.TrueForAll(amounts, double.IsInteger)
                && (Headings.Fold(list.Heading(column)) == "position" || 4 * amounts.Where(amount => amount != 0).Distinct().Count() < 3 * amounts.Count(amount => amount != 0) && amounts.Length > 8);
            return areWeights || !areCounts && !columns[Measure.Price].Any() && Table.Named(list.Names.Price) is null ? column : null;
        }

        private InputException MoneyOrSharesInDoubt(int column)
        {
            string heading = list.Heading(column);
            return Table.Fault(
                $"{Phrase.Quote(heading)} could be an amount of money or a number of shares. Say which with " +
                $"{ColumnFlag.For("value", heading)} or, with a column of prices, {ColumnFlag.Choices("shares", [heading])}.");
        }

        private AmountChoice SharesTimesPrice(int shares)
        {
            int[] prices = Table.Named(list.Names.Price) is { } named ? [named] : currencies.Prefer([.. columns[Measure.Price]]);
            if (prices is not [int price])
            {
                throw Table.Fault(prices.Length == 0
                    ? $"numbers of shares are not weights, and there is no price beside {Phrase.Quote(list.Heading(shares))}. Add a column " +
                        $"'price' or 'value', or name one with {ColumnFlag.For("price", "NAME")} or {ColumnFlag.Choices("value", [])}."
                    : $"cannot tell which price the shares are worth. Say which with {ColumnFlag.Choices("price", prices.Select(list.Heading))}.");
            }

            if (list.Names.Price is null)
            {
                currencies.Require(price, "price");
                RequireOnePricePerUnit(shares, price);
            }

            return new(shares, Measure.Shares, price);
        }

        /// <summary>A bond's price is per hundred of its face value, and a future's per point.</summary>
        private void RequireOnePricePerUnit(int shares, int price)
        {
            int[] kinds = [.. list.Worded.Where(column => !list.IsUsed(column) || AssetClass.Has(list.Heading(column)))];
            bool hasBonds = FaceWord.IsMentionedIn(list.Heading(shares)) || Array.Exists(kinds, column => list.Texts(column).Any(FaceWord.IsMentionedIn));
            bool hasMultiplier = Multiplier.Best(Table.Header, Table.Columns) is { } multiplier
                && list.Rows.Any(row => Measures.Roughly(row[multiplier]) is > 1 or < 1);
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
            int[] left = [.. columns[Measure.Unknown].Concat(columns[Measure.Aside]).Where(column => !Investor.Has(list.Heading(column)))];
            if (left is [int only] && !NeverHeldWord.IsMentionedIn(list.Heading(only)) && !columns[Measure.Price].Any())
            {
                currencies.Require(only);
                return new(only, Measure.Unknown);
            }

            string[] headings = [.. left.Concat(columns[Measure.Price]).Select(list.Heading)];
            string[] names = [.. list.Worded.Select(list.Heading)];
            throw Table.Fault(
                $"cannot tell which of {Phrase.Names(Table.Columns.Select(list.Heading))} holds the weights or values. Say which with " +
                $"{ColumnFlag.Choices("value", headings)}." +
                (left.Length > 1 && names is [string name] ? $" If each column is an asset, give {ColumnFlag.For("investor", name)}." : ""));
        }
    }
}
