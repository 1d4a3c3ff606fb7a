namespace InversePortfolio.Data;

/// <summary>From one row of holdings to the decision in the next. <paramref name="IsMonth"/> means the file named no day.</summary>
internal readonly record struct Step(DateOnly From, DateOnly To, bool IsMonth = false);
