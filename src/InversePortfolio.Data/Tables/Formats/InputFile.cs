namespace InversePortfolio.Data;

/// <summary>A file that a user named, unpacked, and turned into cells by the library for its format.</summary>
internal sealed class InputFile
{
    private readonly string role;
    private readonly string? sheet;
    private readonly string name;

    /// <param name="path">A file, <c>book.xlsx#Sheet</c>, or a folder of the parts of one table.</param>
    /// <param name="role">What it should hold. Of several sheets, the one with this name is the default.</param>
    /// <param name="log">The file's own.</param>
    public InputFile(string path, string role, ReadLog log)
    {
        this.role = role;
        Log = log;
        (Location, sheet) = Split(path);
        name = Folders.NameOf(Location);

        // These are read in place, since a few investors may be taken from a table of any size.
        bool isLarge = Parts.Exist(Location) || File.Exists(Location) && ParquetFile.IsNamedSo(name);
        (name, Bytes) = isLarge ? (name, null) : Archive.Unpack(name, ReadBytes(Location, role), log);
    }

    public string Location { get; }

    public ReadLog Log { get; }

    /// <summary>Null for a file that is read in place.</summary>
    public byte[]? Bytes { get; }

    /// <summary>The first characters, by which a format shows itself.</summary>
    public string Start => FileKinds.StartOf(new MemoryStream(Bytes ?? []));

    public static (string File, string? Sheet) Split(string path) =>
        !Path.Exists(path) && path.LastIndexOf('#') is int mark and > 0 && File.Exists(path[..mark])
            ? (path[..mark], path[(mark + 1)..])
            : (path, null);

    public static T Open<T>(string file, Func<FileStream, T> read)
    {
        try
        {
            // Excel holds a write lock on the file it shows.
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return read(stream);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {file}: {failure.Message} Check its permissions, or read a copy.", failure);
        }
    }

    /// <summary>One grid, or for holdings perhaps one for each sheet that is named after a date.</summary>
    /// <param name="investors">For holdings, whose rows are wanted. A format that can be large leaves out the others'.</param>
    public List<Grid> Grids(InvestorChoice? investors = null)
    {
        var grid = new Grid(Log, sheet ?? Path.GetFileNameWithoutExtension(name));
        FileKinds.RefusePackages(name, Bytes ?? [], Log);
        List<Grid> grids = Bytes switch
        {
            not null when Workbook.Recognises(Bytes) => Workbook.Fill(grid, Bytes, new(sheet, role, SheetPerDate: investors is not null)),
            _ when sheet is not null => throw Log.Fault("this is no workbook, so it has no sheets. Remove the # and what follows it."),
            null when Directory.Exists(Location) => [Parts.Fill(grid, Location, role, investors)],
            null => [Open(Location, stream => ParquetFile.Fill(grid, stream, investors))],
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] => [ParquetFile.Fill(grid, new MemoryStream(Bytes), investors)],
            _ => [DelimitedText.Fill(grid, Bytes)],
        };
        return grids[0].Rows.Count > 0 ? grids : throw Log.Fault($"the file is empty. Export the {role} again.");
    }

    // A pipe has no length.
    public static byte[] ReadBytes(string file, string role) => File.Exists(file)
        ? Open(file, stream => Archive.ReadWithinLimit(stream, file, stream.CanSeek ? stream.Length : 0))
        : throw new InputException(Directory.Exists(file)
            ? $"{file} is a folder. Name the {role} file in it."
            : $"There is no {role} file '{file}'. Check the path: a relative one starts at {Environment.CurrentDirectory}.");
}
