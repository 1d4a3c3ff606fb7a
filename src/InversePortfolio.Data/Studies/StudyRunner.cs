namespace InversePortfolio.Data;

/// <summary>Runs the shards of a study that its folder does not hold yet.</summary>
internal sealed class StudyRunner(Study study, ShardFolder folder, Action<string> note)
{
    /// <summary>Runs one shard, and returns false if it was finished already.</summary>
    public bool Run(Shard shard)
    {
        folder.RequireOnly(ShardHeader.Of(study, shard));
        return RunUnlessFinished(shard);
    }

    /// <summary>Finishes the study, split as the shards in the folder are, and returns how many shards had to be run.</summary>
    public int RunAll()
    {
        Shard[] shards = [.. Shard.All(folder.Split ?? 1)];
        folder.RequireOnly(ShardHeader.Of(study, shards[0]));
        return shards.Count(RunUnlessFinished);
    }

    private bool RunUnlessFinished(Shard shard)
    {
        string path = folder.PathOf(shard);
        if (File.Exists(path))
        {
            if (ShardFile.Read(path, shard) is not null)
            {
                return false;
            }

            note($"{path} is damaged, so it is run again.");
        }

        folder.RequireWritable();
        ShardFile.Write(path, ShardHeader.Of(study, shard), Compute(shard));
        return true;
    }

    private IEnumerable<StudyRow> Compute(Shard shard)
    {
        StudyCase[] cases = [.. study.Cases];
        (int first, int count) = shard.Share(study.Trials);
        var rows = new StudyRow[count * cases.Length][];
        using IWorkProgress? progress = rows.Length == 0 ? null : Work.Begin(shard.Count == 1 ? "Study" : $"Shard {shard}", rows.Length);
        Work.For(rows.Length, step =>
        {
            rows[step] = cases[step % cases.Length].Run(Trial.Of(study.Seed, first + step / cases.Length), note);
            progress?.Advance();
        });
        return rows.SelectMany(some => some);
    }
}
