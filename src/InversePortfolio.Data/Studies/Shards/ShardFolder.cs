namespace InversePortfolio.Data;

/// <summary>
/// The folder that a study's shards are written to. Each shard describes itself and there is no index file, so tasks
/// on different nodes need no lock.
/// </summary>
internal sealed class ShardFolder(string folder)
{
    public const string TableName = "results.csv";

    /// <summary>The number of parts that most of the shards here belong to, or null if there are none.</summary>
    public int? Split => Present().GroupBy(shard => shard.Count).MaxBy(split => split.Count())?.Key;

    public string PathOf(Shard shard) => Path.Combine(folder, shard.FileName);

    /// <summary>Refuses a folder in which a file has the name of a shard, or of the table, and does not start as one does.</summary>
    public void RequireNoneOfTheUsers(bool writesTable)
    {
        string table = Path.Combine(folder, TableName);
        bool isUsers = writesTable && Path.Exists(table) && !(Present().Length > 0 && StartsWith(table, "trial,seed,design,investor,"));
        if ((isUsers ? table : Present().Select(PathOf).FirstOrDefault(shard => !StartsWith(shard, "{\"format\":"))) is { } file)
        {
            throw new InputException($"The study would overwrite {file}, which no study wrote. Move it, or choose another --out.");
        }
    }

    /// <summary>Finds out before the work, rather than after it.</summary>
    public void RequireWritable()
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $"{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write to the folder {folder}: {failure.Message} Choose another with --out.", failure);
        }
    }

    /// <summary>Refuses to add to a folder whose shards could never be merged with the new one.</summary>
    public void RequireOnly(ShardHeader expected)
    {
        // Every task of an array does this, so only a shard whose first line conflicts is read whole.
        string? Conflict(Shard shard) => ShardFile.Peek(PathOf(shard))?.Conflict(expected) is null
            ? null
            : ShardFile.Read(PathOf(shard), shard)?.Header.Conflict(expected);

        if (Describe(Present().Select(shard => (shard, Conflict(shard)))) is { Length: > 0 } conflicts)
        {
            throw new InputException(
                $"Cannot add to {folder}: {conflicts}. Use the study and N that they were run with, or another --out.");
        }
    }

    /// <summary>Every row in order, if the shards here are all of one study: this one, when it is given.</summary>
    public (ShardHeader Header, List<StudyRow> Rows) Merge(Study? study)
    {
        Shard[] present = Present();
        if (present.Length == 0)
        {
            throw new InputException(
                $"There are no shards in '{folder}'. Name the folder given to `invport study` as --out; " +
                $"a relative path starts at {Environment.CurrentDirectory}.");
        }

        var contents = present.ToDictionary(shard => shard, shard => ShardFile.Read(PathOf(shard), shard));
        ShardHeader? expected = Expected(contents.Values.OfType<ShardContent>().Select(content => content.Header), study);
        var faults = Shard.All(expected?.Count ?? present[0].Count).Union(present)
            .Select(shard => (shard, !contents.TryGetValue(shard, out ShardContent? content) ? "missing"
                : content is null ? "damaged"
                : content.Header.Conflict(expected!)));
        return Describe(faults) is { Length: > 0 } description
            ? throw new InputException(
                $"Cannot load {folder}: {description}. Move away any shard that does not belong, and run `invport study` again: " +
                "it skips the finished ones.")
            : (expected!, [.. present.SelectMany(shard => contents[shard]!.Rows)]);
    }

    /// <summary>A crash may have cut a file short, or left it full of zeros.</summary>
    private static bool StartsWith(string file, string start) => start.StartsWith(
        string.Concat(InputFile.Open(file, FileKinds.StartOf).Take(start.Length)).TrimEnd('\0'), StringComparison.Ordinal);

    /// <summary>What most shards agree on, so that a message names the odd ones. Null if all are damaged.</summary>
    private static ShardHeader? Expected(IEnumerable<ShardHeader> headers, Study? study)
    {
        ShardHeader? Wanted(ShardHeader header) => study is null ? null : header.For(study);
        ShardHeader? usual = headers.GroupBy(header => (header.Fingerprint, header.Count, header.Version))
            .MaxBy(group => (group.Key.Fingerprint == Wanted(group.First())?.Fingerprint, group.Count()))?.First();
        return usual is null ? null : Wanted(usual) ?? usual;
    }

    /// <summary>"shards 2-4,7 of 8 are missing; shard 5 of 8 is damaged". The numbers can be pasted into Slurm's --array.</summary>
    private static string Describe(IEnumerable<(Shard Shard, string? Fault)> shards) => string.Join("; ", shards
        .Where(item => item.Fault is not null)
        .GroupBy(item => (item.Shard.Count, item.Fault), item => item.Shard.Index)
        .Select(group => group.Count() == 1
            ? $"shard {group.Single()} of {group.Key.Count} is {group.Key.Fault}"
            : $"shards {Ranges(group)} of {group.Key.Count} are {group.Key.Fault}"));

    private static string Ranges(IEnumerable<int> ascending) => string.Join(',', ascending.Index()
        .GroupBy(number => number.Item - number.Index, number => number.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    private Shard[] Present()
    {
        try
        {
            string[] files = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
            IEnumerable<Shard> shards = files.Select(file => Shard.OfFile(Path.GetFileName(file))).OfType<Shard>();
            return [.. shards.OrderBy(shard => (shard.Count, shard.Index))];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot list {folder}: {failure.Message} Check its permissions.", failure);
        }
    }
}
