using HpcTransit.Checking;
using HpcTransit.Examples;
using HpcTransit.Model;
using HpcTransit.Selection;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Selection;

public sealed class ExactSelectionTests
{
    [Fact]
    public void ItEqualsBruteForceOnRandomPools()
    {
        int monotone = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Scenario scenario = RandomCities.Scenario(random, 10, symmetric: seed % 2 == 0).WithPool(random, 3 + (seed % 7));
            int[] kept = seed % 3 == 0 ? [1] : [];
            var rules = new CoverageRules(random.Next(9, 45))
            {
                TransferPenaltyMinutes = seed % 4 * 3,
                KeptLines = [.. kept.Select(line => new Line(scenario.Pool[line].Stops.Reverse()))],
            };
            List<int[]> sets = PoolCases.Subsets(scenario, rules.BudgetKm).FindAll(set => !kept.Except(set).Any());
            double best = sets.Max(set => PoolCases.Coverage(scenario, rules, set));
            monotone += PoolCases.Problem(scenario, rules).IsMonotone ? 1 : 0;

            SelectResult full = Solve(scenario, rules, prune: false), pruned = Solve(scenario, rules, threads: 1 + (seed % 3));

            Assert.All([full, pruned], result =>
                Assert.Equal((best, best, SolveStatus.Optimal), (result.Best.Coverage, result.Bound, result.Outcome.Status)));
            Assert.Equal(
                sets.Count(set => !sets.Exists(other => other.Length > set.Length && !set.Except(other).Any())), full.DominantSets);
        }

        Assert.InRange(monotone, 3, 37);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, false)]
    public void ALineThatLowersCoverageIsLeftOut(int threads, bool prune)
    {
        // 0-1-2 is direct but slow. With both 0-3 and 3-2, its 100 trips change at 3 and count 70, for a gain of only 1.
        var network = new Network(
            Enumerable.Range(0, 4).Select(id => new Stop($"{id}")), [new(0, 1, 20), new(1, 2, 20), new(0, 3, 1), new(3, 2, 1)]);
        var demand = new DemandBuilder(4);
        demand.Add(0, 2, 100);
        demand.Add(0, 3, 10);
        demand.Add(3, 2, 2);
        var scenario =
            new Scenario(network, demand.Build()) { Pool = [new("slow", [0, 1, 2]), new("out", [0, 3]), new("on", [3, 2])] };
        var rules = new CoverageRules(100);

        SelectResult result = Solve(scenario, rules, prune, threads);

        Assert.Equal(82, PoolCases.Coverage(scenario, rules, [0, 1, 2]));
        Assert.Equal(111.4, result.Best.Coverage);
        Assert.Equal(["slow", "out"], Names(result));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void APoolOfOver64LinesEqualsBruteForce(int seed)
    {
        var random = new Random(seed);
        Scenario scenario = RandomCities.Scenario(random, 14).WithPool(random, 70);
        scenario = scenario with { Pool = [.. scenario.Pool.Select(line => line with { LengthKm = 10 + line.LengthKm })] };
        var rules = new CoverageRules(36);

        double best = PoolCases.Subsets(scenario, rules.BudgetKm).Max(set => PoolCases.Coverage(scenario, rules, set));

        Assert.Equal(70, scenario.Pool.Count);
        Assert.Equal(best, Solve(scenario, rules).Best.Coverage);
    }

    [Fact]
    public void ThePapersGridHas8302DominantSets()
    {
        SelectResult result = Solve(GridCity.Create(), new CoverageRules(100), prune: false);

        Assert.Equal(8302, result.DominantSets);
        Assert.Equal(99.8, result.Best.LengthKm);
        Assert.InRange(result.Best.CoverageShare, 43.5, 45.5);
    }

    [Fact]
    public void TiesGiveTheSameSetOnAnyThreadsAndBackEndWithOrWithoutPruning()
    {
        // Equal trips make thousands of sets tie, across many tasks.
        Scenario grid = GridCity.Create(9, 12);
        var demand = new DemandBuilder(108);
        for (int pair = 0; pair < 108 * 108; pair++)
            demand.Add(pair / 108, pair % 108, 1);
        var scenario = new Scenario(grid.Network, demand.Build()) { Pool = grid.Pool };
        var rules = new CoverageRules(160);

        SelectResult full = Solve(scenario, rules, prune: false, threads: 3);

        Assert.All([1, 2, 7], threads => Assert.Equal(Names(full), Names(Solve(scenario, rules, threads: threads))));
        Assert.Equal(Names(full), Names(Solve(scenario, rules, run: new RunOptions { Backend = Backend.Scalar })));
    }

    [Fact]
    public void AnEarlyStopGivesTheBestSoFarWithATrueBound()
    {
        Scenario scenario = GridCity.Create(8, 10);
        var rules = new CoverageRules(130);
        double optimum = Solve(scenario, rules).Best.Coverage;

        SelectResult counted = Solve(scenario, rules, prune: false, run: new RunOptions { Evaluations = 5000 });
        SelectResult timed = Solve(scenario, rules, run: new RunOptions { TimeLimitSeconds = 1e-9 });
        SelectResult cancelled =
            LineSelector.Solve(scenario, new SelectOptions(rules), cancellation: new CancellationToken(canceled: true));

        Assert.Equal((StopReason.Evaluations, 5000L), (counted.Outcome.StoppedBy, counted.Outcome.Evaluations));
        Assert.Equal((StopReason.TimeLimit, StopReason.Interrupted), (timed.Outcome.StoppedBy, cancelled.Outcome.StoppedBy));
        Assert.All([counted, timed, cancelled], result =>
        {
            Assert.Equal((SolveStatus.Feasible, null), (result.Outcome.Status, result.DominantSets));
            Assert.InRange(optimum, result.Best.Coverage, result.Bound.Value);
            Assert.InRange(result.Gap.Value, 0.001, 99);
        });
    }

    [Fact]
    public void LengthsThatJustMeetTheBudgetFit()
    {
        // In floating point 0.1 + 0.2 is over 0.3, and in whole metres three lines of 20 minutes at 20 km/h are over 20 km.
        Scenario grid = GridCity.Create(2, 2);
        Scenario given = grid with { Pool = [grid.Pool[0] with { LengthKm = 0.1 }, grid.Pool[2] with { LengthKm = 0.2 }] };
        var timed = new Scenario(
            new Network(grid.Network.Stops, grid.Network.Links.Select(link => new Link(link.From, link.To, 20))), grid.Demand);

        Assert.Equal(0.3, Solve(given, new CoverageRules(0.3)).Best.LengthKm);
        Assert.Equal(20, Solve(timed, new CoverageRules(20)).Best.LengthKm);
    }

    private static string[] Names(SelectResult result) => [.. result.Best.Journeys.Plan.Lines.Select(line => line.Name)];

    private static SelectResult Solve(
        Scenario scenario, CoverageRules rules, bool prune = true, int threads = 2, RunOptions run = null) =>
        LineSelector.Solve(
            scenario, new SelectOptions(rules) { Method = SelectMethod.Exact, Prune = prune },
                run ?? new RunOptions { Threads = threads },
            cancellation: TestContext.Current.CancellationToken);
}
