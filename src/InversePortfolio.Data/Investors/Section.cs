namespace InversePortfolio.Data;

/// <summary>An unbroken run of positions in one file. A file has several if statements were pasted together.</summary>
internal sealed class Section(Grid grid, Row header, Caption caption)
{
    /// <summary>Its file or sheet. A filing's has no cells.</summary>
    public Grid Grid => grid;

    public Row Header => header;

    public Caption Caption => caption;

    public List<Row> Rows { get; } = [];

    /// <summary>Whether a title or remark stands between its headings and the table before.</summary>
    public bool FollowsText { get; init; }

    /// <summary>The date in the name of the file, its sheet or its folder.</summary>
    public string? DateInName { get; set; }
}
