namespace InversePortfolio.Data;

/// <summary>What the names of a set of holdings files say: how to call each in messages, and perhaps its date.</summary>
internal sealed class FileNames(string[] files)
{
    // Files of one name are often kept in a folder per date.
    private readonly bool needFolders = files.DistinctBy(Path.GetFileName).Count() < files.Length;

    public string Of(string file) => Path.Combine(needFolders ? FolderOf(file) : "", Folders.NameOf(file));

    /// <summary>The date, as written, in the name of the sheet, the file or its folder.</summary>
    public string? DateOf(string file, Grid grid) =>
        DateIn(grid.Name) ?? DateIn(Path.GetFileName(file)) ?? (needFolders ? DateIn(FolderOf(file)) : null) ?? OwnYear(file);

    private static string FolderOf(string file) => Folders.NameOf(Folders.Around(file));

    // A name with two dates gives a range, or the day of the download too.
    private static string? DateIn(string name) => DateInText.Find(name) is [(string only, _)] ? only : null;

    private static string? YearIn(string file) =>
        Array.FindAll(WordList.Split(Path.GetFileName(file)), Typography.IsYear) is [string only] ? only : null;

    // A year may be part of a fund's name, so it is a date only where each file has another.
    private string? OwnYear(string file) =>
        files.Length > 1 && YearIn(file) is { } year && files.Count(other => (YearIn(other) ?? year) == year) == 1 ? year : null;
}
