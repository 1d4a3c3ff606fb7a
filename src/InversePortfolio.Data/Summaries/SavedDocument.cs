using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>
/// The fields of <see cref="FindingsJson"/> that a <see cref="SavedFit"/> reads. Those that a release lacks are optional.
/// </summary>
internal sealed record SavedDocument(string Verdict, int Observations, OrderedDictionary<string, SavedDocument.Row> Parameters)
{
    private static readonly JsonSerializerOptions Strict = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    public string Model { get; init; } = "";

    public string Estimator { get; init; } = "";

    public string? Method { get; init; }

    public CostPart? TauInBasisPoints { get; init; }

    public string? Benchmark { get; init; }

    public OrderedDictionary<string, Row>? Ratios { get; init; }

    public AssessmentPart? Assessment { get; init; }

    public IntervalsPart? Intervals { get; init; }

    public FitPart? Fit { get; init; }

    public DiagnosticsPart? Diagnostics { get; init; }

    public OrderedDictionary<string, SavedDocument>? Investors { get; init; }

    public OrderedDictionary<string, LimitPart>? Limits { get; init; }

    public OrderedDictionary<string, SavedSpread>? AcrossInvestors { get; init; }

    public TypePart[]? Types { get; init; }

    public PopulationPart? Population { get; init; }

    public OrderedDictionary<string, TiltPart>? Tilts { get; init; }

    public string[]? Notes { get; init; }

    /// <exception cref="JsonException">Without a line number, its message continues "it ...".</exception>
    public static SavedDocument Read(string json, string source)
    {
        using var parsed = JsonDocument.Parse(json);
        if (parsed.RootElement.ValueKind != JsonValueKind.Object || !parsed.RootElement.TryGetProperty("format", out JsonElement field)
            || field.ValueKind != JsonValueKind.Number || !field.TryGetInt32(out int format) || format < 1)
        {
            throw new JsonException("states no format");
        }

        if (format > FindingsJson.Version)
        {
            throw new InputException(
                $"{source} is in format {format}, and this release reads up to format {FindingsJson.Version}. Update InversePortfolio.");
        }

        SavedDocument document = JsonSerializer.Deserialize<SavedDocument>(json, Strict) ?? throw new JsonException("is empty");
        return document.IsWhole() ? document : throw new JsonException("lacks an estimate");
    }

    public static T Parse<T>(string spelt)
        where T : struct, Enum =>
        Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => Spelling.Of(value.GetValueOrDefault()) == spelt)
            ?? throw new JsonException($"has the unknown word {Phrase.Quote(spelt)}");

    /// <summary>One investor's part, with the settings that the panel shares.</summary>
    public SavedDocument Narrowed(SavedDocument investor) =>
        investor with
        {
            Model = Model,
            Estimator = investor.Estimator == "" ? Estimator : investor.Estimator,
            Benchmark = Benchmark,
            Intervals = Intervals,
        };

    private bool IsWhole() => Parameters.ContainsKey(Parameter.Rho)
        && new IEnumerable<object?>?[] { Parameters.Values, Ratios?.Values, Limits?.Values, AcrossInvestors?.Values, Tilts?.Values, Notes }
            .All(parts => parts?.Contains(null) != true)
        && (Types ?? []).All(type => type?.Parameters.Values.All(row => row is not null) == true)
        && (Investors ?? []).Values.All(investor => investor?.IsWhole() == true);

    public sealed record Row(string Status, double? Estimate, double? Lower, double? Upper, string Reason)
    {
        public double? ProfileLower { get; init; }

        public double? ProfileUpper { get; init; }

        public double? StandardError { get; init; }

        public int LostResamples { get; init; }

        public bool? MayBeNegative { get; init; }

        /// <summary>Null is an open end. An estimate that has no interval keeps its profile-loss bounds.</summary>
        public ParameterEstimate ToEstimate(string name, bool hasBootstrap)
        {
            bool isSigned = MayBeNegative
                ?? !(Parameter.Reserved.Contains(name.Split('[', '/')[0]) || name is Quantity.Speed or Quantity.HalfLife);
            bool hasInterval = hasBootstrap || Lower is not null || Upper is not null;
            (double? lower, double? upper) = Estimate is not null && !hasInterval ? (ProfileLower, ProfileUpper) : (Lower, Upper);
            var estimate = new ParameterEstimate(
                name,
                Parse<ParameterStatus>(Status),
                Estimate,
                lower ?? (isSigned ? double.NegativeInfinity : 0),
                upper ?? (name == Quantity.Speed ? 1 : double.PositiveInfinity),
                Reason);
            return estimate.Length >= -Tolerance.Input * (1 + Math.Abs(estimate.Lower))
                ? estimate with { StandardError = StandardError, LostResamples = LostResamples }
                : throw new JsonException($"has an interval of {Phrase.Quote(name)} that ends before it begins");
        }
    }

    public sealed record AssessmentPart(string Level, double? Rmse, double? ErrorRatio);

    public sealed record IntervalsPart(double Level);

    public sealed record LimitPart(string Limit, double ShadowPrice, bool OverRho, bool Identified);

    public sealed record TypePart(
        string Name, double Share, double ShareLower, double ShareUpper, OrderedDictionary<string, Row> Parameters)
    {
        public SavedType ToType() => new(
            Name,
            PreferenceType.ShareOf(Share, ShareLower, ShareUpper),
            [.. Parameters.Select(pair => pair.Value.ToEstimate(pair.Key, hasBootstrap: true))]);
    }

    public sealed record PopulationPart(string Method);

    public sealed record TiltPart(string Level, string Verdict);

    public sealed record CostPart(double? Estimate);

    public sealed record FitPart(bool Exact);

    public sealed record DiagnosticsPart(int Investors = 1);
}
