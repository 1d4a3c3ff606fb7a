namespace InversePortfolio.Data;

/// <summary>A shard that was read whole, and found intact.</summary>
internal sealed record ShardContent(ShardHeader Header, List<StudyRow> Rows);
