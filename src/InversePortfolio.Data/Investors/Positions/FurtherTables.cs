namespace InversePortfolio.Data;

/// <summary>Leaves out what a report prints below its holdings in the same form: the largest ten, or a benchmark's.</summary>
internal static class FurtherTables
{
    /// <summary>One sheet's sections, less any further table that adds nothing to the first.</summary>
    public static List<Section> Without(List<Section> sections)
    {
        Grid grid = sections[0].Grid;
        ILookup<bool, Section> byPlace = sections.ToLookup(section => ReferenceEquals(section.Header, sections[0].Header));
        var main = new FileTable(grid, sections[0].Header, [.. byPlace[true].SelectMany(section => section.Rows)]);
        Column? dates = main.Best(Words.Date), weights = main.Best(Words.Weight);
        ILookup<string, Row> byDate = main.Rows.Where(_ => byPlace.Contains(false)).ToLookup(row => dates is null ? "" : row[dates].Text);

        // The first table's weights may leave no room for more.
        bool isComplete = weights is not null && byDate.All(rows => Measures.IsWhole(rows.Sum(row => row[weights].Roughly)));
        Section[] further = [.. byPlace[false].Where(AddsNothing)];
        grid.Log.Note(NoteKind.UnreadTable, further.Select(section => section.Header.Place).Distinct(), places =>
            $"did not read the further table under the headings in {places}, since it adds no date to the first.");
        return [.. sections.Except(further)];

        bool AddsNothing(Section section)
        {
            bool sameHeadings = section.Header.Repeats(main.Header);
            if (new FileTable(grid, section.Header, []).Best(Words.Date) is not { } own)
            {
                bool sameDate = section.Caption.Dates.Select(row => row[0]).SequenceEqual(
                    byPlace[true].Last().Caption.Dates.Select(row => row[0]));
                return sameDate && !sameHeadings && (dates is not null || isComplete);
            }

            bool mayBeAnotherInvestor = main.Best(Words.Investor) is not null || grid.Names.Investor is not null;
            return !mayBeAnotherInvestor && (!sameHeadings || section.FollowsText) && isComplete
                && section.Rows.TrueForAll(row => byDate.Contains(row[own].Text));
        }
    }
}
