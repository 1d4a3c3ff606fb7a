using System.Text;

namespace InversePortfolio.Data;

/// <summary>Every cell of a text file or worksheet, before any is given a meaning.</summary>
internal sealed class Grid(ReadLog log)
{
    private readonly List<Row> rows = [];
    private long cellCount;

    public ReadLog Log => log;

    /// <summary>The file's name in messages: without its folder, since notes end up on pages that are shared.</summary>
    public string Source => log.Source;

    public ReadOptions Options => log.Options;

    public IReadOnlyList<Row> Rows => rows;

    public bool IsCommaSeparated { get; set; }

    /// <summary>Whether it is a filing with the SEC, whose values are money and whose file's name says nothing of its owner.</summary>
    public bool IsFiling { get; set; }

    /// <summary>The name of the sheet that was asked for, or else of the file without its ending. It may name an asset or a date.</summary>
    public string Name { get; init; } = "";

    /// <summary>Reads a file, or <c>book.xlsx#Sheet</c>. Of several sheets, the one named <paramref name="role"/> is the default.</summary>
    public static Grid Read(string path, string role, ReadOptions options, List<string> notes) =>
        ReadAll(path, role, new ReadLog(Path.GetFileName(path), options, notes), sheetPerDate: false).FirstOrDefault()
        ?? throw new InputException($"{Path.GetFileName(path)} is a filing's cover page, which has no table. Name the {role} file.");

    /// <summary>With <paramref name="sheetPerDate"/>, a workbook whose sheets are named after dates gives a grid for each.</summary>
    public static List<Grid> ReadAll(string path, string role, ReadLog log, bool sheetPerDate)
    {
        int mark = File.Exists(path) ? -1 : path.LastIndexOf('#');
        (string file, string? sheet) = mark > 0 && File.Exists(path[..mark]) ? (path[..mark], path[(mark + 1)..]) : (path, null);
        (string name, byte[] bytes) = Archive.Unpack(Path.GetFileName(file), ReadBytes(file, role), log);
        var grid = new Grid(log) { Name = sheet ?? Path.GetFileNameWithoutExtension(name) };
        FileKinds.RefusePackages(name, bytes, log);
        List<Grid> grids = [grid];
        if (Workbook.Recognises(bytes))
        {
            grids = Workbook.Fill(grid, bytes, new(sheet, role, sheetPerDate));
        }
        else if (sheet is not null)
        {
            throw grid.Fault("this is no workbook, so it has no sheets. Remove the # and what follows it.");
        }
        else if (ParquetFile.Recognises(bytes))
        {
            ParquetFile.Fill(grid, bytes);
        }
        else if (!grid.FillFromText(bytes, file))
        {
            return [];
        }

        return grids[0].rows.Count > 0 ? grids : throw grid.Fault($"the file is empty. Export the {role} again.");
    }

    public void Add(int number, ReadOnlySpan<Cell> cells)
    {
        Limits.Require(Source, cells.Length, Limits.Columns, "column");
        Limits.Require(Source, number, Limits.Rows, "row");
        Limits.Require(Source, cellCount += cells.Length, Limits.Cells, "cell");
        while (cells is [.. var rest, { Text: "" }])
        {
            cells = rest;
        }

        if (!cells.IsEmpty)
        {
            rows.Add(new Row(number, [.. cells]));
        }
    }

    /// <summary>A grid with only the rows before a position, to which a table in another layout can be added.</summary>
    public Grid TitlesAbove(int position) => Copy(log, rows.Take(position));

    /// <summary>The same cells, to be read with other options.</summary>
    public Grid With(ReadOptions options) => Copy(log with { Options = options }, rows);

    /// <summary>The rows from <paramref name="first"/> on, turned into columns.</summary>
    public Grid Transposed(int first)
    {
        Grid turned = Copy(log with { Source = $"{Source} (rows and columns swapped)" }, []);
        Row[] kept = [.. rows.Skip(first)];
        int width = kept.Max(row => row.Cells.Length);
        for (int column = 0; column < width; column++)
        {
            turned.Add(column + 1, Array.ConvertAll(kept, row => row[column]));
        }

        return turned;
    }

    /// <summary>The columns from <paramref name="first"/> up to, but not including, <paramref name="end"/>.</summary>
    public Grid Slice(int first, int end)
    {
        Grid part = Copy(log, []);
        foreach (Row row in rows.Where(row => row.Cells.Length > first))
        {
            part.Add(row.Number, row.Cells.AsSpan(first..Math.Min(end, row.Cells.Length)));
        }

        return part;
    }

    /// <summary>R writes no heading over its row names, not even an empty one, so all the others stand a column too far left.</summary>
    public void AlignHeadingsWithRowNames()
    {
        if (rows is [Row header, _, ..] && rows.Skip(1).All(row => row.Cells.Length == header.Cells.Length + 1))
        {
            rows[0] = header with { Cells = [Cell.Empty, .. header.Cells] };
            Note("the first column has no heading, and is read as R's row names.");
        }
    }

    public void Note(string sentence) => log.Note(sentence);

    public InputException Fault(string sentence, Exception? cause = null) => log.Fault(sentence, cause);

    public InputException Fault(Row row, string sentence) => log.Fault(row, sentence);

    private Grid Copy(ReadLog other, IEnumerable<Row> kept)
    {
        var copy = new Grid(other) { IsCommaSeparated = IsCommaSeparated, Name = Name, IsFiling = IsFiling };
        copy.rows.AddRange(kept);
        return copy;
    }

    /// <summary>False for a filing's cover page, which has no table.</summary>
    private bool FillFromText(byte[] bytes, string file)
    {
        Encoding encoding = TextEncoding.Detect(bytes, this);
        if (EdgarFiling.Recognises(encoding.GetString(bytes, 0, Math.Min(bytes.Length, 4096))))
        {
            return new EdgarFiling(this).Fill(encoding.GetString(bytes), file);
        }

        DelimitedText.Fill(this, encoding, bytes);
        return true;
    }

    public static byte[] ReadBytes(string file, string role)
    {
        if (!File.Exists(file))
        {
            throw new InputException(Directory.Exists(file)
                ? $"{file} is a folder. Name the {role} file in it."
                : $"There is no {role} file '{file}'. Check the path: a relative one starts at {Environment.CurrentDirectory}.");
        }

        try
        {
            // Excel holds a write lock on the file it shows, and a pipe has no length.
            using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Archive.ReadWithinLimit(stream, file, stream.CanSeek ? stream.Length : 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read {file}: {failure.Message} Check its permissions, or read a copy.", failure);
        }
    }
}
