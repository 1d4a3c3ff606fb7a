using System.Text.RegularExpressions;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class LatexFitTests : IDisposable
{
    private const string Sentence =
        "Wealthy MOMENTUM managers' mean-variance weights, 中, move 95% of the way to a minimum (ρ → ∞) each month. ";
    private readonly Sandbox sandbox = new();

    [Fact]
    public void A_table_that_fits_is_one_plain_tabular() => Assert.Equal(
        "% Needs \\usepackage{booktabs}.\n\\begin{tabular}{lr}\n" +
        "\\toprule\nname & size \\\\\n\\midrule\na b & 1 \\\\\n\\bottomrule\n\\end{tabular}\n",
        LatexTable.Format(Table.Of([new { name = "a b", size = 1 }])));

    [Fact]
    public void A_table_that_is_split_has_each_cell_once_beside_its_label_and_under_its_heading()
    {
        string latex =
            LatexTable.Format(Table.Matrix("row", Enumerable.Range(0, 100), Enumerable.Range(0, 30), (row, column) => $"r{row}c{column}"));
        string[][][] parts = [.. latex.Split("\\toprule")[1..].Select(part =>
            part.Split('\n').Where(line => line.Contains('&')).Select(line => line.TrimEnd(' ', '\\').Split(" & ")).ToArray())];

        Assert.InRange(parts.Length, 6, 12);
        Assert.Equal(3000, Regex.Matches(latex, @"r\d+c\d+").Select(cell => cell.Value).Distinct().Count());
        Assert.All(parts, part => Assert.All(part[1..], row => Assert.Equal(part[0][1..].Select(column => $"r{row[0]}c{column}"), row[1..])));
    }

    [Fact]
    public void Each_part_repeats_all_the_columns_that_tell_its_rows_apart()
    {
        (string Design, string Noise)[] rows = [("iid", "none"), ("iid", "beliefs"), ("rolling", "none")];
        var table = Table.Of(rows.Select(row => new Dictionary<string, object>(
            Enumerable.Range(0, 30).Select(column => KeyValuePair.Create($"figure{column}", (object)0.5))
                .Prepend(new("noise", row.Noise)).Prepend(new("design", row.Design)))));

        string[] parts = LatexTable.Format(table).Split("\\toprule")[1..];
        Assert.InRange(parts.Length, 3, 6);
        Assert.All(parts, part => Assert.Contains("\niid & beliefs & 0.5", part));
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void Tables_of_any_width_and_length_fit_the_page()
    {
        Func<int, object>[] kinds =
        [
            row => -1234.5 * row, row => new Measured(-1.5e-7 * row, 2.5e-9, 9), row => new Measured(0.95, 0.01, 9),
            row => Sentence[..(row * 7 % Sentence.Length)], row => new string("WMmwAO%0a_—"[row % 11], 9),
            _ => string.Concat(Enumerable.Repeat(Sentence, 3)),
        ];
        var tables =
            from kind in kinds
            from columns in Enumerable.Range(1, 12)
            let headings = Enumerable.Range(0, columns).Select(column => Sentence[..(5 * column)] + $"lower_bound_{column}")
            select Table.Matrix("row", Enumerable.Range(1, columns == 3 ? 90 : 11), headings, (row, _) => kind(row));

        Tools.AssertFits(Tools.Latex(sandbox, "booktabs", string.Join("\n\\newpage\n", tables.Select(LatexTable.Format))));
    }

    public void Dispose() => sandbox.Dispose();
}
