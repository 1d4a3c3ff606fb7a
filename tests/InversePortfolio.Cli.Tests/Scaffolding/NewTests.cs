namespace InversePortfolio.Cli.Tests;

public sealed class NewTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    public void A_working_copy_has_the_notebooks_and_data_and_the_same_lib_as_a_build()
    {
        sandbox.Invport("new", "study").AssertSuccess();
        Assert.All([("notebooks", "*.ipynb"), ("notebooks", "*.dib"), ("data", "*"), ("lib", "*.dll"), (".config", "*")], part =>
            Assert.Equal(Listing(Path.Combine(Needs.Repository, part.Item1), part.Item2), Listing(sandbox[$"study/{part.Item1}"], part.Item2)));
    }

    [Fact]
    public void A_users_file_is_never_overwritten()
    {
        sandbox.Write("study/notebooks/setup.dib", "mine");
        Finished result = sandbox.Invport("new", "study").AssertSuccess();
        Assert.Equal("mine", sandbox.Read("study/notebooks/setup.dib"));
        Assert.Matches(@"^note: kept your study.notebooks.setup\.dib[^\n]*\n$", result.Error);
        Assert.StartsWith("Wrote 0 files", sandbox.Invport("new", "study").Output);
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_bad_input()
    {
        sandbox.Write("study", "mine");
        Assert.Equal((2, "mine"), (sandbox.Invport("new", "study").ExitCode, sandbox.Read("study")));
    }

    public void Dispose() => sandbox.Dispose();

    private static IEnumerable<string?> Listing(string folder, string pattern) =>
        Directory.GetFileSystemEntries(folder, pattern).Select(Path.GetFileName).Order();
}
