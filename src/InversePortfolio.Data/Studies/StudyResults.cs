using Deedle;

namespace InversePortfolio.Data;

/// <summary>The results of <c>invport study</c>. They are the same however the study was split into shards.</summary>
public sealed class StudyResults
{
    private StudyResults(string fingerprint, List<StudyRow> rows) => (Fingerprint, Rows) = (fingerprint, rows.AsReadOnly());

    /// <summary>A hash of the study's settings. Layout, comments and defaults that are spelled out do not change it.</summary>
    public string Fingerprint { get; }

    /// <summary>A row per trial, design, investor, shock, estimator and parameter, in that order.</summary>
    public IReadOnlyList<StudyRow> Rows { get; }

    /// <summary>Loads a finished study.</summary>
    /// <param name="folder">The folder given as <c>--out</c>.</param>
    /// <param name="study">The study's file, to check that the results are still those of what it says.</param>
    /// <exception cref="InputException">Shards are missing, damaged, or of another study, split or version. It names them.</exception>
    public static StudyResults Load(string folder, string? study = null)
    {
        (ShardHeader header, List<StudyRow> rows) = new ShardFolder(folder).Merge(study is null ? null : StudyFile.Read(study));
        return new(header.Fingerprint, rows);
    }

    /// <summary>The rows as a frame, with the columns of <c>results.csv</c>. A null is a missing value.</summary>
    public Frame<int, string> ToFrame() => StudyColumns.ToFrame(Rows);

    /// <inheritdoc/>
    public override string ToString() =>
        $"Study {Fingerprint}: {Phrase.Count(Rows[^1].Trial + 1, "trial")}, {Phrase.Count(Rows.Count, "row")}" +
        (Rows.Count(row => row.Status == StudyRow.Failed) is > 0 and int failed ? $", of which {failed} failed." : ".");
}
