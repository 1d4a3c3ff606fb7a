namespace InversePortfolio.Data;

/// <summary>The days from one to another, both included.</summary>
internal readonly record struct DateRange(DateOnly From, DateOnly To)
{
    public static DateRange Always { get; } = new(DateOnly.MinValue, DateOnly.MaxValue);

    public static DateRange Of(DateOnly day) => new(day, day);

    public bool Overlaps(DateRange other) => From <= other.To && other.From <= To;

    public DateRange Including(DateOnly day) => new(day < From ? day : From, day > To ? day : To);
}
