namespace InversePortfolio.Data;

/// <summary>Reads a design's <c>model</c>, <c>limits</c> and <c>covariates</c>. Keys that are left out enter no setting.</summary>
internal static class StudyModels
{
    public static PortfolioModel Read(StudyEntry entry)
    {
        // A sum is a choice of its own, once its parts are known.
        string[]? sum = ModelNames.Split((entry.IsObject ? entry["kind"] : entry).Text);
        string[] names = entry.Kind(sum is [_, _, ..] ? [string.Join('+', sum)] : ModelNames.All, "mean-variance").Split('+');
        entry.Allow(["kind", .. ModelNames.Settings(names).Except(["per-asset"])]);
        return ModelNames.Create(names, new()
        {
            Power = () => entry["power"].Number(power => power >= 1, "a number of at least 1"),
            Basis = () => entry["basis"].Choice(["holdings", "trades"], "holdings") == "trades" ? CostBasis.Trades : CostBasis.Holdings,
            Confidence = () => entry["confidence"].Number(level => level is > 0 and < 1, "a number between 0 and 1", 0.95),
            Reference = () => entry["reference"].Number(_ => true, "a number", 0),
        });
    }

    /// <summary>The model with the design's limits and covariates, checked now rather than in the first trial.</summary>
    public static PortfolioModel Extend(PortfolioModel model, StudyEntry entry, SyntheticDesign design)
    {
        foreach (StudyEntry limit in Items(entry["limits"], """[{ "kind": "turnover", "atMost": 0.5 }]"""))
        {
            model = model.SubjectTo(ReadLimit(limit, design.Assets));
        }

        foreach (StudyEntry covariate in Items(entry["covariates"], """[{ "kind": "break", "parameter": "rho" }]"""))
        {
            model = Varying(model, covariate, design.Periods);
        }

        try
        {
            design.Bounds.RequireFeasible(design.Assets);
            return Objective.Of(model, design.Assets).Model;
        }
        catch (InputException failure)
        {
            throw entry.Fault($"cannot run. {failure.Message}");
        }
    }

    private static StudyEntry[] Items(StudyEntry list, string example) => list.IsAbsent ? [] : list.Items(example, optional: false);

    private static Limit ReadLimit(StudyEntry entry, int assets)
    {
        entry.RequireObject("""{ "kind": "turnover", "atMost": 0.5 }""");
        string kind = entry["kind"].Choice([Limit.TurnoverName, Limit.LeverageName, Limit.ScoreName, "group"]);
        entry.Allow(kind switch
        {
            "group" => ["kind", "assets", "atMost", "atLeast"],
            Limit.ScoreName => ["kind", "atMost", "atLeast"],
            _ => ["kind", "atMost"],
        });
        double? atLeast = entry["atLeast"].IsAbsent ? null : entry["atLeast"].Number(_ => true, "a number");
        double? atMost = entry["atMost"].IsAbsent && atLeast is not null
            ? null
            : entry["atMost"].Number(cap => cap >= (atLeast ?? 0), $"a number of at least {Guard.Show(atLeast ?? 0)}");
        IReadOnlyList<string> names = Portfolios.DefaultNames(assets);
        return kind switch
        {
            Limit.TurnoverName => Limit.Turnover(atMost ?? 0),
            Limit.LeverageName => Limit.Leverage(atMost ?? 0),
            Limit.ScoreName => Limit.Exposure(kind, atMost, atLeast),
            _ => Limit.Group(
                entry.Key, entry["assets"].Items(
                    "[1, 2, 3]", optional: false).Select(asset => names[asset.Count(1, assets) - 1]), atMost, atLeast),
        };
    }

    private static PortfolioModel Varying(PortfolioModel model, StudyEntry entry, int periods)
    {
        entry.RequireObject("""{ "kind": "break", "parameter": "rho" }""");
        string kind = entry["kind"].Choice(["break", "cycle"]);
        entry.Allow("kind", "parameter", "periods");
        int length = entry["periods"].Count(1, int.MaxValue, kind == "break" ? Math.Max(1, periods / 2) : 12);
        return model.Varying(
            entry["parameter"].Name(), kind, kind == "break" ? at =>
                at.Index < length ? 0 : 1 : at => Math.Sin(Math.Tau * at.Index / length));
    }
}
