using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>
/// A fit's results without its holdings, as <c>Save</c> and <c>recover --json</c> write them. A fit, a bootstrap, a comparison or a
/// population converts to one.
/// </summary>
public sealed class SavedFit
{
    private readonly SavedDocument document;

    private SavedFit(string json, SavedDocument document)
    {
        Json = json;
        this.document = document;
        Parameters = [.. document.Parameters.Select(pair => pair.Value.ToEstimate(pair.Key, HasBootstrap))];
        Ratios = [.. (document.Ratios ?? []).Select(pair => pair.Value.ToEstimate(pair.Key, HasBootstrap))];
        Level = document.Assessment is { } assessment ? SavedDocument.Parse<AssessmentLevel>(assessment.Level) : null;
        Tilts = (document.Tilts ?? []).ToDictionary(tilt => tilt.Key, tilt => SavedDocument.Parse<TiltLevel>(tilt.Value.Level));
        Types = [.. (document.Types ?? []).Select(type => type.ToType())];
        Each = (document.Investors ?? []).ToDictionary(pair => pair.Key, pair => new SavedFit(json, document.Narrowed(pair.Value)));
    }

    /// <summary>Each parameter with its interval, or with its profile-loss bounds if there was no bootstrap.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; }

    /// <summary>The same for each ratio. The first release wrote none.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios { get; }

    /// <summary>Whether the model explains the investor, in words.</summary>
    public string Verdict => document.Verdict;

    /// <summary>The level of the assessment. Null in a file of the first release, which had none.</summary>
    public AssessmentLevel? Level { get; }

    /// <summary>The model's name.</summary>
    public string Model => document.Model;

    /// <summary>The number of decisions.</summary>
    public int Decisions => document.Observations;

    /// <summary>The error of a weight in the assessment's backtest, if there was one.</summary>
    public double? HeldOutRmse => document.Assessment?.Rmse;

    /// <summary>That error over the error of never trading.</summary>
    public double? ErrorRatio => document.Assessment?.ErrorRatio;

    /// <summary>The intervals' nominal coverage.</summary>
    public double Confidence => document.Intervals?.Level ?? Sandwich.UsualConfidence;

    /// <summary>Each limit's mean shadow price, in annual utility per unit, where the data pin it down.</summary>
    public IReadOnlyDictionary<string, double> ShadowPrices => Limits
        .Where(limit => limit.Value is { Identified: true, OverRho: false })
        .ToDictionary(limit => limit.Key, limit => limit.Value.ShadowPrice);

    /// <summary>For a panel, the mean and spread of its investors' own values.</summary>
    public IReadOnlyDictionary<string, SavedSpread> Spreads => document.AcrossInvestors ?? [];

    /// <summary>For a population, its types.</summary>
    public IReadOnlyList<SavedType> Types { get; }

    /// <summary>With a benchmark, the verdict on the tilt in the <c>score</c> and in each characteristic.</summary>
    public IReadOnlyDictionary<string, TiltLevel> Tilts { get; }

    /// <summary>Warnings, and how the files were read.</summary>
    public IReadOnlyList<string> Notes => document.Notes ?? [];

    /// <summary>Each investor of a panel alone, if they were fitted so.</summary>
    public IReadOnlyDictionary<string, SavedFit> Each { get; }

    /// <summary>The whole file, for whatever this class does not offer.</summary>
    public string Json { get; }

    /// <summary>The estimates as an investor, to solve or simulate with. Every parameter must have a point estimate.</summary>
    public Preferences Preferences => Parameters
        .GroupBy(parameter => parameter.Name.Split('[')[0], PointEstimate)
        .Aggregate(new Preferences(1) { NeedsBenchmark = Benchmark != "none" }, (investor, named) =>
            named.Count() == 1 ? investor.With(named.Key, named.First()) : investor.With(named.Key, [.. named]));

    internal IReadOnlyDictionary<string, SavedDocument.LimitPart> Limits => document.Limits ?? [];

    internal string? Method => document.Population is { } types ? $"{document.Method} {types.Method}" : document.Method;

    internal double? TauInBasisPoints => document.TauInBasisPoints?.Estimate;

    internal bool HasBootstrap => document.Intervals is not null;

    internal bool IsExact => document.Fit?.Exact ?? false;

    internal int Investors => document.Diagnostics?.Investors ?? 1;

    internal string Benchmark => document.Benchmark ?? "none";

    internal string Estimator => document.Estimator;

    /// <summary>One parameter or ratio, such as <c>rho</c> or <c>tau/rho</c>.</summary>
    public ParameterEstimate this[string name] => Find(name) ?? throw new InputException(
        $"The saved fit has no '{name}'. It has {Phrase.Names(Parameters.Concat(Ratios).Select(estimate => estimate.Name))}.");

    /// <summary>The results of a bootstrap.</summary>
    public static implicit operator SavedFit(BootstrapResult result) => Of(Findings.Of(Estimates.Of(result)));

    /// <summary>The results of a fit, with profile-loss bounds.</summary>
    public static implicit operator SavedFit(Fit fit) => Of(Findings.Of(Estimates.Of(fit)));

    /// <summary>The chosen specification's results, with intervals that span the survivors.</summary>
    public static implicit operator SavedFit(Comparison comparison) => Of(Findings.Of(Estimates.Of(comparison)));

    /// <summary>The pooled fit, each investor's own, and the types.</summary>
    public static implicit operator SavedFit(Population population) => Of(Findings.Of(population.Panel) with { Population = population });

    /// <summary>Reads a file that <c>Save</c> or <c>recover --json</c> wrote, in this release or an earlier one.</summary>
    /// <exception cref="InputException">It is missing, damaged, something else, or in a newer format.</exception>
    public static SavedFit Load(string path)
    {
        try
        {
            return Parse(File.ReadAllText(path), path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = File.Exists(path) ? failure.Message : "There is no such file.";
            throw new InputException($"Cannot read the saved fit {path}. {reason} Check its name and folder.", failure);
        }
        catch (JsonException failure)
        {
            string where = failure.LineNumber is long line ? $"cannot be read at line {line + 1}" : failure.Message;
            throw new InputException(
                $"{path} is damaged, or is no saved fit: it {where}. Write it again, with Save or with recover --json.", failure);
        }
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(Environment.NewLine, Parameters.Concat(Ratios).Select(estimate => estimate.ToString()).Prepend(Verdict));

    internal static SavedFit Of(Findings findings) => Parse(FindingsJson.Format(findings), "The fit");

    internal ParameterEstimate? Find(string name) => Parameters.Concat(Ratios).FirstOrDefault(estimate => estimate.Name == name);

    private static SavedFit Parse(string json, string source) => new(json, SavedDocument.Read(json, source));

    private static double PointEstimate(ParameterEstimate parameter) => parameter.Estimate ?? throw new InputException(
        $"The saved fit has no point estimate of {parameter.Name}. Choose a value in its range, and write the Preferences yourself.");
}
