namespace InversePortfolio;

/// <summary>The input cannot be used as given. The message names the cause and what to do about it.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
