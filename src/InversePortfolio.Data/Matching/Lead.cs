namespace InversePortfolio.Data;

/// <summary>One reason to think that an asset of some file is an asset of the market.</summary>
/// <param name="Asset">The market's name for it. Null if a link table knows the identifier as that of an asset without prices.</param>
/// <param name="Own">The file's identifier that points there.</param>
/// <param name="Scheme">What kind of identifier the two share.</param>
/// <param name="Evidence">How much that proves.</param>
/// <param name="Valid">When the market's asset had that identifier.</param>
/// <param name="Through">The file that says so, if it is not the market's own.</param>
internal sealed record Lead(string? Asset, Alias Own, Scheme Scheme, Evidence Evidence, DateRange Valid, string? Through)
{
    /// <summary>"by CUSIP through link.csv".</summary>
    public string How =>
        $"by {(Scheme == Scheme.Unknown ? "another spelling" : Scheme.Name)}{(Through is null ? "" : $" through {Through}")}";
}
