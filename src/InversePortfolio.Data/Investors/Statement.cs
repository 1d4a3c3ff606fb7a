namespace InversePortfolio.Data;

/// <summary>One investor's amounts by date and asset, in the unit in which they were written.</summary>
internal sealed record Statement(string? Investor, AssetPanel Panel, bool DatesArePeriods)
{
    /// <summary>The amounts in options on each date, which are not in <see cref="Panel"/>.</summary>
    public ILookup<DateOnly, double> Options { get; init; } = Array.Empty<double>().ToLookup(_ => Calendar.Always);

    /// <summary>Null if it must be judged from the sums.</summary>
    public HoldingUnit? Unit { get; init; }

    /// <summary>Whether no heading says that large amounts are money.</summary>
    public bool MayCountShares { get; init; } = true;

    public static string Clash(DateOnly date, string otherFile) =>
        $"{date:O} is also in {otherFile}, with other holdings. Keep one file per date or, if the files are of different portfolios, " +
        $"give {ColumnFlag.Choices("investor", ["file"])}.";

    /// <summary>One investor's statements from several files as one. Only the first may have options.</summary>
    public static Statement Join(string? investor, IReadOnlyList<Statement> parts, ReadLog log)
    {
        if (parts is [Statement only])
        {
            return only with { Investor = investor, Panel = only.Panel with { Log = log } };
        }

        var joined = AssetPanel.Empty(log, parts.SelectMany(part => part.Panel.Assets), parts.SelectMany(part => part.Panel.Dates));
        Dictionary<string, int> columnOf = AssetNames.Positions(joined.Assets);
        Dictionary<DateOnly, string> sourceOf = [];
        foreach (AssetPanel panel in parts.Select(part => part.Panel))
        {
            foreach ((DateOnly date, double[] amounts) in panel.Dates.Zip(panel.Values))
            {
                double[] row = [.. joined.Assets.Select(_ => double.NaN)];
                foreach ((string asset, double amount) in panel.Assets.Zip(amounts))
                {
                    row[columnOf[asset]] = amount;
                }

                int at = Array.BinarySearch(joined.Dates, date);
                if (!sourceOf.TryAdd(date, panel.Log.Source) && !row.SequenceEqual(joined.Values[at]))
                {
                    throw panel.Log.Fault(Clash(date, sourceOf[date]));
                }

                joined.Values[at] = row;
            }
        }

        var signs = Signs.Of(parts.Select(part => part.Panel.Signs));
        return new(investor, joined with { Signs = signs }, parts.All(part => part.DatesArePeriods))
        {
            Options = parts[0].Options,
            MayCountShares = parts.All(part => part.MayCountShares),
        };
    }
}
