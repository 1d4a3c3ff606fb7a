namespace InversePortfolio.Benchmarks;

/// <summary>A panel as files: two types whose rho is 4 and 12, times a factor that rises with each investor's size.</summary>
internal static class CrowdFiles
{
    private const double Slope = 0.2;

    /// <summary>Returns the flags that name the files.</summary>
    public static string[] Write(int investors, ScratchFolder folder)
    {
        var random = new Random(1);
        var crowd = new Crowd(investors, Designs.FlawsOf("both"), random);
        double[] sizes = random.Normals(investors, 1);
        InvestorPanel panel =
            crowd.Optimisers(index => crowd.Typical with { RiskAversion = (index % 2 == 0 ? 4 : 12) * Math.Exp(Slope * sizes[index]) });
        string assets = string.Join(',', crowd.Prices.Assets);
        string[] Save(string role, string header, IEnumerable<string> rows)
        {
            File.WriteAllLines(folder.PathOf($"{role}.csv"), rows.Prepend(header));
            return [$"--{role}", folder.PathOf($"{role}.csv")];
        }

        return
        [
            .. Save("holdings", $"investor,date,{assets}", panel.Pooled.Decisions.Select(made =>
                $"{made.Investor},{made.Date:O},{string.Join(',', made.Weights)}")),
            .. Save("prices", $"date,{assets}", crowd.Prices.Dates.Select((date, day) =>
                $"{date:O},{string.Join(',', crowd.Prices.Assets.Select((_, asset) => crowd.Prices[day, asset]))}")),
            .. Save("scores", "asset,score", crowd.Prices.Assets.Zip(panel.Pooled.Decisions[0].Market.Scores!, (name, e) => $"{name},{e}")),
            .. Save("covariates", "investor,date,size", panel.Pooled.Decisions.Select(made =>
                $"{made.Investor},{made.Date:O},{sizes[Crowd.IndexOf(made.Investor)]}")),
        ];
    }
}
