namespace InversePortfolio;

/// <summary>The input cannot be used as given. The message names the cause and what to do about it.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Set in a notebook, whose kernel shows a failed cell's exception in full.</summary>
    internal static bool HidesStack { get; set; }

    /// <inheritdoc/>
    public override string ToString() => HidesStack ? Message : base.ToString();
}
