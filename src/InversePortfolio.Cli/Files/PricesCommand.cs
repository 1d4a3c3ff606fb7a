using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary><c>invport prices</c>: shows what is read from price files, or from Yahoo.</summary>
internal sealed class PricesCommand : Command
{
    private readonly Argument<string[]> sources = new("FILE")
    {
        Description = "Price files or folders of them or, with --download, Yahoo symbols.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> download = new("--download") { Description = "Download daily adjusted closes from Yahoo Finance." };
    private readonly Option<DateOnly?> from = Flag.Date("--from", "The first day.");
    private readonly Option<DateOnly?> to = Flag.Date("--to", "The last day, included.");
    private readonly ReadingFlags reading = new();

    public PricesCommand()
        : base("prices", "Print prices as one clean CSV: date, then a column per asset, oldest first.")
    {
        Add(sources);
        Array.ForEach([download, from, to, .. reading.All], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        string[] names = parsed.GetRequiredValue(sources);
        FileCommands.RefuseUnknownOptions(parsed, names);
        (DateOnly? first, DateOnly? last) = (parsed.GetValue(from), parsed.GetValue(to));
        ReadOptions options = reading.Read(parsed);
        if (parsed.GetValue(download) && Array.Exists(reading.All, flag => parsed.GetResult(flag) is { Implicit: false }))
        {
            throw new InputException(
                "With --download there is no file to read, so only --from and --to apply. Leave out the other options.");
        }

        PriceTable prices = parsed.GetValue(download) ? Yahoo.Download(names, first, last) : PriceTable.Read(names, options);
        int[] rows = [.. Enumerable.Range(0, prices.Days.Length).Where(row => !(prices.Days[row] < first || prices.Days[row] > last))];
        if (rows.Length == 0)
        {
            throw new InputException(
                $"The prices run from {prices.Days[0]:O} to {prices.Days[^1]:O}, so none lies between --from and --to. Widen them.");
        }

        FileCommands.PrintNotes(parsed, prices.Notes);
        ColumnFlag.RequireAllFound(options);
        parsed.InvocationConfiguration.Output.Write(
            CsvText.ByDate(prices.Assets, rows.Select(row => prices.Days[row]), rows.Select(row => prices.Rows[row])));
    }
}
