using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Finds options and futures, which are not holdings of the asset that they name.</summary>
internal static partial class Derivatives
{
    private const int LongestKind = 30;

    // The exchanges' code, and two brokers' forms of it: AAPL230120C00150000, -AAPL230120C150 and AAPL 01/20/2023 150.00 C.
    [GeneratedRegex(
        @"^-?[A-Z.]{1,6}[0-9]? *([0-9]{2}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])[CP][0-9.]+|" +
        @"[0-9]{2}/[0-9]{2}/[0-9]{2,4} [CP]? ?[0-9.]+( [CP])?)$")]
    private static partial Regex OptionSymbol { get; }

    // "CALL ALDER INC 150" and "Alder Inc (Put)", but not a covered call fund, or money at call.
    [GeneratedRegex(@"^(put|call) .*[0-9]|(?<!covered|\bat|\bon)[ (](put|call)( option)?\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex OptionName { get; }

    /// <summary>Marks options, and leaves out futures that have exposure but no value.</summary>
    public static void Mark(PositionList list)
    {
        FileTable table = list.Table;
        Column[] kinds = [.. table.Free.Concat(list.Identifiers.Skip(1).Where(column => column.Is(Words.NameOrKind)))
            .Where(column => column.IsWorded && !column.Mentions(Words.OpinionWord))];
        (Column Column, HashSet<string> Texts)[] futures = [.. Saying(kinds, Words.Future.Has)], options =
        [
            .. Saying(kinds, IsOptionKind),
            .. Saying(kinds.Where(column => column.Is(Words.Right)), text => text is "P" or "C" or "p" or "c"),
            .. Saying(table.Free.Where(column => column.Is(Words.OptionFlag)), text => new Cell(text).IsTrue),
            .. Saying(table.Free.Where(column => column.Is(Words.Strike)), text => new Cell(text).Roughly > 0),
            .. Saying(list.Identifiers.Where(column => !HoldsIsins(column)), NamesAnOption),
            .. Saying(list.Identifiers.Where(HoldsIsins), text => text.Length != 12 && NamesAnOption(text)),
        ];
        table.Use(options.Select(sign => sign.Column).Concat(kinds.Where(column => column.Is(Words.Right))));
        list.Positions.ForEach(position => position.IsOption = Says(position, options));
        if (!list.Positions.TrueForAll(IsExposure))
        {
            IEnumerable<string> names = list.Positions.Where(IsExposure)
                .Select(position => Phrase.Quote(position[list.Main].Text)).Distinct();
            list.Log.Note(NoteKind.Derivatives, names, all =>
                $"left out futures, which have no value, so their exposure is not counted: {all}.");
            list.Positions.RemoveAll(IsExposure);
        }

        bool IsExposure(Position position) => position.Amount == 0 && Says(position, futures);
    }

    private static bool HoldsIsins(Column column) => column.Scheme == Scheme.Isin
        || column.Scheme != Scheme.Ticker && column.Mostly(cell => cell.Text.Length == 12 && cell.Text.All(char.IsLetterOrDigit));

    // A bond that its issuer may call has a coupon in its name.
    private static bool NamesAnOption(string text) =>
        OptionSymbol.IsMatch(text) && !Identifier.IsIsin(text) || OptionName.IsMatch(text) && !text.Contains('%');

    public static bool IsOptionKind(string text) => text.Length <= LongestKind && WordList.Split(text) is var words
        && words.Any(Words.OptionWord.Has) && words.All(word => Words.OptionWord.Has(word) || Words.OptionKindWord.Has(word));

    private static bool Says(Position position, (Column Column, HashSet<string> Texts)[] signs) =>
        Array.Exists(signs, sign => sign.Texts.Contains(position[sign.Column].Text));

    private static IEnumerable<(Column Column, HashSet<string> Texts)> Saying(IEnumerable<Column> columns, Func<string, bool> matches) =>
        columns.Select(column => (column, Texts: column.Texts.Where(matches).ToHashSet(AssetNames.Comparer)))
            .Where(sign => sign.Texts.Count > 0);
}
