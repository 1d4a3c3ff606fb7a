using System.Text.RegularExpressions;
using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Finds options and futures, which are not holdings of the asset that they name.</summary>
internal sealed partial class Derivatives(PositionList list, Identifiers identifiers)
{
    private const int LongestKind = 30;

    private readonly int[] kinds = [.. list.Worded
        .Intersect(list.Free.Concat(identifiers.Columns.Skip(1).Where(column => NameOrKind.Has(list.Heading(column)))))
        .Where(column => !OpinionWord.IsMentionedIn(list.Heading(column)))];

    // The exchanges' code, and two brokers' forms of it: AAPL230120C00150000, -AAPL230120C150 and AAPL 01/20/2023 150.00 C.
    [GeneratedRegex(@"^-?[A-Z.]{1,6}[0-9]? *([0-9]{6}[CP][0-9.]+|[0-9]{2}/[0-9]{2}/[0-9]{2,4} [CP]? ?[0-9.]+( [CP])?)$")]
    private static partial Regex OptionSymbol { get; }

    // "CALL ALDER INC 150" and "Alder Inc (Put)", but not a covered call fund.
    [GeneratedRegex(@"^(put|call) .*[0-9]|(?<!covered)[ (](put|call)( option)?\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OptionName { get; }

    /// <summary>Marks options, and leaves out futures that have exposure but no value.</summary>
    public List<Position> Mark(List<Position> positions)
    {
        int[] rights = Array.FindAll(kinds, column => RightColumn.Has(list.Heading(column)));
        int[] strikes = [.. list.Numeric.Intersect(list.Free).Where(column => Strike.Has(list.Heading(column)))];
        (int Column, string Text)[] options = CellsThatSay(IsOptionKind), futures = CellsThatSay(FutureKind.Has);
        HashSet<string> optionNames = new(identifiers.Columns.SelectMany(list.Texts).Where(NamesAnOption), AssetNames.Comparer);
        int[] flags = [.. list.Free.Where(column => OptionFlag.Has(list.Heading(column)))];
        list.Use([.. rights, .. flags, .. strikes, .. options.Select(cell => cell.Column)]);

        ILookup<bool, Position> byExposure = positions.ToLookup(position => position.Amount == 0 && Says(position, futures));
        if (byExposure.Count == 2)
        {
            IEnumerable<string> names = byExposure[true].Select(position => position.Row[identifiers.Main].Text).Distinct();
            list.Table.Note($"left out futures, which have no value, so their exposure is not counted: {Phrase.Names(names)}.");
            positions = [.. byExposure[false]];
        }

        return positions.ConvertAll(position => IsOption(position) ? position with { IsOption = true } : position);

        bool IsOption(Position position) => Says(position, options)
            || Array.Exists(rights, column => position.Row[column].Text is "P" or "C" or "p" or "c")
            || Array.Exists(flags, column => position.Row[column].IsTrue)
            || Array.Exists(strikes, column => Measures.Roughly(position.Row[column]) > 0)
            || Array.Exists(identifiers.Columns, column => optionNames.Contains(position.Row[column].Text));
    }

    private static bool NamesAnOption(string text) => OptionSymbol.IsMatch(text) || OptionName.IsMatch(text);

    private static bool IsOptionKind(string text) => text.Length <= LongestKind && Headings.Words(text) is var words
        && Array.Exists(words, OptionKind.Has) && Array.TrueForAll(words, word => OptionKind.Has(word) || OptionQualifier.Has(word));

    private static bool Says(Position position, (int Column, string Text)[] cells) =>
        Array.Exists(cells, cell => AssetNames.Comparer.Equals(position.Row[cell.Column].Text, cell.Text));

    private (int Column, string Text)[] CellsThatSay(Func<string, bool> matches) =>
        [.. kinds.SelectMany(column => list.Texts(column).Where(matches).Select(text => (column, text)))];
}
