using static InversePortfolio.Data.PositionHeadings;

namespace InversePortfolio.Data;

/// <summary>Tells totals from positions. Total is also a company and part of many funds' names, so the numbers must agree.</summary>
internal sealed class Subtotals(PositionList list, Identifiers identifiers, int? dateColumn, IReadOnlySet<string> priced)
{
    private const int DeepestGroup = 4;

    private readonly HashSet<string> labels = new(identifiers.Columns.SelectMany(list.Texts).Where(IsLabel), AssetNames.Comparer);

    private enum Kind
    {
        Position,

        /// <summary>A total by its form alone, such as one with "Total" in place of its date.</summary>
        Certain,

        /// <summary>Named "Total", "Total equities" and so on.</summary>
        Labelled,

        /// <summary>Without the identifier that the other rows have.</summary>
        Bare,
    }

    /// <summary>"Total", "Total equities", "Account Total" and the like.</summary>
    public static bool IsLabel(string text) => text.Length is > 0 and <= 60
        && (Headings.Total.Has(text) || TotalWord.Has(text)
            || Headings.Words(text) is [string first, .., string last] && (TotalWord.Has(first) || TotalWord.Has(last)));

    public static bool HasLabel(Row row) => Array.Exists(row.Cells, cell => IsLabel(cell.Text));

    public List<Position> Remove(IReadOnlyList<Position> positions)
    {
        // A group's row hides the sum of the rows around it, so groups go first, from the innermost out.
        HashSet<Position> totals = new(ReferenceEqualityComparer.Instance);
        Suspect[] suspects = SuspectsAmong(positions);
        for (int level = 0; level < DeepestGroup && GroupsAmong(suspects, level) is [_, ..] groups; level++)
        {
            totals.UnionWith(groups.Select(group => group.Position));
            suspects = SuspectsAmong(positions.Where(position => !totals.Contains(position)));
        }

        foreach (IGrouping<(Kind, string), Suspect> alike in suspects.GroupBy(suspect => (suspect.Kind, suspect.Name)))
        {
            totals.UnionWith(TotalsAmong([.. alike]).Select(total => total.Position));
        }

        TableBody.NoteSkipped(list.Table.Log, [.. positions.Where(totals.Contains).Select(total => total.Row)]);
        return [.. positions.Where(position => !totals.Contains(position))];
    }

    private Suspect[] SuspectsAmong(IEnumerable<Position> positions) =>
        [.. positions.GroupBy(position => (position.Section.Grid, position.Date)).SelectMany(rows => Suspects([.. rows]))];

    /// <summary>Rows with a name, but no symbol, count or price, that equal the rows next to them. Cash may equal one by chance.</summary>
    private Suspect[] GroupsAmong(Suspect[] suspects, int level)
    {
        int[] details = Array.FindAll(list.Numeric, column => Measures.Of(list.Heading(column)) is Measure.Shares or Measure.Price);
        Suspect[] groups = [.. suspects
            .Where(suspect => suspect is { Kind: Kind.Bare, Name.Length: > 0 } && details.Length > 0)
            .Where(suspect => Array.TrueForAll(details, column => suspect.Position.Row[column].IsBlank))
            .GroupBy(suspect => suspect.Name)
            .Where(alike => alike.All(suspect => suspect.Parts > 0))
            .SelectMany(alike => alike)];
        return level > 0 || Array.Exists(groups, group => group.Parts > 1) ? groups : [];
    }

    /// <summary>The amounts next to a row, up to the next that may be a total.</summary>
    private static double[] Run(Position[] rows, Kind[] kinds, int index, int direction, bool withinSection)
    {
        List<double> run = [];
        for (int at = index + direction; at >= 0 && at < rows.Length && kinds[at] == Kind.Position; at += direction)
        {
            if (withinSection && run.Count > 0 && rows[at].Section != rows[at - direction].Section)
            {
                break;
            }

            run.Add(rows[at].Amount);
        }

        return [.. run];
    }

    /// <summary>One name is a total on all its dates or on none.</summary>
    private IEnumerable<Suspect> TotalsAmong(Suspect[] alike)
    {
        Suspect first = alike[0];
        if (first.Kind == Kind.Certain || first.Name.Length == 0)
        {
            return alike.Where(suspect => first.Kind == Kind.Certain || suspect.Parts > 0);
        }

        bool isPlain = Headings.Total.Has(first.Name) || TotalWord.Has(first.Name);
        bool lacksIdentifier = first.Position.Row[identifiers.Main].IsBlank;
        int fewestParts = isPlain || first.Kind == Kind.Labelled && lacksIdentifier ? 1 : 2;
        bool addsUp = 2 * alike.Count(suspect => suspect.Parts > 0) > alike.Length && alike.Max(suspect => suspect.Parts) >= fewestParts;
        if (addsUp && first.Kind == Kind.Bare)
        {
            throw first.Position.Fault(
                $"{Phrase.Quote(first.Name)} has no {Phrase.Quote(list.Heading(identifiers.Main))} and equals the sum of " +
                "the rows next to it, so it may be their total. Delete the row if so, or else fill in that column.");
        }

        bool isUndated = dateColumn is not { } column || !first.Position.Row[column].IsDate;
        if (Array.Find(alike, suspect => suspect.Parts == 0 && (addsUp || isPlain && isUndated && suspect.OutweighsAll)) is { } odd)
        {
            throw odd.Position.Fault(
                $"{Phrase.Quote(odd.Name)} is {Guard.Show(odd.Position.Amount)}, but the positions sum to {Guard.Show(odd.Sum)}. " +
                "Add what is missing, or delete the row.");
        }

        return addsUp || isPlain && Array.TrueForAll(alike, suspect => suspect.Position.Amount == 0) ? alike : [];
    }

    /// <summary>The rows of one date in one file that may be totals.</summary>
    private IEnumerable<Suspect> Suspects(Position[] rows)
    {
        string[][] names = Array.ConvertAll(rows, NamesOf);
        Kind[] kinds = [.. rows.Zip(names, KindOf)];
        double[] all = [.. rows.Where((_, at) => kinds[at] is Kind.Position or Kind.Bare && names[at].Length > 0)
            .Select(row => row.Amount)];
        double sum = all.Sum();
        bool complete = Measures.IsWhole(rows.Sum(row => row.Amount));
        foreach ((int index, Position row) in rows.Index().Where(row => kinds[row.Index] != Kind.Position))
        {
            string name = names[index].FirstOrDefault("");
            bool isCounted = kinds[index] == Kind.Bare && name.Length > 0;
            (int Count, double Sum)[] candidates =
            [
                isCounted ? (all.Length - 1, sum - row.Amount) : (all.Length, sum),
                .. new[] { Run(rows, kinds, index, -1, true), Run(rows, kinds, index, -1, false), Run(rows, kinds, index, 1, true) }
                    .Select(run => (run.Length, run.Sum())),
            ];

            // Rounded numbers miss their total by a little, but a row with no label must match to be suspected at all.
            double tolerance = Headings.Total.Has(name) ? 0.03 : kinds[index] == Kind.Labelled || row.IsWeight ? 0.01 : 1e-4;
            int parts = candidates.Max(run => Math.Abs(run.Sum - row.Amount) <= tolerance * Math.Abs(row.Amount) ? run.Count : 0);
            if (!complete || kinds[index] == Kind.Certain || row.Amount == 0 && kinds[index] == Kind.Labelled)
            {
                yield return new(row, kinds[index], name, row.Amount == 0 ? 0 : parts, sum);
            }
        }
    }

    private string[] NamesOf(Position position) =>
        [.. identifiers.Columns.Select(column => position.Row[column]).Where(cell => !cell.IsBlank).Select(cell => cell.Text)];

    private Kind KindOf(Position position, string[] names)
    {
        Row row = position.Row;
        bool inPlaceOfDate = dateColumn is { } column && !row[column].IsDate && IsLabel(row[column].Text);
        return names switch
        {
            _ when inPlaceOfDate => Kind.Certain,
            [] => position.Amount == 0 || HasLabel(row) ? Kind.Certain : Kind.Bare,
            [string only] when priced.Contains(only) => Kind.Position,
            [string only] when labels.Contains(only) => Kind.Labelled,
            [_] when row[identifiers.Main].IsBlank && !Array.Exists(identifiers.Columns, HasCode) => Kind.Bare,
            _ => Kind.Position,
        };

        bool HasCode(int identifier) => !row[identifier].IsBlank && NamesCodes(list.Heading(identifier));
    }

    /// <param name="Position">The row.</param>
    /// <param name="Kind">Why it is suspected.</param>
    /// <param name="Name">Empty if it has none.</param>
    /// <param name="Parts">How many rows it is the sum of, or 0.</param>
    /// <param name="Sum">The sum of its date's positions.</param>
    private sealed record Suspect(Position Position, Kind Kind, string Name, int Parts, double Sum)
    {
        public bool OutweighsAll => Position.Amount > Sum;
    }
}
