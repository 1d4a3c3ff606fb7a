using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>Reads a study's JSON file, and refuses now whatever would otherwise fail on a cluster hours later.</summary>
internal static class StudyFile
{
    private const int Format = 1;
    private const int MostBytes = 1_000_000, MostRows = 20_000_000, MostResamples = 100_000;

    private static readonly int FewestResamples = BootstrapResult.FewestResamples();
    private static readonly JsonDocumentOptions HandWritten =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
    private static readonly Estimator[] Estimators =
        [Estimator.Automatic, Estimator.LeastSquares, Estimator.Kkt, Estimator.Grid, Estimator.Likelihood];

    public static Study Read(string path)
    {
        var settings = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var root = new StudyEntry(path, "", Parse(path, ReadText(path)), settings);
        root.RequireObject("""{ "format": 1, "seed": 1, "trials": 100, "investors": ["grid"] }""");

        // The format comes first, because another format's keys would be refused for the wrong reason.
        root["format"].Number(format => format == Format, $"{Format}, the only format that this version of invport reads");
        root.Allow("format", "seed", "trials", "designs", "investors", "shocks", "estimators", "resamples");
        var study = new Study
        {
            Source = path,
            Seed = root["seed"].Whole(0, long.MaxValue),
            Trials = root["trials"].Count(1, MostRows),
            Resamples = (int)root["resamples"].Number(
                count => (count == 0 || (count >= FewestResamples && count <= MostResamples)) && double.IsInteger(count),
                $"0, or a whole number from {FewestResamples} to {MostResamples}",
                fallback: 200),
            Designs = Distinct(root["designs"].Items("""["iid", "rolling"]""", optional: true).Select(StudyDesigns.Read)),
            Investors = Distinct(root["investors"].Items("""["grid"]""", optional: false).SelectMany(StudyInvestors.Read)),
            Shocks = Distinct(root["shocks"].Items("""["none", "cost"]""", optional: true).Select(ReadShock)),
            Estimators = Distinct(root["estimators"].Items("""["automatic", "least-squares"]""", optional: true).Select(ReadEstimator)),
            Settings = settings,
        };
        Array.ForEach(study.Designs, design => RequireCompatible(study, design));
        double rowsPerParameter = (double)study.Trials * study.Investors.Length * study.Shocks.Length * study.Estimators.Length;
        return rowsPerParameter * study.Designs.Sum(design => StudyDesigns.Quantities(design.Value).Length) <= MostRows
            ? study
            : throw root["trials"].Fault($"gives more than {Phrase.Count(MostRows, "row")} of results. Lower it, or split the study.");
    }

    private static string ReadText(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path, "study");
        if (bytes.Length > MostBytes)
        {
            throw new InputException($"{path} is too long to be a study. Name the JSON file that defines it, not its results.");
        }

        // Both stand where the bytes were decoded wrongly.
        string text = new StreamReader(new MemoryStream(bytes)).ReadToEnd();
        return text.AsSpan().ContainsAny('\0', '\uFFFD') ? throw new InputException($"{path} is not UTF-8 text. Save it as UTF-8.") : text;
    }

    private static JsonElement Parse(string path, string text)
    {
        try
        {
            // Rewriting decodes every string now, so that a broken escape is refused here.
            return JsonSerializer.SerializeToElement(JsonElement.Parse(text, HandWritten));
        }
        catch (JsonException failure)
        {
            string line = failure.LineNumber is long index ? text.Split('\n')[index].Trim() : "";
            throw new InputException(
                line == "" ? $"{path} is empty, cut short or badly escaped. A study is one JSON object, from {{ to }}."
                : $"{path}, line {failure.LineNumber + 1}: {Phrase.Quote(line)} is not valid JSON. " +
                    "Look for a missing comma or bracket, a decimal comma, or text outside straight double quotes.",
                failure);
        }
    }

    private static Named<Shock?> ReadShock(StudyEntry entry)
    {
        string kind = entry.Kind(["none", "cost", "volatility"], "none");
        entry.Allow(kind == "none" ? ["kind", "name"] : ["kind", "name", "size"]);
        double Size(double fallback) => entry["size"].Number(size => size is >= 0 and <= 10, "from 0 to 10, as 0.2 is for 20%", fallback);
        return new(entry["name"].Name(kind), entry, kind switch
        {
            "cost" => Shock.Cost(Size(0.2)),
            "volatility" => Shock.Volatility(Size(0.3)),
            _ => null,
        });
    }

    private static Named<Estimator> ReadEstimator(StudyEntry entry)
    {
        string name = entry.Choice([.. Estimators.Select(estimator => estimator.Name)], Estimator.Automatic.Name);
        return new(name, entry, Estimators.Single(estimator => estimator.Name == name));
    }

    /// <summary>Rows are told apart by names alone, so two levels with one name would be averaged together unnoticed.</summary>
    private static Named<T>[] Distinct<T>(IEnumerable<Named<T>> levels)
    {
        Named<T>[] all = [.. levels];
        return all.GroupBy(level => level.Name).FirstOrDefault(group => group.Count() > 1)?.ToArray() is [var first, var second, ..]
            ? throw second.Entry.Fault(
                $"repeats the name {Phrase.Quote(first.Name)} of {first.Entry.Key}. Remove it, or give it its own \"name\".")
            : all;
    }

    private static void RequireCompatible(Study study, Named<SyntheticDesign> design)
    {
        string[] parameters = StudyDesigns.Parameters(design.Value);
        string model = $"the {design.Value.Model.Name} model of {design.Entry.Key}";
        foreach (Named<Func<long, Preferences>> investor in study.Investors)
        {
            if (investor.Value(study.Seed).Others.Keys.Except(parameters).FirstOrDefault() is { } foreign)
            {
                StudyEntry given = investor.Entry[foreign].IsAbsent ? investor.Entry[Quantity.Speed] : investor.Entry[foreign];
                throw given.Fault($"is not a parameter of {model}. Remove it, or choose a model that has it.");
            }
        }

        if (parameters.Length > 3 && Array.Find(study.Estimators, estimator => estimator.Value == Estimator.Grid) is { } grid)
        {
            throw grid.Entry.Fault($"is the grid over rho, tau and eta, but {model} also has {parameters[3]}. Use least-squares.");
        }
    }
}
