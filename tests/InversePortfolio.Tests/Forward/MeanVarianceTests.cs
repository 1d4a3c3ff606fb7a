using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio.Tests;

public class MeanVarianceTests
{
    private static readonly ReferenceCase[] Cases = ReferenceCase.Load("forward.json");

    public static TheoryData<string> CaseNames => [.. Cases.Select(reference => reference.Text("name"))];

    [Theory]
    [MemberData(nameof(CaseNames))]
    public void Matches_the_reference_solver(string name)
    {
        var reference = Cases.Single(candidate => candidate.Text("name") == name);
        var market = new Market(reference.Vector("mean"), Covariance.Dense(reference.Matrix("covariance")), reference.Vector("scores"));
        var investor = new Preferences(reference.Number("rho"), reference.Number("tau"), reference.Number("eta"))
            .With("c", reference.Vector("holdingCost"));

        var answer = Forward.Solve(
            market, investor, reference.Vector("previous"), new WeightBounds(reference.Vector("lower"), reference.Vector("upper")));

        Assert.Equal(SolveStatus.Optimal, answer.Status);
        Assert.Equal(1, answer.Utility / reference.Number("utility"), 1e-9);
        if (reference.Vector("weights") is { } unique)
        {
            Problems.AssertClose(unique, answer.Weights, 1e-7);
            Assert.Equal(1, Forward.Utility(market, investor, unique, reference.Vector("previous")) / reference.Number("utility"), 1e-9);
        }
    }

    [Theory]
    [InlineData(20000, 14)]
    [InlineData(300, 120)]
    public void Random_and_degenerate_problems_meet_their_kkt_conditions(int problems, int mostAssets)
    {
        for (var seed = 0; seed < problems; seed++)
        {
            var problem = Problems.Draw(seed, mostAssets);
            Problems.AssertOptimal(problem, problem.Solve(), $"seed {seed}");
        }
    }

    [Fact]
    public void Interior_solution_and_multiplier_match_the_closed_form()
    {
        double[,] entries = { { 0.04, 0.01, 0 }, { 0.01, 0.09, 0.02 }, { 0, 0.02, 0.16 } };
        var inverse = Matrix<double>.Build.DenseOfArray(entries).Inverse();
        var mean = Vector<double>.Build.Dense([0.05, 0.08, 0.11]);
        var lambda = ((inverse * mean).Sum() - 4) / inverse.Enumerate().Sum();

        var answer = Forward.Solve(new Market(mean.ToArray(), Covariance.Dense(entries)), new Preferences(4));

        Problems.AssertClose(inverse * (mean - lambda) / 4, answer.Weights, 1e-13);
        Assert.Equal(lambda, answer.BudgetMultiplier, 1e-13);
    }

    [Fact]
    public void Bound_multipliers_complete_the_stationarity_condition()
    {
        var market = new Market([0.3, 0.1, -0.2], Covariance.FromFactors(new double[3, 0], [0.1, 0.1, 0.1]));

        var answer = Forward.Solve(market, new Preferences(1), bounds: new WeightBounds(0, 0.7));

        Problems.AssertClose([0.7, 0.3, 0], answer.Weights, 1e-14);
        Problems.AssertClose([0.07 - 0.23, 0, 0.07 + 0.2], answer.BoundMultipliers, 1e-14);
    }

    [Fact]
    public void A_warm_solve_and_a_reused_piece_agree_with_a_cold_solve()
    {
        var reused = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var (market, investor, previous, bounds) = Problems.Draw(seed);
            var objective = Objective.Of(null, market.Size);
            var period = new Period(market, previous, bounds);
            var solver = objective.CreateSolver(period);
            var piece = new CriticalRegion(4, market.Size, solver.MostConditions);
            var random = new RandomStream(seed, 1);
            for (var step = 0; step < 10; step++)
            {
                var termWeights = objective.TermWeights([.. objective.Values(investor).Select(value => value * random.Uniform(0.7, 1.4))]);
                var best = objective.Utility(termWeights, period, objective.CreateSolver(period).Solve(termWeights));
                var tolerance =
                    1e-9 * (market.Mean.Max(Math.Abs) + investor.TradingCost + investor.RiskAversion * market.Covariance.TypicalVariance);
                if (piece.Contains(termWeights))
                {
                    var weights = new double[market.Size];
                    piece.Weights(termWeights, weights);
                    Assert.Equal(best, objective.Utility(termWeights, period, weights), tolerance);
                    reused++;
                }

                Assert.Equal(best, objective.Utility(termWeights, period, solver.Solve(termWeights)), tolerance);
                solver.Describe(termWeights, piece);
            }
        }

        Assert.InRange(reused, 1000, 3500);
    }

    [Fact]
    public void Solving_allocates_nothing()
    {
        var reference = Cases[1];
        var market = new Market(reference.Vector("mean"), Covariance.Dense(reference.Matrix("covariance")), reference.Vector("scores"));
        var solver =
            new QuadraticSolver(Objective.Of(null, 10), new Period(market, reference.Vector("previous"), WeightBounds.LongOnly), []);
        double[] bold = [1, 1, 0, 0], timid = [0.1, 1, 0.01, 0.05];
        solver.Solve(bold);

        var before = GC.GetAllocatedBytesForCurrentThread();
        solver.Solve(timid);
        solver.Forget();
        solver.Solve(bold);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void An_overflowing_problem_is_not_called_optimal()
    {
        var market = new Market([1e300, -1e300], Covariance.Dense(new double[,] { { 1, 0 }, { 0, 1 } }));

        Assert.Equal(SolveStatus.Failed, Forward.Solve(market, new Preferences(1e-100)).Status);
        Assert.Throws<ComputationException>(() => SyntheticDesign.Paper.Simulate(new Preferences(1), 1, Shock.Volatility(1e308)));
    }

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Traces_the_or_library_frontier(int number)
    {
        double[] Numbers(string name) =>
            [.. File.ReadAllText(Needs.Shared($"data/or-library/{name}{number}.txt"))
                .Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        var data = Numbers("port");
        var n = (int)data[0];
        var entries = new double[n, n];
        foreach (var line in data.Skip(1 + 2 * n).Chunk(3))
        {
            int i = (int)line[0] - 1, j = (int)line[1] - 1;
            entries[i, j] = entries[j, i] = line[2] * data[2 + 2 * i] * data[2 + 2 * j];
        }

        var market = new Market([.. Enumerable.Range(0, n).Select(i => data[1 + 2 * i])], Covariance.Dense(entries));
        var solver = Objective.Of(null, n).CreateSolver(new Period(market, Portfolios.Equal(n), WeightBounds.LongOnly));
        foreach (var point in Numbers("portef").Chunk(2))
        {
            // Bisect on 1/rho for the frontier point with this mean.
            double low = 0, high = 1000;
            for (var step = 0; step < 45; step++)
            {
                var middle = (low + high) / 2;
                (low, high) = Simd.Dot(solver.Solve([middle, 1, 0, 0]), market.MeanValues) < point[0] ? (middle, high) : (low, middle);
            }

            Assert.Equal(1, market.Covariance.QuadraticForm(solver.Weights) / point[1], 1e-5);
        }
    }

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        var market = new Market([0.1, 0.1], Covariance.Dense(new double[,] { { 1, 0 }, { 0, 1 } }));
        static void Refused(string cause, Func<object> action) => Assert.Contains(cause, Assert.Throws<InputException>(action).Message);

        Refused("rho", () => new Preferences(double.NaN));
        Refused("tau", () => new Preferences(1) with { TradingCost = -1 });
        Refused("indefinite", () => Covariance.Dense(new double[,] { { 1, 2 }, { 2, 1 } }));
        Refused("not symmetric", () => Covariance.Dense(new double[,] { { 1, 0.5 }, { 0, 1 } }));
        Refused("Widen the bounds", () => Forward.Solve(market, new Preferences(1), bounds: new WeightBounds(0, 0.4)));
        Refused("sums to 100", () => Forward.Solve(market, new Preferences(1), [50, 50]));
        Refused("no parameter 'kappa'", () => Forward.Solve(market, new Preferences(1).With("kappa", 1)));
        Refused("scenarios", () => Forward.Solve(market, new Preferences(1), model: new CvarModel()));
    }
}
