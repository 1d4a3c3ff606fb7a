using System.Text.Json;
using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>An immutable table. Return it from a cell to display it, or <see cref="Save"/> it to publish it as well.</summary>
public sealed class Table
{
    /// <summary>The table that the runner gathers from <see cref="Claim"/>.</summary>
    internal const string LedgerName = "claims";

    internal Table(IReadOnlyList<Column> columns, string caption) => (Columns, Caption) = (columns, caption);

    internal IReadOnlyList<Column> Columns { get; }

    internal string Caption { get; }

    /// <summary>Whether only its caption shows until the reader opens it.</summary>
    internal bool IsFolded { get; init; }

    /// <summary>Whether it only repeats what another table holds, and so takes no name when a result is saved.</summary>
    internal bool IsExcerpt { get; init; }

    /// <summary>The layout of a table of fits, whose columns are then only its CSV.</summary>
    internal FitTable? Fits { get; private init; }

    internal IReadOnlyList<Column> Shown => Fits?.Shown ?? Columns;

    internal int RowCount => Columns.Count == 0 ? 0 : Columns[0].Values.Count;

    /// <summary>A row for each record, anonymous object or dictionary. Columns are named after the properties.</summary>
    public static Table Of<T>(IEnumerable<T> rows, string caption = "") => new(RowReader.Columns(rows), caption);

    /// <summary>A Deedle frame, with its row keys in the first column.</summary>
    public static Table Of(Deedle.IFrame frame, string caption = "") => new(DeedleTables.OfFrame(frame).Columns, caption);

    /// <summary>A cell for each pair of a row label and a column label. <paramref name="corner"/> heads the row labels.</summary>
    public static Table Matrix<TRow, TColumn>(
        string corner, IEnumerable<TRow> rows, IEnumerable<TColumn> columns, Func<TRow, TColumn, object?> cell, string caption = "")
    {
        TRow[] labels = [.. rows];
        var body = columns.Select(column => new Column(Numbers.Label(column), Array.ConvertAll(labels, row => cell(row, column)))
        {
            Heading = column as TableLabel ?? Numbers.Label(column),
        });
        return new([new Column(corner, [.. labels.Cast<object?>()]), .. body], caption);
    }

    /// <summary>
    /// Fits side by side, as in a journal: <c>Table.OfFits(("Base", boot), ("Capped", other))</c>. Each is a bootstrap, a fit, a
    /// comparison or a saved fit. A label is text, unless it comes from <see cref="TableLabel.Math"/>.
    /// </summary>
    public static Table OfFits(params IEnumerable<(TableLabel Label, SavedFit Fit)> fits) => OfFits(fits, new FitTableStyle());

    /// <summary>The same with a caption, chosen rows, or intervals in place of standard errors.</summary>
    public static Table OfFits(IEnumerable<(TableLabel Label, SavedFit Fit)> fits, FitTableStyle style)
    {
        var layout = new FitTable(fits, style);
        return new(layout.Exact(), style.Caption) { Fits = layout };
    }

    /// <summary>The same for bootstraps that are already in a list.</summary>
    public static Table OfFits(IEnumerable<(string Label, BootstrapResult Fit)> fits) => OfFits(fits, new FitTableStyle());

    /// <summary>The same for bootstraps that are already in a list, with a style.</summary>
    public static Table OfFits(IEnumerable<(string Label, BootstrapResult Fit)> fits, FitTableStyle style) =>
        OfFits(fits.Select(one => ((TableLabel)one.Label, (SavedFit)one.Fit)), style);

    /// <summary>Shows these columns, or all if none is named, in a .NET number format such as "P1" or "F2". The CSV stays exact.</summary>
    public Table Format(string format, params IReadOnlyList<string> columns)
    {
        if (columns.Except(Columns.Select(column => column.Name)).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"The table has no column '{unknown}'. It has {string.Join(", ", Columns.Select(column => column.Name))}.");
        }

        bool IsChosen(Column column) => columns.Count == 0 || columns.Contains(column.Name);
        return new([.. Columns.Select(column => IsChosen(column) ? column with { Format = format } : column)], Caption)
        {
            Fits = Fits?.Formatted(format),
        };
    }

    /// <summary>With a heading in words for each column, in order. The CSV keeps the columns' names.</summary>
    public Table Headed(params IReadOnlyList<string> headings) => headings.Count == Columns.Count
        ? new([.. Columns.Zip(headings, (column, heading) => column with { Heading = heading })], Caption) { Fits = Fits }
        : throw new InputException($"The table has {Columns.Count} columns, but got {headings.Count} headings. Give one for each.");

    /// <summary>
    /// Displays the table, and has <c>invport run</c> write it as <c>tables/NAME.csv</c> and <c>.tex</c>. The cell itself writes no file.
    /// A program with no kernel prints it, and writes them under <c>out/</c>.
    /// </summary>
    /// <param name="name">Letters, digits, hyphens and underscores.</param>
    /// <param name="folded">Shows only the caption until the reader opens it.</param>
    public void Save(string name, bool folded = false)
    {
        Output output = (folded ? Folded() : this).ToOutput(name);
        if (!Host.HasKernel)
        {
            Write(SavedName.InProgram("tables", $"{name}.csv"));
            Write(SavedName.InProgram("tables", $"{name}.tex"));
        }

        Host.Display(output);
    }

    /// <summary>Writes the table now, to a path that ends in <c>.csv</c> or <c>.tex</c>.</summary>
    public void Write(string path) => AtomicFile.WriteAllText(path, Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".CSV" => Csv.ForExcel(ToFiles("").Csv),
        ".TEX" => ToFiles("").Latex,
        _ => throw new InputException($"Cannot tell how to write a table to '{path}'. End its name in .csv or .tex."),
    });

    internal Table Folded() => new(Columns, Caption) { IsFolded = true, Fits = Fits };

    /// <summary>The table as a cell shows it, carrying its files.</summary>
    internal Output ToOutput(string? name)
    {
        if (name is not null && (!SavedName.IsValid(name) || name.Equals(LedgerName, StringComparison.OrdinalIgnoreCase)))
        {
            throw new InputException($"A table cannot be saved as '{name}'. {SavedName.Advice} '{LedgerName}' is kept for the ledger.");
        }

        var view = new TableView(this, name);
        Output output = view.ToOutput();

        // A notebook holds a table's files, so those of a very large one are made only on request.
        if (name is not null || view.IsWhole)
        {
            output[Output.SavedTable] = JsonSerializer.Serialize(ToFiles(name ?? ""), JsonSerializerOptions.Web);
        }

        return output;
    }

    internal SavedTable ToFiles(string name)
    {
        Column[] exact = [.. Columns.SelectMany(column => column.Exact())];
        var rows = Enumerable.Range(0, RowCount).Select(row => exact.Select(column => column.Values[row]));
        return new SavedTable(name, CsvText.Format(exact.Select(column => column.Name), rows), LatexTable.Format(this));
    }
}
