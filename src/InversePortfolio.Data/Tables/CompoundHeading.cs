using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>A heading that names both an asset and a field: <c>SPY.Adjusted</c>, <c>Close_SPY</c> or <c>('Close', 'SPY')</c>.</summary>
internal sealed partial record CompoundHeading(string Asset, string Field)
{
    private static readonly char[] Padding = [.. " ._-:|,'\"()"];

    /// <summary>Whether it is spelled exactly as R's quantmod does, which no asset's own name is.</summary>
    public bool IsFromQuantmod { get; private init; }

    [GeneratedRegex(@"^(?<asset>.+)\.(?<field>Open|High|Low|Close|Volume|Adjusted)$")]
    private static partial Regex Quantmod { get; }

    /// <summary>The longest field wins, so that <c>SPY Adj Close</c> is not the close of <c>SPY Adj</c>.</summary>
    public static CompoundHeading? Parse(string heading)
    {
        if (Words.IsQuote(heading) || heading.Length > 100)
        {
            return null;
        }

        CompoundHeading? best = Enumerable.Range(0, heading.Length)
            .Where(at => Padding.Contains(heading[at]))
            .Select(at => (Left: heading[..at].Trim(Padding), Right: heading[at..].Trim(Padding)))
            .SelectMany(parts => new CompoundHeading[] { new(parts.Left, parts.Right), new(parts.Right, parts.Left) })
            .Where(split => split.Asset.Length > 0 && Words.IsQuote(split.Field))
            .MaxBy(split => split.Field.Length);
        return best is null ? null : best with { IsFromQuantmod = Quantmod.IsMatch(heading) };
    }
}
