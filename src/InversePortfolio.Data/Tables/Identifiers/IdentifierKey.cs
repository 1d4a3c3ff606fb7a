namespace InversePortfolio.Data;

/// <summary>An identifier in the form in which it is looked up.</summary>
internal readonly record struct IdentifierKey(string Text, Scheme Scheme)
{
    /// <summary>A CUSIP's ninth character, if it is written.</summary>
    public string CheckDigit { get; init; } = "";

    /// <summary>Whether it supposes that leading zeros were dropped from a longer code.</summary>
    public bool IsGuess { get; init; }

    /// <summary>The issuer's part of a CUSIP. Null for anything else.</summary>
    public string? Issuer { get; init; }

    /// <summary>Whether a key with the same text names the same thing.</summary>
    public bool Agrees(IdentifierKey other) =>
        (Scheme == other.Scheme || Scheme == Scheme.Unknown || other.Scheme == Scheme.Unknown)
        && (CheckDigit == other.CheckDigit || CheckDigit.Length == 0 || other.CheckDigit.Length == 0)
        && !(IsGuess && other.IsGuess);
}
