namespace InversePortfolio.Data;

/// <summary>Leaves out what a report prints below its holdings in the same form: the largest ten, or a benchmark's.</summary>
internal static class FurtherTables
{
    /// <summary>One sheet's sections, less any further table that adds nothing to a complete first one.</summary>
    public static List<Section> Without(List<Section> sections)
    {
        Row first = sections[0].Header;
        Section[] main = [.. sections.Where(section => ReferenceEquals(section.Header, first))];
        Row[] rows = [.. main.SelectMany(section => section.Rows)];
        int? date = DateColumnOf(first);
        HashSet<string> dates = date is { } column ? [.. rows.Select(row => row[column].Text)] : [];
        bool complete = PositionHeadings.Weight.Best(first, Enumerable.Range(0, first.Cells.Length)) is { } weight && rows
            .GroupBy(row => date is { } day ? row[day].Text : "")
            .All(day => Measures.IsWhole(day.Sum(row => Measures.Roughly(row[weight]))));
        bool namesInvestors = Array.Exists(first.Cells, cell => PositionHeadings.Investor.Has(cell.Text)) || sections[0].Grid.Options.Columns.Investor is not null;

        List<Section> further = [.. sections.Except(main).Where(IsFurther)];
        if (further.Count > 0)
        {
            string places = Phrase.List(further.Select(section => $"{section.Header.Number}").Distinct());
            sections[0].Grid.Note($"did not read the further table under the headings in row {places}, since it adds no date to the first.");
        }

        return [.. sections.Except(further)];

        bool IsFurther(Section section)
        {
            bool sameHeadings = section.Header.Repeats(first);
            bool hasOwnDate = !section.Caption.Dates.Select(row => row[0]).SequenceEqual(main[^1].Caption.Dates.Select(row => row[0]));
            if (DateColumnOf(section.Header) is not { } own)
            {
                return !hasOwnDate && !sameHeadings && (date is not null || complete);
            }

            return complete && !namesInvestors && (!sameHeadings || section.FollowsText) && section.Rows.TrueForAll(row => dates.Contains(row[own].Text));
        }
    }

    private static int? DateColumnOf(Row header) => Headings.Date.Best(header, Enumerable.Range(0, header.Cells.Length));
}
