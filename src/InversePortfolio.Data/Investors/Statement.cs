namespace InversePortfolio.Data;

/// <summary>One investor's amounts by date and asset, in the unit in which they were written.</summary>
internal sealed record Statement(AssetPanel Panel, bool DatesArePeriods)
{
    /// <summary>The amounts in options on each date, which are not in <see cref="Panel"/>.</summary>
    public ILookup<DateOnly, double> Options { get; init; } = Array.Empty<double>().ToLookup(_ => Calendar.Always);

    /// <summary>Null if it must be judged from the sums.</summary>
    public HoldingUnit? Unit { get; init; }

    /// <summary>Whether no heading says that large amounts are money.</summary>
    public bool MayCountShares { get; init; } = true;

    public static string Clash(DateOnly date, string otherFile) =>
        $"{date:O} is also in {otherFile}, with other holdings. Keep one file per date or, if the files are of different portfolios, " +
        $"give {ColumnFlag.For("investor", "file")} (ReadOptions.Columns).";

    /// <summary>One investor's statements from several files as one. Only the first may have options.</summary>
    public static Statement Join(IReadOnlyList<Statement> parts, ReadLog log)
    {
        if (parts is [Statement only])
        {
            return only with { Panel = only.Panel with { Log = log } };
        }

        var joined = AssetPanel.Empty(log, parts.SelectMany(part => part.Panel.Assets), parts.SelectMany(part => part.Panel.Dates));
        Dictionary<DateOnly, string> sourceOf = [];
        foreach (AssetPanel panel in parts.Select(part => part.Panel.For(joined.Assets)))
        {
            foreach ((DateOnly date, double[] row) in panel.Dates.Zip(panel.Values))
            {
                int at = Array.BinarySearch(joined.Dates, date);
                joined.Values[at] = sourceOf.TryAdd(date, panel.Log.Source) || row.SequenceEqual(joined.Values[at])
                    ? row
                    : throw panel.Log.Fault(Clash(date, sourceOf[date]));
            }
        }

        return new(joined with { Signs = Signs.Of(parts.Select(part => part.Panel.Signs)) }, parts.All(part => part.DatesArePeriods))
        {
            Options = parts[0].Options,
            MayCountShares = parts.All(part => part.MayCountShares),
        };
    }
}
