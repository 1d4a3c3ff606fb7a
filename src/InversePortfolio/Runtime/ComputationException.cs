namespace InversePortfolio;

/// <summary>Valid input led to a computation whose answer could not be certified.</summary>
public sealed class ComputationException(string message) : Exception(message);
