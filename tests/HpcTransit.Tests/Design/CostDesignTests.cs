using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

public sealed class CostDesignTests
{
    private static readonly DesignOptions Options = new()
    {
        Objective = DesignObjective.Cost,
        Rules = CostCases.MandlRules(400, double.PositiveInfinity) with { LineCount = 6, MaxStops = 15, MaxLineMinutes = 35 },
        Run = new RunOptions { Evaluations = 20_000, Threads = 1 },
    };

    [Theory]
    [InlineData(DesignSearch.Best)]
    [InlineData(DesignSearch.Ga)]
    public void OneSeedGivesOneResultAtAnyThreadCountAndBackEnd(DesignSearch search)
    {
        (double, double?) Costs(int threads, Backend backend)
        {
            RunOptions run = new() { Evaluations = 3001, Chains = 3, Threads = threads, Backend = backend };
            DesignResult result = Designer.Solve(
                CostCases.Mandl, Options with { Search = search, Run = run }, null, TestContext.Current.CancellationToken);
            Assert.Equal(3001, result.Outcome.Evaluations);
            Assert.Equal(result.Plans[0].Cost.Total, result.Convergence[^1].Best.Value, 0.005);
            return (result.Plans[0].Cost.Total, result.Convergence[^1].Best);
        }

        Assert.Equal(Costs(1, Backend.Scalar), Costs(3, Backend.Simd));
    }

    [Fact]
    public void LimitsOnFleetAndFrequencyAreKept()
    {
        PlanRules rules = Options.Rules with { Cost = Options.Rules.Cost with { MaxFleet = 66, MaxFrequency = 32 } };

        CheckedPlan plan = Solve(Options with { Rules = rules, Run = Options.Run with { Evaluations = 60_000 } }).Plans[0];

        Assert.True(plan.IsFeasible);
        Assert.InRange(plan.Service.Fleet, 1, 66);
        Assert.InRange(plan.Service.Lines.Max(line => line.Frequency), 2, 32);
    }

    [Fact]
    public void TooSmallAFleetIsInfeasibleAndNamed()
    {
        ToolRun run = Tool.Run("design", "example:mandl", "--objective", "cost", "--max-fleet", "10", "--evaluations", "3000");

        Assert.Equal(3, run.ExitCode);
        Assert.Contains("--max-fleet", run.Error.Split("error:")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void AStopThatNoLinkReachesIsOnlyUnserved()
    {
        var network = new Network("abcd".Select(id => new Stop($"{id}")), [new Link(0, 1, 4), new Link(1, 2, 4)]);
        var demand = new DemandBuilder(4);
        demand.Add(0, 2, 99);
        demand.Add(0, 3, 1);

        DesignResult result = Solve(Options with { Rules = new PlanRules { LineCount = 1 } }, new Scenario(network, demand.Build()));

        Assert.Equal(SolveStatus.Feasible, result.Outcome.Status);
        Assert.Equal(1, result.Plans[0].Cost.UnservedPercent);
    }

    [Fact]
    public void ARangeOfCountsGivesAPlanForEachTheCheapestFirst()
    {
        JsonNode result = Tool.Json("design", "example:mandl", "--transfer-capacity", "1000", "--count", "4..6", "--evaluations", "30000");

        double[] costs = [.. result["plans"].AsArray().Select(plan => (double)plan["metrics"]["cost"])];
        Assert.Equal("cost", (string)result["options"]["objective"]);
        Assert.Equal([4, 5, 6], result["plans"].AsArray().Select(plan => plan["lines"].AsArray().Count).Order());
        Assert.Equal(costs.Order(), costs);
        Assert.Equal(30_000, (long)result["evaluations"]);
    }

    [Fact]
    public void AWideRangeIsNarrowedToTheBestCount()
    {
        // Twelve separate pairs of stops, each with a second link that nobody needs: any other count fails or wastes buses.
        const int Needed = 12;
        var demand = new DemandBuilder(3 * Needed);
        for (int part = 0; part < Needed; part++)
            demand.Add(3 * part, (3 * part) + 1, 100);
        IEnumerable<Link> links = Enumerable.Range(0, 3 * Needed).Where(stop => stop % 3 > 0).Select(stop => new Link(stop - 1, stop, 5));
        var city = new Scenario(new Network(Enumerable.Range(0, 3 * Needed).Select(id => new Stop($"{id}")), links), demand.Build());
        DesignOptions options = Options with { Rules = new PlanRules { LineCount = 2, MaxStops = 2 }, MaxLineCount = 24 };

        DesignResult result = Solve(options with { Run = options.Run with { Evaluations = 60_000, Chains = 1 } }, city);

        Assert.Equal(Needed, result.Plans[0].Plan.Lines.Count);
        Assert.Contains(result.Outcome.Warnings, warning => warning.Contains("--count 2, ", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--count", "8..4", "fewer lines to more")]
    [InlineData("--count", "4..", "such as 4..8")]
    [InlineData("--search", "genetic", "best, ga")]
    [InlineData("--capacity-at", "99=1", "stop '99'")]
    public void BadValuesAreRefused(string option, string value, string expected) =>
        Assert.Contains(expected, Tool.Refusal("design", "example:mandl", option, value), StringComparison.Ordinal);

    private static DesignResult Solve(DesignOptions options, Scenario scenario = null) =>
        Designer.Solve(scenario ?? CostCases.Mandl, options, null, TestContext.Current.CancellationToken);
}
