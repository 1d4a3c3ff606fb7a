namespace InversePortfolio.Data;

/// <summary>ESG scores in the order of an investor's assets. Each holds from its date until the asset's next.</summary>
internal sealed class Scores(DateOnly[] dates, double[][] rows)
{
    /// <summary>The scores of <paramref name="assets"/>, each of which must have one.</summary>
    public static Scores Of(AssetTable table, IReadOnlyList<string> assets, List<string> notes)
    {
        DateOnly[] dates = table.Days;
        double[][] rows = table.RowsFor(assets, "Give every asset a score, under the same name in every file.");
        for (int row = 1; row < rows.Length; row++)
        {
            rows[row] = [.. rows[row].Zip(rows[row - 1], (score, earlier) => double.IsNaN(score) ? earlier : score)];
        }

        if (Array.FindIndex(rows[^1], double.IsNaN) is int unscored and >= 0)
        {
            throw new InputException($"{table.Source}: {Phrase.Quote(assets[unscored])} has no score. Give it one, or leave the scores out.");
        }

        double[] known = [.. rows.SelectMany(row => row).Where(double.IsFinite)];
        notes.Add(
            $"{table.Source}: scores run from {Guard.Show(known.Min())} to {Guard.Show(known.Max())}, and higher counts as worse." +
            (dates.Length > 1 ? " Each holds until the asset's next one." : ""));
        return new(dates, rows);
    }

    /// <summary>Null until every asset has a score.</summary>
    public double[]? On(DateOnly day) =>
        Calendar.OnOrBefore(dates, day) is int row and >= 0 && !Array.Exists(rows[row], double.IsNaN) ? rows[row] : null;
}
