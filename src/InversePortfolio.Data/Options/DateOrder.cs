namespace InversePortfolio.Data;

/// <summary>The order of the parts of a date written in digits.</summary>
public enum DateOrder
{
    /// <summary>01/02/03 is 1 February 2003.</summary>
    DayFirst,

    /// <summary>01/02/03 is 2 January 2003.</summary>
    MonthFirst,

    /// <summary>01/02/03 is 3 February 2001.</summary>
    YearFirst,
}
