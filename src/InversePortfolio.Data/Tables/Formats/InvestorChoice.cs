using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>The investors that were asked for, and which of them the files have shown so far. With none, all are taken.</summary>
internal sealed partial class InvestorChoice(IEnumerable<string> requested)
{
    private readonly Dictionary<string, string> wanted = requested
        .SelectMany(name => Codes.IsMatch(name) ? name.Split(',', StringSplitOptions.TrimEntries) : [name.Trim()])
        .DistinctBy(Plain, AssetNames.Comparer)
        .ToDictionary(Plain, AssetNames.Comparer);

    private readonly HashSet<string> found = new(AssetNames.Comparer);
    private readonly HashSet<string> others = new(AssetNames.Comparer);

    public bool TakesAll => wanted.Count == 0;

    // A list of CIKs or funds' series. A name may have a comma of its own.
    [GeneratedRegex(@"^S?[0-9]+(, ?S?[0-9]+)+$", RegexOptions.ExplicitCapture)]
    private static partial Regex Codes { get; }

    /// <summary>Whether a column with this heading could show whose each row is.</summary>
    public static bool MayName(string heading, ColumnNames names) =>
        names.Investor is null ? Words.Investor.Has(heading) && !names.Ignores(heading) : ColumnNames.Matches(names.Investor, heading);

    /// <summary>Whether an investor with these names and codes is wanted.</summary>
    public bool Takes(params string[] names)
    {
        string[] matches = [.. names.Select(Plain).Where(wanted.ContainsKey)];
        found.UnionWith(matches);
        others.UnionWith(matches.Length == 0 ? names.Where(name => name.Length > 0).Take(1) : []);
        return TakesAll || matches.Length > 0;
    }

    public void RequireAllFound(ReadLog log)
    {
        if (wanted.Where(name => !found.Contains(name.Key)).Select(name => name.Value).ToArray() is [_, ..] absent)
        {
            throw log.Fault(others.Count + found.Count == 0
                ? $"there is no {Phrase.Names(absent)}, since no column names investors. Add one named 'investor'."
                : $"there is no investor {Phrase.Names(absent)}. Choose among {Phrase.Names(others.Concat(found))}.");
        }
    }

    // A CIK is written with or without its zeros.
    private static string Plain(string name) => new Cell(name).IsDigits ? Typography.AsWhole(name).TrimStart('0').PadLeft(1, '0') : name;
}
