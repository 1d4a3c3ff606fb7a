using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary><c>invport holdings</c>: shows what is read from holdings files.</summary>
internal sealed class HoldingsCommand : Command
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Holdings files, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> prices = new("--prices")
    {
        HelpName = "FILE...",
        Description = "Name the assets by the identifier that these price files use, as recover does.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> investors = ReadingFlags.InvestorsFlag();
    private readonly Option<HoldingUnit?> holdingsAs = Flag.Choice<HoldingUnit>("--holdings-as", "Their unit [default: from their sums].");
    private readonly Option<string?> link = MarketFlags.LinkFlag();
    private readonly ReadingFlags reading = new();

    public HoldingsCommand()
        : base("holdings", "Print holdings as one clean CSV of weights: date, then a column per asset, oldest first.")
    {
        Add(files);
        Array.ForEach([prices, link, investors, holdingsAs, .. reading.All], Add);
        SetAction(Run);
    }

    /// <summary>A panel has the investor first, and an empty cell for an asset that the investor never names.</summary>
    private static string Format(HoldingsTable table)
    {
        if (table is { Investors: [], All: [Holdings only] })
        {
            return CsvText.ByDate(only.Assets, only.Dates.Days, only.Weights);
        }

        string[] assets = [.. table.All.SelectMany(holdings => holdings.Assets).Distinct(AssetNames.Comparer)];
        return CsvText.Format(["investor", "date", .. assets], table.All.SelectMany(Rows));

        IEnumerable<IEnumerable<object?>> Rows(Holdings holdings)
        {
            Dictionary<string, int> columnOf = AssetNames.Positions(holdings.Assets);
            return holdings.Dates.Days.Zip(holdings.Weights, (date, weights) => assets
                .Select(asset => columnOf.TryGetValue(asset, out int column) ? weights[column] : (object?)null)
                .Prepend(date)
                .Prepend(holdings.Investor));
        }
    }

    private void Run(ParseResult parsed)
    {
        string[] paths = parsed.GetRequiredValue(files), pricePaths = parsed.GetValue(prices) ?? [];
        FileCommands.RefuseUnknownOptions(parsed, [.. paths, .. pricePaths]);

        if (parsed.GetValue(link) is not null && pricePaths.Length == 0)
        {
            throw new InputException("--link needs --prices, which say by which identifier to name the assets. Add them, or leave it out.");
        }

        // No model is fitted here, so short positions are shown as they are.
        ReadOptions options = reading.Read(parsed) with
        {
            Link = parsed.GetValue(link),
            Investors = parsed.GetValue(investors) ?? [],
            HoldingsAs = parsed.GetValue(holdingsAs),
            Bounds = HoldingsTable.Unbounded,
        };
        MarketFiles? market = pricePaths.Length > 0 ? MarketFiles.Read(PriceTable.Read(pricePaths, options), null, null, options) : null;
        var table = HoldingsTable.Read(paths, options, market?.Assets ?? []);
        var notes = new NoteList(table.Log.Notes.Taken);
        table = market is null ? table : FailureNotes.Attach(notes, () => table.MatchedWith(market.Directory(notes), options, notes));
        FileCommands.PrintNotes(parsed, notes);
        ColumnFlag.RequireAllFound(options);
        parsed.InvocationConfiguration.Output.Write(Format(table));
    }
}
