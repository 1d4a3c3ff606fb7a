namespace InversePortfolio.Data;

/// <summary>Reads forecasts of annual returns. Their unit scales rho a hundredfold, so it is taken only where there is no doubt.</summary>
internal static class Forecasts
{
    // Few forecast more than 30% a year for a typical asset, or less than 1.5%. Between lie gross returns too, such as 1.05.
    private const double LargestFraction = 0.3;
    private const double SmallestPercent = 1.5;

    public static AssetTable Read(Grid grid)
    {
        var table = FileTable.DatedOrByAsset(KnownDates.Prepare(grid, new("forecast", Headings.Forecast.Has)), "forecasts");
        if (AssetRows.Find(table) is not { } rows)
        {
            int[] columns = AssetPanel.NumberColumns(table);
            RequireOneUnit(table, columns);
            return InFractions(new(AssetPanel.Wide(table, columns)));
        }

        int[] named = [.. rows.Columns.Where(column => Headings.Forecast.Has(table.Heading(column)))];
        int chosen = (named.Length > 0 ? named : rows.Measures) is [int only] ? only : throw table.Fault(
            $"cannot tell which of {Phrase.Names(rows.Columns.Select(table.Heading))} holds the forecasts. " +
            "Name that one 'forecast', and no other like it.");
        table.NoteUnused(rows.Columns.Except([chosen]));
        RequireOneUnit(table, [chosen]);
        return InFractions(rows.Read(chosen));
    }

    public static AssetTable InFractions(AssetTable forecasts)
    {
        AssetPanel panel = forecasts.Panel;
        ReturnUnit unit = panel.Signs.Percent ? ReturnUnit.Fractions : panel.Log.Options.ForecastsAs ?? Unit(panel);
        panel.Log.Note($"read as annual returns in {(panel.Signs.Percent ? "percents" : Spelling.Of(unit))}.");
        return unit == ReturnUnit.Percents ? forecasts.DividedBy(100) : forecasts;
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

    private static void RequireOneUnit(FileTable table, int[] columns)
    {
        var cells = table.Rows.SelectMany(row => columns.Select(column => (Row: row, Column: column, Number: Numeral.Parse(row[column]))));
        if (cells.Any(cell => cell.Number.IsPercent)
            && cells.FirstOrDefault(cell => cell.Number is { IsValid: true, IsPercent: false, WithPoint: not 0, WithComma: not 0 })
                is ({ } row, int column, _))
        {
            throw table.Fault(row, column, "has no percent sign, but other forecasts do. Write them all one way.");
        }
    }
}
