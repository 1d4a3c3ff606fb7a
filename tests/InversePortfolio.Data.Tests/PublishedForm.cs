using System.Globalization;

namespace InversePortfolio.Data.Tests;

/// <summary>One way, drawn at random, in which a fund or broker might publish the same known holdings.</summary>
internal sealed class PublishedForm(Random random)
{
    private readonly string separator = Pick(random, ",", ";", "\t");
    private readonly string dateFormat = Pick(random, "yyyy-MM-dd", "MM/dd/yyyy", "dd.MM.yyyy", "dd-MMM-yyyy", "MMM d, yyyy");
    private readonly string datePlace = Pick(random, "column", "column", "title", "name");
    private readonly string tickerHeading = Pick(random, "Ticker", "Symbol", "Holding Ticker");
    private readonly string valueHeading = Pick(random, "value", "Market Value", "Position Value", "Market Value (USD)");
    private readonly string sharesHeading = Pick(random, "Shares", "Quantity", "Position", "sshPrnamt");
    private readonly string ownerHeading = Pick(random, "Fund", "Account", "Portfolio Name", "Mandate");
    private readonly int columnOrder = random.Next();

    private readonly HashSet<string> features = [.. new[]
    {
        "comma", "folder", "weight", "value", "shares", "price", "cusip", "name", "blank tickers", "lots", "options", "total", "footer",
        "filing date", "local currency", "cost", "sector", "second portfolio", "gzip",
    }.Where(_ => random.Next(5) < 2), Pick(random, "weight", "value", "shares")];

    public bool HasSecondPortfolio => Has("second portfolio");

    /// <summary>What an error may rightly say of this form. Empty if it must be read.</summary>
    public IEnumerable<string> Doubts
    {
        get
        {
            bool hasAmount = Has("weight") || Has("value");
            (bool Applies, string Cause)[] doubts =
            [
                (!hasAmount && sharesHeading == "Position", "money or a number of shares"),
                (!hasAmount && !Has("price"), "numbers of shares are not weights"),
                (!Has("weight") && Has("local currency") && !(Has("value") && valueHeading.Contains("USD")), "currencies"),
                (HasSecondPortfolio && ownerHeading == "Mandate", "--column investor=Mandate"),
            ];
            return doubts.Where(doubt => doubt.Applies).Select(doubt => doubt.Cause);
        }
    }

    public override string ToString() => $"dates in the {datePlace}; {string.Join(", ", features)}";

    /// <summary>The files' names and texts, for these shares and prices by date and asset.</summary>
    public (string Name, string Text)[] Write(string[] assets, DateOnly[] dates, double[][] shares, double[][] prices)
    {
        string[] statements = [.. dates.Select((date, row) => Statement(assets, date, shares[row], prices[row]))];
        string ending = Has("gzip") ? ".csv.gz" : ".csv";
        return Has("folder") || datePlace == "name"
            ? [.. dates.Select((date, row) =>
                (datePlace == "name" ? $"holdings_{date:yyyyMMdd}{ending}" : $"part{row}{ending}", statements[row]))]
            : [($"holdings{ending}", string.Concat(statements))];
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private bool Has(string feature) => features.Contains(feature);

    private string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('.', Has("comma") ? ',' : '.');

    private string Date(DateOnly date) => date.ToString(dateFormat, CultureInfo.InvariantCulture);

    private string Line(IEnumerable<string> cells) =>
        string.Join(separator, cells.Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell)) + "\n";

    private string Statement(string[] assets, DateOnly date, double[] shares, double[] prices)
    {
        List<Entry> entries = Portfolio("Main", assets, shares, prices);
        if (HasSecondPortfolio)
        {
            entries.AddRange(Portfolio("Other", assets, [.. shares.Reverse()], prices));
        }

        (string Heading, Func<Entry, string> Cell)[] columns = [.. Columns(date)];
        new Random(columnOrder).Shuffle(columns);
        string titles = datePlace == "title"
            ? Line(["Example Trust"]) + Line(["Holdings as of", Date(date)]) + Line(["Inception Date", Date(new(2001, 5, 15))]) + "\n"
            : "";
        return titles + Line(columns.Select(column => column.Heading))
            + string.Concat(entries.Select(entry => Line(columns.Select(column => column.Cell(entry)))))
            + (Has("footer") ? "\n" + Line([$"Subject to change. Downloaded {Date(date.AddDays(3))}."]) : "");
    }

    private List<Entry> Portfolio(string owner, string[] assets, double[] shares, double[] prices)
    {
        List<Entry> entries = [];
        foreach ((int index, string asset) in assets.Index().Where(asset => shares[asset.Index] > 0))
        {
            double lot = Has("lots") && random.Next(2) == 0 ? Math.Floor(shares[index] / 3) : 0;
            entries.AddRange(new[] { lot, shares[index] - lot }.Where(count => count > 0)
                .Select(count => new Entry(owner, asset, index, count, prices[index])));
        }

        if (Has("options"))
        {
            entries.Add(new(owner, assets[0], 0, random.Next(1, 99), prices[0]) { Right = Pick(random, "Put", "Call") });
        }

        double total = entries.Sum(entry => entry.Value);
        entries = [.. entries.OrderBy(_ => random.Next()).Select(entry => entry with { Weight = entry.Value / total })];
        return Has("total") && (Has("weight") || Has("value")) ? [.. entries, new(owner, "Total", -1, 1, total) { Weight = 1 }] : entries;
    }

    private IEnumerable<(string Heading, Func<Entry, string> Cell)> Columns(DateOnly date)
    {
        bool blanks = Has("blank tickers") && Has("cusip") && date.Month % 2 == 0;
        (bool Present, string Heading, Func<Entry, string> Cell)[] all =
        [
            (datePlace == "column", "Date", _ => Date(date)),
            (Has("filing date"), "Filing Date", _ => Date(date.AddDays(44))),
            (HasSecondPortfolio, ownerHeading, entry => entry.Owner),
            (true, tickerHeading, entry => blanks && entry.Index == 1 ? "" : entry.Asset),
            (Has("cusip"), "CUSIP", Detail(entry => $"00{entry.Index}11A10{entry.Index}")),
            (Has("name"), "Name", Detail(entry => $"{entry.Asset} Holdings, Inc.")),
            (Has("sector"), "Sector", Detail(entry => entry.Index % 2 == 0 ? "Energy" : "Health Care")),
            (Has("options"), "Put/Call", entry => entry.Right),
            (Has("weight"), "Weight (%)", entry => Number(100 * entry.Weight)),
            (Has("value"), valueHeading, entry => Number(entry.Value * (valueHeading.Contains("USD") ? 1 : Rate(entry)))),
            (Has("shares"), sharesHeading, Detail(entry => Number(entry.Shares))),
            (Has("price"), "Price", Detail(entry => Number(entry.Price * Rate(entry)))),
            (Has("cost"), "Cost Basis", Detail(entry => Number(7.25 * entry.Shares))),
            (Has("local currency"), "Currency", Detail(entry => Rate(entry) == 1 ? "USD" : "SEK")),
        ];
        return all.Where(column => column.Present).Select(column => (column.Heading, column.Cell));

        double Rate(Entry entry) => Has("local currency") && entry.Index == 1 ? 9.5 : 1;

        static Func<Entry, string> Detail(Func<Entry, string> cell) => entry => entry.Index < 0 ? "" : cell(entry);
    }

    private sealed record Entry(string Owner, string Asset, int Index, double Shares, double Price)
    {
        public string Right { get; init; } = "";

        public double Weight { get; init; }

        public double Value => Shares * Price;
    }
}
