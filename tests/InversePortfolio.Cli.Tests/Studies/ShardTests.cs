using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests.Studies;

public class ShardTests : StudyScratch
{
    private static readonly string Reseeded = Small.Replace("\"seed\": 7", "\"seed\": 8");

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(11)]
    public async Task Any_split_merges_to_the_single_process_result(int shards)
    {
        await Run(Small, At("whole"));
        await Run(Small, Out, [.. Enumerable.Range(1, shards).Reverse().Select(index => $"{index}/{shards}")]);

        Assert.Equal(StudyResults.Load(At("whole")).Rows, StudyResults.Load(Out).Rows);
        AssertSays((await Invport("study", Save(Small), "--out", Out)).Output, "5 trials, 120 rows", "finished already");
        Assert.Equal(File.ReadAllBytes(At("whole/results.csv")), File.ReadAllBytes(At("out/results.csv")));
    }

    [Fact]
    public async Task A_finished_shard_is_skipped_and_the_rest_are_run_without_the_flag()
    {
        await Run(Small, Out, "2/3");
        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(Shard("2-of-3"), longAgo);

        AssertSays((await Invport("study", Save(Small), "--out", Out, "--shard", "2/3")).Output, "Skipped shard 2/3");
        AssertSays((await Invport("study", Save(Small), "--out", Out)).Output, "Ran 2 shards");
        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(Shard("2-of-3")));
        Assert.Equal(4, Directory.GetFiles(Out).Length);
    }

    [Fact]
    public async Task Missing_shards_are_named_as_slurm_takes_them()
    {
        AssertNotLoaded("There are no shards");
        await Run(Small, Out, "1/6", "5/6");
        File.Copy(Shard("1-of-6"), Shard("2-of-6") + ".draft.tmp");

        AssertNotLoaded("shards 2-4,6 of 6 are missing");
    }

    [Theory]
    [InlineData("emptied")]
    [InlineData("cut in a line")]
    [InlineData("cut between lines")]
    [InlineData("a value changed")]
    [InlineData("the fingerprint changed")]
    [InlineData("a row repeated")]
    [InlineData("another shard renamed")]
    public async Task A_damaged_shard_is_named_and_then_run_again(string damage)
    {
        await Run(Small, Out, "1/2", "2/2");
        string intact = File.ReadAllText(Shard("2-of-2"));
        string[] lines = intact.Split('\n');
        File.WriteAllText(Shard("2-of-2"), damage switch
        {
            "emptied" => "",
            "cut in a line" => intact[..(intact.Length / 2)],
            "cut between lines" => string.Join('\n', lines[..5]) + "\n",
            "a value changed" => intact.Replace("\"truth\":3,", "\"truth\":4,"),
            "the fingerprint changed" => intact.Replace("\"fingerprint\":\"", "\"fingerprint\":\"0"),
            "a row repeated" => intact.Replace(lines[1], $"{lines[1]}\n{lines[1]}"),
            _ => File.ReadAllText(Shard("1-of-2")),
        });

        AssertNotLoaded("shard 2 of 2 is damaged");
        AssertSays((await Invport("study", Save(Small), "--out", Out, "--shard", "2/2")).Error, "is damaged, so it is run again");
        Assert.Equal(intact, File.ReadAllText(Shard("2-of-2")));
    }

    [Fact]
    public async Task Shards_of_another_study_or_split_are_named()
    {
        await Run(Small, Out, "2/4", "3/4");
        await Run(Reseeded, At("other"), "1/4");
        await Run(Small, At("halves"), "2/2");
        File.Move(At("other/shard-1-of-4.jsonl"), Shard("1-of-4"));
        File.Move(At("halves/shard-2-of-2.jsonl"), Shard("2-of-2"));

        AssertNotLoaded(
            "shard 1 of 4 is of another study, which differs in seed",
            "shard 4 of 4 is missing",
            "shard 2 of 2 is of a split into 2 rather than 4");
    }

    [Fact]
    public async Task Results_can_be_checked_against_the_study_file()
    {
        await Run(Small, Out, "1/2", "2/2");

        Assert.Equal(120, StudyResults.Load(Out, Save(Small)).Rows.Count);
        string message = Assert.Throws<InputException>(() => StudyResults.Load(Out, Save(Reseeded))).Message;
        AssertSays(message, "shards 1-2 of 2 are of another study");
    }

    [Theory]
    [InlineData(true, "1/2", "of another study, which differs in seed")]
    [InlineData(true, "2/2", "of another study")]
    [InlineData(false, "1/3", "of a split into 2 rather than 3")]
    public async Task A_folder_is_never_mixed_or_overwritten(bool reseeded, string shard, string message)
    {
        await Run(Small, Out, "1/2");
        byte[] before = File.ReadAllBytes(Shard("1-of-2"));

        var (code, _, error) = await Invport("study", Save(reseeded ? Reseeded : Small), "--out", Out, "--shard", shard);

        Assert.Equal(2, code);
        AssertSays(error, $"shard 1 of 2 is {message}");
        Assert.Equal(before, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Out))));
    }

    [Fact]
    public async Task Another_versions_shard_is_refused_and_kept()
    {
        await Run(Small, Out, "1/2", "2/2");
        ShardContent second = ShardFile.Read(Shard("2-of-2"), new Shard(2, 2))!;
        ShardFile.Write(Shard("2-of-2"), second.Header with { Version = "99.0.0" }, second.Rows);
        AssertNotLoaded("shard 2 of 2 is from version 99.0.0");

        File.WriteAllText(Shard("2-of-2"), """{"format":2}""");
        AssertSays((await Invport("study", Save(Small), "--out", Out, "--shard", "2/2")).Error, "has format 2", "Update invport");
        Assert.Equal("""{"format":2}""", File.ReadAllText(Shard("2-of-2")));
    }

    [Theory]
    [InlineData("0/4")]
    [InlineData("5/4")]
    [InlineData("/4")]
    [InlineData("3")]
    [InlineData("1/99999999999")]
    public async Task A_bad_shard_flag_is_refused(string shard)
    {
        var (code, _, error) = await Invport("study", Save(Small), "--out", Out, "--shard", shard);

        Assert.Equal(2, code);
        AssertSays(error, "--shard must be I/N", shard);
    }

    [Fact]
    public async Task A_folder_that_cannot_be_written_is_refused()
    {
        var (code, _, error) = await Invport("study", Save(Small), "--out", At("study.json"));

        Assert.Equal(2, code);
        AssertSays(error, "Cannot write to the folder", "--out");
    }

    private string Shard(string name) => Path.Combine(Out, $"shard-{name}.jsonl");

    private void AssertNotLoaded(params string[] phrases) =>
        AssertSays(Assert.Throws<InputException>(() => StudyResults.Load(Out)).Message, phrases);
}
