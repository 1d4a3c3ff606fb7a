namespace InversePortfolio;

/// <summary>
/// One random stream per purpose. A trial can then give its seed to everything, and changing the noise or the
/// investor leaves the markets as they were.
/// </summary>
internal static class Streams
{
    public const long Markets = -1;
    public const long Scores = -2;
    public const long Noise = -3;
    public const long Investor = -4;
    public const long Drift = -5;
    public const long Scenarios = -6;
    public const long Bootstrap = -7;
    public const long Analyst = -8;
    public const long Search = -9;
    public const long Calibration = -10;
    public const long CommonShocks = -11;
    public const long Reports = -12;
}
