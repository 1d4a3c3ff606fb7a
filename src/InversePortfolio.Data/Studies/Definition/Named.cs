namespace InversePortfolio.Data;

/// <summary>One level of a study's factor: its label in the results, its place in the file for messages, and the thing itself.</summary>
internal sealed record Named<T>(string Name, StudyEntry Entry, T Value);
