namespace InversePortfolio.Data;

/// <summary>Where in its week or month a closing price, or a return, is dated.</summary>
public enum PeriodEdge
{
    /// <summary>On the first day, although it is known only on the last.</summary>
    Start,

    /// <summary>On the day on which it is known.</summary>
    End,
}
