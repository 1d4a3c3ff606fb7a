namespace InversePortfolio.Data;

/// <summary>
/// How to read files, and how to turn prices into markets. Most files need none of it: when one is ambiguous, the error
/// names the option that settles it. Each property has the name of its command-line flag.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>The order of dates like 01/02/2024, in a file whose own dates do not settle it.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>
    /// The day from which dates that are written as counts of days start: 1960-01-01 for SAS and Stata. Default: Excel's.
    /// </summary>
    public DateOnly? DayZero { get; init; }

    /// <summary>The meaning of numbers like 1,234, in a file whose other numbers do not settle it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The code page of files that are not Unicode, such as <c>windows-1250</c>. Default: windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>The column that holds the price in a vendor's file. Default: the adjusted close, or else the close.</summary>
    public string? PriceColumn { get; init; }

    /// <summary>What a column is, where its heading leaves doubt. The flag is <c>--column ROLE=NAME</c>.</summary>
    public ColumnNames Columns { get; init; } = ColumnNames.None;

    /// <summary>The investors to take from holdings, by name, CIK or series. The others are passed over. Default: all.</summary>
    public IReadOnlyList<string> Investors { get; init; } = [];

    /// <summary>The doubts for which the files have been checked, and which then do not stop the run.</summary>
    public IReadOnlyList<Doubt> Accept { get; init; } = [];

    /// <summary>Where weekly or longer prices and covariates on first days are dated. Default: as the files show, or else stop.</summary>
    public PeriodEdge? DatedAt { get; init; }

    /// <summary>Whether the price files hold simple returns instead.</summary>
    public bool Returns { get; init; }

    /// <summary>The unit of those returns. Setting it implies <see cref="Returns"/>. Default: judged from their size.</summary>
    public ReturnUnit? ReturnsAs { get; init; }

    /// <summary>The unit of forecasts. Default: judged from their size, where that leaves no doubt.</summary>
    public ReturnUnit? ForecastsAs { get; init; }

    /// <summary>The unit of holdings. Default: judged from the rows' sums.</summary>
    public HoldingUnit? HoldingsAs { get; init; }

    /// <summary>The step to which weights were rounded, as a fraction: 0.01 for whole percents. Default: found from the digits.</summary>
    public double? Resolution { get; init => field = value is { } step ? Guard.NonNegative(step, "The resolution") : null; }

    /// <summary>The weight bounds the investor was under. Default: long only.</summary>
    public WeightBounds Bounds { get; init; } = WeightBounds.LongOnly;

    /// <summary>What to do with a held asset that the prices do not have at all. Default: refuse it.</summary>
    public UnpricedPolicy Unpriced { get; init; }

    /// <summary>What to do with an asset that has no score. Default: refuse it.</summary>
    public UnratedPolicy Unrated { get; init; }

    /// <summary>A file whose rows link identifiers, such as <c>cusip,ticker</c>, perhaps from a <c>start</c> to an <c>end</c>.</summary>
    public string? Link { get; init; }

    /// <summary>What a later filing for the same date does, where it does not say. Default: stop, if it repeats an asset.</summary>
    public AmendmentPolicy? Amendments { get; init; }

    /// <summary>How many returns each decision looks back on. Default: 252 daily, 104 weekly, 60 monthly.</summary>
    public int? Window { get; init => field = value is { } returns ? Guard.AtLeast(returns, 2, "The window") : null; }

    /// <summary>Returns per year, for annualising. Default: found from the dates.</summary>
    public double? PeriodsPerYear { get; init => field = value is { } count ? Guard.Positive(count, "Periods per year") : null; }

    /// <summary>How the covariance is estimated from the window. Default: the sample covariance.</summary>
    public CovarianceMethod Covariance { get; init; }

    /// <summary>
    /// For <see cref="CovarianceMethod.Ewma"/>, the age in returns at which weight halves. Default: a quarter of the window.
    /// </summary>
    public double? HalfLife { get; init => field = value is { } age ? Guard.Positive(age, "The half-life") : null; }

    /// <summary>
    /// Whether markets also carry the scenarios that the CVaR model needs: each return r of the window, rescaled to a year as
    /// <c>annual mean + sqrt(periods per year) * (r - mean r)</c>.
    /// </summary>
    public bool Scenarios { get; init; }

    /// <summary>If set, collects the headings of every file read, for <see cref="Columns"/> to be checked against them all.</summary>
    internal ISet<string>? HeadingsSeen { get; init; }

    internal bool ExpectsReturns => Returns || ReturnsAs is not null;
}
