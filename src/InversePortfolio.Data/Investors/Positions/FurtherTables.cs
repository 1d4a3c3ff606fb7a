namespace InversePortfolio.Data;

/// <summary>Leaves out what a report prints below its holdings in the same form: the largest ten, or a benchmark's.</summary>
internal sealed class FurtherTables
{
    private readonly Section[] main;
    private readonly Row header;
    private readonly int? dateColumn;
    private readonly ILookup<string, Row> rowsByDate;

    private FurtherTables(List<Section> sections)
    {
        header = sections[0].Header;
        main = [.. sections.Where(section => ReferenceEquals(section.Header, header))];
        dateColumn = ColumnOf(Headings.Date, header);
        rowsByDate = main.SelectMany(section => section.Rows).ToLookup(row => dateColumn is { } column ? row[column].Text : "");
    }

    /// <summary>Whether the first table's weights leave no room for more.</summary>
    private bool IsComplete => ColumnOf(PositionHeadings.Weight, header) is { } weight
        && rowsByDate.All(rows => Measures.IsWhole(rows.Sum(row => Measures.Roughly(row[weight]))));

    /// <summary>One sheet's sections, less any further table that adds nothing to the first.</summary>
    public static List<Section> Without(List<Section> sections)
    {
        var tables = new FurtherTables(sections);
        Section[] further = [.. sections.Except(tables.main).Where(tables.AddsNothing)];
        if (further.Length > 0)
        {
            string places = Phrase.List(further.Select(section => section.Header.Place).Distinct());
            sections[0].Grid.Note($"did not read the further table under the headings in {places}, since it adds no date to the first.");
        }

        return [.. sections.Except(further)];
    }

    private static int? ColumnOf(Headings names, Row header) => names.Best(header, Enumerable.Range(0, header.Cells.Length));

    private bool AddsNothing(Section section)
    {
        bool sameHeadings = section.Header.Repeats(header);
        if (ColumnOf(Headings.Date, section.Header) is not { } own)
        {
            bool sameDate = section.Caption.Dates.Select(row => row[0]).SequenceEqual(main[^1].Caption.Dates.Select(row => row[0]));
            return sameDate && !sameHeadings && (dateColumn is not null || IsComplete);
        }

        bool mayBeAnotherInvestor = ColumnOf(PositionHeadings.Investor, header) is not null
            || section.Grid.Options.Columns.Investor is not null;
        return !mayBeAnotherInvestor && (!sameHeadings || section.FollowsText)
            && section.Rows.TrueForAll(row => rowsByDate.Contains(row[own].Text)) && IsComplete;
    }
}
