namespace InversePortfolio.Data;

/// <summary>Reads lists with a row per position. Every column is given a role, shown not to matter, or stops the reading.</summary>
internal sealed class PositionReader(ReadLog log, IReadOnlySet<string> priced, bool mayBeUndated)
{
    public List<Position> Read(IReadOnlyList<Section> sections)
    {
        bool severalFiles = sections.Any(section => section.Grid.Source != log.Source);
        List<Position> positions = [];
        foreach (IGrouping<string, Section> alike in sections.GroupBy(HeadingsOf))
        {
            Grid first = alike.First().Grid;
            string source = alike.All(section => section.Grid == first) ? first.Source : log.Source;
            positions.AddRange(Read(new PositionList([.. alike], log with { Source = source }, severalFiles)));
        }

        return positions;
    }

    private static string HeadingsOf(Section section) => string.Join('\n', section.Header.Cells.Select(cell => Headings.Fold(cell.Text)));

    private List<Position> Read(PositionList list)
    {
        var dating = new PositionDates(list);
        DateColumn dates = dating.Read(mayBeUndated);
        var identifiers = Identifiers.Of(list, dates.Days, priced);
        list.Group(dates.Days);
        Trades.RefuseByColumns(list, dating.Column);
        var filings = new Filings(list, dates.Days);
        AmountChoice choice = new AmountChooser(list, filings).Choose();
        NumberBlock amounts = Amounts.Read(list, choice);
        Position[] rows = [.. list.Rows.Select((row, index) =>
            new Position(list, list.SectionOf[index], row, dates.Days[index], amounts.Values[index][0], amounts.RowSigns[index])
            {
                DateIsPeriod = dates.ArePeriods,
                Measure = choice.Measure,
            })];

        List<Position> positions = new Subtotals(list, identifiers, dating.Column, priced).Remove(rows);
        if (positions.Count == 0)
        {
            throw list.Table.Fault("there are only totals. Give a row for each asset.");
        }

        positions = new Derivatives(list, identifiers).Mark(positions);
        positions = ShortSales.Sign(positions);
        positions = new Owners(list, positions).Assign();
        positions = new AssetNaming(list, identifiers, priced).Name(positions);
        positions = filings.Settle(positions);
        Coverage.Require(positions, choice);
        Trades.RefuseLoneRows(positions, dating.Column);
        list.Table.NoteUnused(list.Table.Columns.Where(column => !list.IsUsed(column) && !list.SectionOf[0].Grid.IsFiling));
        return positions;
    }
}
