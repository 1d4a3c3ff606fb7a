namespace InversePortfolio.Data;

/// <summary>Judgements about a whole file rest on medians, so that one bad row cannot sway them.</summary>
internal static class Median
{
    /// <summary>The lower of the two middle values, so that it is one of the values. NaN if there are none.</summary>
    public static double Of(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } sorted ? sorted[(sorted.Length - 1) / 2] : double.NaN;
}
