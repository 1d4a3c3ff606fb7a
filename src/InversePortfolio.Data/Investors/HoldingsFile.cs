namespace InversePortfolio.Data;

/// <summary>Finds each investor's amounts in a table.</summary>
internal static class HoldingsFile
{
    public static List<Holdings> Read(FileTable table)
    {
        int? investorColumn = Headings.Investor.Best(table.Header, table.Columns);
        int[] columns = [.. table.Columns.Where(column => column != investorColumn)];
        Func<int[], ReadLog, AssetPanel> panelOf = Layout(table, columns, investorColumn is not null);
        int[] rows = [.. Enumerable.Range(0, table.Rows.Count)];
        if (investorColumn is not { } named)
        {
            return [Weighing.Weigh(null, panelOf(rows, table.Log), table.Dates.ArePeriods)];
        }

        var digest = new NoteDigest(table.Log, "investor");
        return digest.Summarise(() => rows.GroupBy(row => Investor(table, table.Rows[row], named), AssetNames.Comparer).Select(own =>
        {
            ReadLog log = digest.Part(own.Key, $"{table.Source}, investor {Phrase.Quote(own.Key)}");
            return Weighing.Weigh(own.Key, panelOf([.. own], log).WithoutEmptyAssets(), table.Dates.ArePeriods);
        }).ToList());
    }

    private static string Investor(FileTable table, Row row, int column) => row[column].Text is { Length: > 0 } name
        ? name
        : throw table.Fault(row, "the investor's name is missing. Fill it in, or delete the row.");

    private static Func<int[], ReadLog, AssetPanel> Layout(FileTable table, int[] columns, bool isPanel)
    {
        int? named = Headings.Weight.Best(table.Header, columns.Where(table.HasNumbers));
        int? quantity = Headings.Quantity.Best(table.Header, columns);
        int? found = !table.IsDated ? table.Key
            : isPanel ? Headings.Asset.Best(table.Header, columns)
            : AssetPanel.AssetColumn(table, hasValueHeading: (named ?? quantity) is not null);
        if (found is not { } assetColumn)
        {
            int[] assets = AssetPanel.NumberColumns(table, columns);
            RequireKnown(table, assets);
            string[] names = Array.ConvertAll(assets, table.Heading);
            Limits.Require(table.Source, names.Length, Limits.Assets, "asset");
            table.RequireDistinct(names);
            var block = NumberBlock.Read(table, assets);
            return (rows, log) => AssetPanel.Wide(table, block, names, rows, log);
        }

        int[] numeric = [.. columns.Where(column => column != assetColumn && column != quantity && table.HasNumbers(column))];
        int value = named ?? (numeric is [int only] && quantity is null ? only : throw table.Fault(quantity is null
            ? $"cannot tell which of {Phrase.Names(table.Columns.Select(table.Heading))} holds the weights. Name that column 'weight'."
            : "numbers of shares are not weights. Add a column 'value', with shares times price."));
        RequireKnown(table, [value]);
        table.Note($"read a row per date and asset, from the column {Phrase.Quote(table.Heading(value))}. An asset without a row is 0.");
        var numbers = NumberBlock.Read(table, [value]);
        return (rows, log) => AssetPanel.Long(table, assetColumn, numbers, rows, log);
    }

    /// <summary>An empty cell is a position not held. "n/a" is one not known, which no default can stand for.</summary>
    private static void RequireKnown(FileTable table, int[] columns)
    {
        long blanks = 0;
        foreach (Row row in table.Rows)
        {
            foreach (int column in columns.Where(column => row[column].IsMissing))
            {
                blanks += row[column].IsBlank ? 1 : throw table.Fault(row, column, "is not a holding. Give the number, or delete that date.");
            }
        }

        if (blanks > 0)
        {
            table.Note($"read {Phrase.Count(blanks, "empty cell")} as 0.");
        }
    }
}
