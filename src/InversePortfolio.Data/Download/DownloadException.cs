namespace InversePortfolio.Data;

/// <summary>A price service refused, or could not be reached. The message says what to do instead.</summary>
public sealed class DownloadException(string message, Exception? cause = null) : Exception(message, cause);
