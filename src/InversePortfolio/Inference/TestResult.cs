namespace InversePortfolio;

/// <summary>A test statistic and its two-sided p-value.</summary>
public readonly record struct TestResult(double Statistic, double PValue);
