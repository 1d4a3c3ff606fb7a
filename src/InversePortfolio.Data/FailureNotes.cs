namespace InversePortfolio.Data;

/// <summary>Carries the notes taken before an error along with it, since a reading that was noted is often its cause.</summary>
internal static class FailureNotes
{
    private const string Key = "InversePortfolio.Notes";

    /// <summary>Runs <paramref name="read"/>. If that fails, <paramref name="notes"/> go before those that the error has.</summary>
    public static T Attach<T>(IEnumerable<string> notes, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException failure)
        {
            failure.Data[Key] = notes.Concat(Of(failure)).Distinct().ToArray();
            throw;
        }
    }

    public static string[] Of(Exception failure) => failure.Data[Key] as string[] ?? [];
}
