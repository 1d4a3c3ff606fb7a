namespace InversePortfolio.Data;

/// <summary>Reads an item of a study's <c>designs</c>.</summary>
internal static class StudyDesigns
{
    private const int MostOfAnything = 100_000;
    private const int MostAssets = 10_000;
    private static readonly SyntheticDesign[] Kinds = [SyntheticDesign.Paper, SyntheticDesign.Literal, SyntheticDesign.Rolling];

    public static Named<SyntheticDesign> Read(StudyEntry entry)
    {
        string kind = entry.Kind([.. Kinds.Select(known => known.Name)], SyntheticDesign.Paper.Name);
        SyntheticDesign standard = Kinds.Single(known => known.Name == kind);
        bool rolls = standard == SyntheticDesign.Rolling;
        string[] keys =
            ["kind", "name", "assets", "periods", "noise", "model", "benchmark", "limits", "covariates", "minWeight", "maxWeight"];
        entry.Allow(rolls ? [.. keys, "window"] : keys);
        PortfolioModel model = StudyModels.Read(entry["model"]);
        SyntheticDesign design = standard with
        {
            Assets = entry["assets"].Count(2, MostAssets, standard.Assets),
            Periods = entry["periods"].Count(1, MostOfAnything, standard.Periods),
            Window = rolls ? entry["window"].Count(2, MostOfAnything, standard.Window) : standard.Window,
            Noise = ReadNoise(entry["noise"], standard.Noise == Noise.None ? "none" : "dirichlet"),
            Bounds = entry["minWeight"].IsAbsent && entry["maxWeight"].IsAbsent ? standard.Bounds : ReadBounds(entry),
            Benchmark = ReadBenchmark(entry["benchmark"]),
            Scenarios = model.Risk is CvarTerm ? entry["model"]["scenarios"].Count(1, MostOfAnything, 500) : 0,
        };
        design = design with { Model = StudyModels.Extend(model, entry, design) };

        // Estimated covariances are dense; drawn ones stay in factor form.
        long entriesPerAsset = (rolls ? design.Assets : design.Markets.Factors + 1) + design.Scenarios;
        return entriesPerAsset * design.Assets * design.Periods <= Limits.MarketEntries
            ? new(entry["name"].Name(kind), entry, design)
            : throw entry.Fault("needs more than 2 GB for the markets of one trial. Lower its assets, periods or scenarios.");
    }

    /// <summary>What a fit of this design estimates.</summary>
    public static string[] Parameters(SyntheticDesign design) =>
        [.. Objective.Of(design.Model, design.Assets).Parameters.Select(parameter => parameter.Name)];

    /// <summary>What has a row in the results: the parameters and, for a tracker, whose levels may mean little, the ratios too.</summary>
    public static Quantity[] Quantities(SyntheticDesign design)
    {
        Quantity[] parameters = Quantity.Parameters(Objective.Of(design.Model, design.Assets), []);
        bool isTracker = design.Benchmark != Benchmark.None || parameters[0].Objective.HasSpeed;
        return [.. parameters, .. isTracker ? Quantity.Ratios(parameters) : []];
    }

    /// <summary>A benchmark that is left out enters no setting, so a study without one keeps its fingerprint.</summary>
    private static Benchmark ReadBenchmark(StudyEntry entry)
    {
        string kind = entry.IsAbsent ? "none" : entry.Kind(["none", "previous", "habit", "equal"], "none");
        entry.Allow(kind == "habit" ? ["kind", "halfLife"] : ["kind"]);
        return kind switch
        {
            "previous" => Benchmark.Previous,
            "habit" => Benchmark.Habit(entry["halfLife"].Positive(4)),
            "equal" => Benchmark.Equal,
            _ => Benchmark.None,
        };
    }

    private static WeightBounds ReadBounds(StudyEntry design) => new(
        design["minWeight"].IsAbsent ? 0 : design["minWeight"].Number(weight => weight is > -10 and <= 0, "a number from -10 to 0"),
        design["maxWeight"].IsAbsent ? 1 : design["maxWeight"].Positive());

    // Defaults are spelled out here because they belong to the file format, and must outlive any change in the engine's.
    private static Noise ReadNoise(StudyEntry entry, string fallback)
    {
        string kind = entry.Kind(["dirichlet", "beliefs", "clipped-gaussian", "none"], fallback);
        entry.Allow(kind switch
        {
            "none" => ["kind"],
            "dirichlet" => ["kind", "concentration"],
            _ => ["kind", "standardDeviation"],
        });
        return kind switch
        {
            "none" => Noise.None,
            "dirichlet" => Noise.Dirichlet(entry["concentration"].Positive(1000)),
            "beliefs" => Noise.Beliefs(entry["standardDeviation"].NonNegative(0.02)),
            _ => Noise.ClippedGaussian(entry["standardDeviation"].NonNegative(0.01)),
        };
    }
}
