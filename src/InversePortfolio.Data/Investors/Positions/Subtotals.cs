namespace InversePortfolio.Data;

/// <summary>Tells totals from positions. Total is also a company and part of many funds' names, so the numbers must agree.</summary>
internal sealed class Subtotals(PositionList list)
{
    private const int DeepestGroup = 4;

    private readonly HashSet<string> labels = new(
        list.Identifiers.SelectMany(column => column.Texts).Where(Words.NamesATotal), AssetNames.Comparer);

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

    public void Remove()
    {
        // A group's row hides the sum of the rows around it, so groups go first, from the innermost out.
        HashSet<Position> totals = [];
        Suspect[] suspects = SuspectsAmong(list.Positions);
        for (int level = 0; level < DeepestGroup && GroupsAmong(suspects, level) is [_, ..] groups; level++)
        {
            totals.UnionWith(groups.Select(group => group.Position));
            suspects = SuspectsAmong(list.Positions.Except(totals));
        }

        totals.UnionWith(suspects.GroupBy(suspect => (suspect.Kind, suspect.Name))
            .SelectMany(alike => TotalsAmong([.. alike]))
            .Select(total => total.Position));
        TableBody.NoteSkipped(list.Log, [.. list.Positions.Where(totals.Contains).Select(total => total.Row)]);
        if (list.Positions.RemoveAll(totals.Contains) > 0 && list.Positions.Count == 0)
        {
            throw list.Log.Fault("there are only totals. Give a row for each asset.");
        }
    }

    /// <summary>The count and sum of the positions next to a row, up to each break. Only a labelled total reaches past another.</summary>
    private static IEnumerable<(int Count, double Sum)> Runs(Position[] rows, Kind[] kinds, int index, int direction)
    {
        (int Count, double Sum) run = (0, 0);
        bool mayPass = direction < 0 && kinds[index] == Kind.Labelled;
        for (int at = index + direction; at >= 0 && at < rows.Length && (kinds[at] == Kind.Position || mayPass); at += direction)
        {
            if (kinds[at] != Kind.Position || rows[at].Section != rows[at - direction].Section)
            {
                yield return run;
            }

            run = kinds[at] == Kind.Position ? (run.Count + 1, run.Sum + rows[at].Amount) : run;
        }

        yield return run;
    }

    private Suspect[] SuspectsAmong(IEnumerable<Position> positions) =>
        [.. positions.GroupBy(position => (position.File, position.Date)).SelectMany(rows => Suspects([.. rows]))];

    /// <summary>Rows with a name, but no symbol, count or price, that equal the rows next to them. Cash may equal one by chance.</summary>
    private Suspect[] GroupsAmong(Suspect[] suspects, int level)
    {
        Column[] details = Array.FindAll(
            list.Table.Columns, column => column.Measure is Measure.Shares or Measure.Price && column.HasNumbers);
        Suspect[] groups = [.. suspects
            .Where(suspect => suspect is { Kind: Kind.Bare, Name.Length: > 0 } && details.Length > 0)
            .Where(suspect => details.All(column => suspect.Position[column].IsBlank))
            .GroupBy(suspect => suspect.Name)
            .Where(alike => alike.All(suspect => suspect.Parts > 0))
            .SelectMany(alike => alike)];
        return level > 0 || Array.Exists(groups, group => group.Parts > 1) ? groups : [];
    }

    /// <summary>One name is a total on all its dates or on none.</summary>
    private IEnumerable<Suspect> TotalsAmong(Suspect[] alike)
    {
        (Position first, Kind kind, string name, _, _) = alike[0];
        if (kind == Kind.Certain || name.Length == 0)
        {
            return alike.Where(suspect => kind == Kind.Certain || suspect.Parts > 0);
        }

        bool isPlain = Words.Total.Has(name) || Words.TotalWord.Has(name);
        int fewestParts = isPlain || kind == Kind.Labelled && first[list.Main].IsBlank ? 1 : 2;
        bool addsUp = 2 * alike.Count(suspect => suspect.Parts > 0) > alike.Length && alike.Max(suspect => suspect.Parts) >= fewestParts;
        if (addsUp && kind == Kind.Bare)
        {
            throw first.Fault(
                $"{Phrase.Quote(name)} has no {list.Main} and equals the sum of the rows next to it, so it may be their total. Delete " +
                "the row if so, or else fill in that column.");
        }

        bool isUndated = list.Dates is null || !first[list.Dates].IsDate;
        bool MustAddUp(Suspect one) => addsUp || isPlain && isUndated && one.Position.Amount > one.Sum;
        if (Array.Find(alike, one => one.Parts == 0 && one.Position.Amount != 0 && MustAddUp(one)) is { } odd)
        {
            throw odd.Position.Fault(
                $"{Phrase.Quote(name)} is {Guard.Show(odd.Position.Amount)}, but the positions sum to {Guard.Show(odd.Sum)}. " +
                "Add what is missing, or delete the row.");
        }

        return addsUp || isPlain && Array.TrueForAll(alike, suspect => suspect.Position.Amount == 0) ? alike : [];
    }

    /// <summary>The rows of one date in one file that may be totals.</summary>
    private IEnumerable<Suspect> Suspects(Position[] rows)
    {
        (Kind Kind, string Name)[] forms = Array.ConvertAll(rows, FormOf);
        Kind[] kinds = Array.ConvertAll(forms, form => form.Kind);
        double[] all = [.. rows.Where((_, at) => forms[at] is (Kind.Position or Kind.Bare, not "")).Select(row => row.Amount)];
        double sum = all.Sum();
        bool complete = Measures.IsWhole(rows.Sum(row => row.Amount));
        foreach ((int index, Position row) in rows.Index().Where(row => kinds[row.Index] != Kind.Position))
        {
            // Rounded numbers miss their total by a little, but a row with no label must match to be suspected at all.
            (Kind kind, string name) = forms[index];
            double tolerance = Words.Total.Has(name) ? 0.03 : kind == Kind.Labelled || row.IsWeight ? 0.01 : 1e-4;
            (int Count, double Sum) rest = kind == Kind.Bare && name.Length > 0 ? (all.Length - 1, sum - row.Amount) : (all.Length, sum);
            int parts = Runs(rows, kinds, index, -1).Concat(Runs(rows, kinds, index, 1)).Append(rest)
                .Max(run => row.Amount != 0 && Math.Abs(run.Sum - row.Amount) <= tolerance * Math.Abs(row.Amount) ? run.Count : 0);
            if (!complete || kind == Kind.Certain || row.Amount == 0 && kind == Kind.Labelled)
            {
                yield return new(row, kind, name, parts, sum);
            }
        }
    }

    private (Kind, string) FormOf(Position position)
    {
        Column[] filled = Array.FindAll(list.Identifiers, column => !position[column].IsBlank);
        string name = filled.Length > 0 ? position[filled[0]].Text : "";
        Kind kind = filled switch
        {
            _ when list.Dates is { } dates && !Typography.HasDigit(position[dates].Text) && Words.NamesATotal(position[dates].Text) =>
                Kind.Certain,
            [] => position.Amount == 0 || position.Row.NamesATotal ? Kind.Certain : Kind.Bare,
            [_] when list.Priced.Contains(name) => Kind.Position,
            [_] when labels.Contains(name) => Kind.Labelled,

            // A section of a report in which nothing is held.
            [Column only] when only != list.Main && list.Main.Scheme?.Kind == SchemeKind.Code && !position.Row.HasNumber => Kind.Certain,
            [Column only] when only != list.Main && !RowShape.NamesCodes(only) => Kind.Bare,
            _ => Kind.Position,
        };
        return (kind, name);
    }

    /// <param name="Position">The row.</param>
    /// <param name="Kind">Why it is suspected.</param>
    /// <param name="Name">Empty if it has none.</param>
    /// <param name="Parts">How many rows it is the sum of, or 0.</param>
    /// <param name="Sum">The sum of its date's positions.</param>
    private sealed record Suspect(Position Position, Kind Kind, string Name, int Parts, double Sum);
}
