using HpcTransit.Checking;
using HpcTransit.Examples;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Selection;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Selection;

public sealed class HeuristicSelectionTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void MandlsPlanOf1980Covers14162()
    {
        Scenario mandl = ScenarioReader.Read("example:mandl");
        string[] lines = ["1-2-3-6-8-10-11-13", "5-4-6-8-15-7", "12-4-6-15-9", "13-14-10"];

        CoveredPlan plan = new CoverageChecker(mandl, new CoverageRules(27))
            .Check([.. lines.Select(line => new PoolLine(line, [.. line.Split('-').Select(mandl.Network.IndexOf)]))]);

        Assert.Equal(14_162, plan.Coverage);
        Assert.Equal(["The lines are 27.333 km long, over the budget of 27 km."], plan.Journeys.Violations);
    }

    [Theory]
    [InlineData(GreedyIndex.PerKm)]
    [InlineData(GreedyIndex.Gain)]
    public void TheGreedyTableFollowsThePaperAndTheChecker(GreedyIndex index)
    {
        Scenario grid = GridCity.Create();
        var rules = new CoverageRules(100);
        long[] trips = grid.Demand.MilliTripsInAndOut();
        List<int> listed = [], chosen = [];
        var stops = new Queue<int>(Enumerable.Range(0, 60).OrderByDescending(stop => trips[stop]));

        SelectResult result =
            LineSelector.Solve(grid, new SelectOptions(rules) { Method = SelectMethod.Greedy, Index = index }, cancellation: Token);

        foreach (GreedyStep step in result.Steps)
        {
            int? stop = null;
            while (stop is null && stops.TryDequeue(out int next))
                stop = LinesAt(next).Except(listed).Any() ? next : null;
            listed = [.. listed.Union(stop is null ? [] : LinesAt(stop.Value))];
            double before = PoolCases.Coverage(grid, rules, chosen);
            Assert.Equal(stop, step.Stop);
            Assert.Equal(listed.Except(chosen), step.Waiting.Select(waiting => waiting.Line));
            Assert.All(step.Waiting, waiting =>
            {
                double coverage = PoolCases.Coverage(grid, rules, [.. chosen, waiting.Line]);
                Assert.Equal(index == GreedyIndex.Gain ? coverage - before : coverage / (waiting.Line < 10 ? 10 : 19.8),
                    waiting.Index, 1e-6);
            });
            Assert.Equal(step.Waiting.MaxBy(waiting => waiting.Index), step.Chosen);
            chosen.Add(step.Chosen.Line);
        }

        Assert.Equal([result.Steps[^1]], result.Steps.Where(step => !step.Fits));
        Assert.True(result.Steps[^1].LengthKm > 100);
        Assert.Equal(result.Steps[^2].Chosen.Coverage, result.Best.Coverage);

        static int[] LinesAt(int stop) => [stop % 10, 10 + (stop / 10)];
    }

    [Fact]
    public void LocalSearchFindsTheOptimumOfAtLeast29Of30Matrices()
    {
        List<MatrixTrial> trials = MatrixExperiment.Run(
            GridCity.Create(), new SelectOptions(new CoverageRules(100)), new RunOptions(), 30, null, Token).Trials;

        Assert.All(trials, trial => Assert.Equal(SolveStatus.Optimal, trial.Exact.Outcome.Status));
        Assert.InRange(trials.Count(trial => trial.Local.Best.Coverage == trial.Exact.Best.Coverage), 29, 30);
        Assert.InRange(trials.Average(trial => trial.Exact.Best.CoverageShare), 44.1, 44.7);
        Assert.All(trials, trial => Assert.InRange(trial.Greedy.Best.Coverage, 1, trial.Local.Best.Coverage));
    }

    [Theory]
    [InlineData(SelectMethod.Local, null)]
    [InlineData(SelectMethod.Best, 30_000L)]
    public void ASearchEndsAtTheSameSetOnAnyThreadsAndBackEnd(SelectMethod method, long? evaluations)
    {
        var random = new Random(7);
        Scenario scenario = RandomCities.Scenario(random, 20).WithPool(random, 45);
        var options = new SelectOptions(new CoverageRules(30)) { Method = method };

        SelectResult one = LineSelector.Solve(
            scenario, options, new() { Threads = 1, Evaluations = evaluations, Backend = Backend.Scalar }, null, Token);
        SelectResult many = LineSelector.Solve(scenario, options, new() { Threads = 5, Evaluations = evaluations }, null, Token);

        Assert.Equal(one.Best.Journeys.Plan.Lines.Select(line => line.Name), many.Best.Journeys.Plan.Lines.Select(line => line.Name));
        Assert.Equal((one.Outcome.Evaluations, one.Bound), (many.Outcome.Evaluations, many.Bound));
    }
}
