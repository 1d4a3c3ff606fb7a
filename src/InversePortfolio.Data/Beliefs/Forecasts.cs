namespace InversePortfolio.Data;

/// <summary>Reads forecasts of annual returns. Their unit scales rho a hundredfold, so it is taken only where there is no doubt.</summary>
internal static class Forecasts
{
    // Few forecast more than 30% a year for a typical asset, or less than 1.5%. Between lie gross returns too, such as 1.05.
    private const double LargestFraction = 0.3;
    private const double SmallestPercent = 1.5;

    public static AssetTable Read(Grid grid)
    {
        var kind = new TableKind("forecast", Words.Forecast.Has) { IsBelief = true };
        FileTable table = TableFinder.DatedOrByAsset(Layout.Standard(grid, kind), "forecasts");
        AssetRows? rows = AssetRows.Find(table);
        Column[] columns = rows is null ? table.NumberColumns(table.Columns) : [ColumnOf(table, rows)];
        AssetPanel panel = rows?.Read(columns[0]).Panel ?? MissingCodes.Blanked(AssetPanel.Wide(table, columns));
        foreach (Row row in panel.Signs.Percent ? table.Rows : [])
        {
            bool IsBare(Column column) => Numeral.Parse(row[column]) is { IsValid: true, IsPercent: false, Likeliest: not 0 };
            if (Array.Find(columns, IsBare) is { } bare)
            {
                throw table.Log.Fault(row, bare, "has no percent sign, but other forecasts do. Write them all one way.");
            }
        }

        table.NoteUnused();
        return InFractions(panel);
    }

    public static AssetTable InFractions(AssetPanel panel)
    {
        ReturnUnit unit = panel.Signs.Percent ? ReturnUnit.Fractions : panel.Log.Options.ForecastsAs ?? Unit(panel);
        panel.Log.Note(NoteKind.Unit, $"read as annual returns in {(panel.Signs.Percent ? "percents" : Spelling.Of(unit))}.");
        return new(unit == ReturnUnit.Percents ? panel.Select(value => value / 100) : panel);
    }

    private static Column ColumnOf(FileTable table, AssetRows rows)
    {
        Column[] named = [.. table.Free.Where(column => column.Is(Words.Forecast))];
        return Roles.Only(named.Length > 0 ? named : rows.Measures) ?? throw table.Log.Fault(
            $"cannot tell which of {Phrase.List(table.Free)} holds the forecasts. Name that one 'forecast', and no other like it.");
    }

    private static ReturnUnit Unit(AssetPanel panel)
    {
        double[] sizes = [.. panel.Values.SelectMany(row => row).Select(Math.Abs).Where(size => size > 0)];
        double typical = Median.Of(sizes);
        if (sizes.Length == 0 || typical <= LargestFraction && sizes.Max() < 1)
        {
            return ReturnUnit.Fractions;
        }

        return typical >= SmallestPercent && sizes.Max() < 100 ? ReturnUnit.Percents : throw panel.Log.Fault(
            $"a typical forecast is {Guard.Show(typical)} and the largest {Guard.Show(sizes.Max())}, which leaves their unit open. " +
            "They must be annual net returns: say --forecasts-as fractions or --forecasts-as percents (ReadOptions.ForecastsAs).");
    }
}
