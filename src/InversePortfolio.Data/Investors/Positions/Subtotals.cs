namespace InversePortfolio.Data;

/// <summary>Tells totals from positions. Total is also a company and part of many funds' names, so the numbers must agree.</summary>
internal sealed class Subtotals(Identifiers identifiers, int? dateColumn, IReadOnlySet<string> priced)
{
    /// <summary>"Total", "Total equities" or "Account Total".</summary>
    public static bool IsLabel(string text) => text.Length <= 60
        && (PositionHeadings.TotalWord.Has(text)
            || Headings.Words(text) is [string first, .., string last] && (PositionHeadings.TotalWord.Has(first) || PositionHeadings.TotalWord.Has(last)));

    public List<Position> Remove(IReadOnlyList<Position> positions)
    {
        HashSet<Position> totals = new(ReferenceEqualityComparer.Instance);
        foreach (IGrouping<(Grid, DateOnly), Position> statement in positions.GroupBy(position => (position.Section.Grid, position.Date)))
        {
            Position[] rows = [.. statement];
            bool[] suspects = Array.ConvertAll(rows, IsSuspect);
            bool complete = rows[0].IsWeight && Measures.IsWhole(rows.Sum(row => row.Amount));
            totals.UnionWith(rows.Where((row, index) => suspects[index] && IsTotal(rows, suspects, index, complete)));
        }

        TableBody.NoteSkipped(positions[0].List.Table.Log, [.. positions.Where(totals.Contains).Select(total => total.Row)]);
        return [.. positions.Where(position => !totals.Contains(position))];
    }

    /// <summary>The amounts next to a row, up to the next row that may be a total, the next section or another investor.</summary>
    private static double[] Run(Position[] rows, bool[] suspects, int index, int direction, bool sameSection)
    {
        List<double> run = [];
        for (int at = index + direction; at >= 0 && at < rows.Length && !suspects[at]; at += direction)
        {
            if (sameSection && run.Count > 0 && rows[at].Section != rows[at - direction].Section)
            {
                break;
            }

            run.Add(rows[at].Amount);
        }

        return [.. run];
    }

    private static bool AddsUp(double[] parts, Position total, double tolerance) =>
        parts.Length > 0 && Math.Abs(parts.Sum() - total.Amount) <= tolerance * Math.Abs(total.Amount);

    private string[] NamesOf(Position position) =>
        [.. identifiers.Columns.Select(column => position.Row[column]).Where(cell => !cell.IsBlank).Select(cell => cell.Text)];

    private bool IsUndated(Position position) => dateColumn is { } column && !position.Row[column].IsDate;

    private bool IsLabelled(Position position) => NamesOf(position) switch
    {
        [] => Array.Exists(position.Row.Cells, cell => Headings.Total.Has(cell.Text) || IsLabel(cell.Text)),
        [string only] => Headings.Total.Has(only) || IsLabel(only),
        _ => IsUndated(position) && IsLabel(position.Row[dateColumn ?? 0].Text),
    };

    private bool IsSuspect(Position position) => NamesOf(position) is var names
        && (IsLabelled(position) || names.Length == 0 || names.Length == 1 && position.Row[identifiers.Main].IsBlank && !priced.Contains(names[0]));

    private bool IsTotal(Position[] rows, bool[] suspects, int index, bool complete)
    {
        Position row = rows[index];
        string[] names = NamesOf(row);
        bool labelled = IsLabelled(row);
        if (names.Length == 0 && (labelled || row.Amount == 0) || labelled && dateColumn is { } column && row.Row[column].IsWords && IsUndated(row))
        {
            return true;
        }

        double[] others = [.. rows.Where((other, at) => at != index && !IsLabelled(other) && NamesOf(other).Length > 0).Select(other => other.Amount)];
        double[][] sums = [others, Run(rows, suspects, index, -1, true), Run(rows, suspects, index, -1, false), Run(rows, suspects, index, 1, true)];
        bool isPlainTotal = names is [string name] && Headings.Total.Has(name);
        bool isPriced = Array.Exists(names, priced.Contains);
        if (isPlainTotal && !isPriced && (row.Amount == 0 || !complete && AddsUp(others, row, 0.03)))
        {
            return true;
        }

        // Rounded weights miss their subtotal by a little. Money does not.
        bool addsUp = !complete && !isPriced && Array.Exists(sums, parts => AddsUp(parts, row, row.IsWeight ? 0.01 : 1e-4));
        if (addsUp && (labelled || names.Length == 0))
        {
            return true;
        }

        bool outweighsAll = isPlainTotal && !isPriced && !complete && row.Amount > others.Sum() && (dateColumn is null || IsUndated(row));
        if (outweighsAll)
        {
            throw row.Fault(
                $"{Phrase.Quote(names[0])} is {Guard.Show(row.Amount)}, but the positions sum to {Guard.Show(others.Sum())}. " +
                "Add what is missing, or delete the row.");
        }

        return addsUp && row.Amount != 0 ? throw row.Fault(
            $"{Phrase.Quote(names[0])} has no {Phrase.Quote(row.List.Heading(identifiers.Main))} and equals the sum of the rows next to it, " +
            "so it may be their total. Delete the row if so, or else fill in that column.") : false;
    }
}
