using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Design.Genetic;
using HpcTransit.Design.Moves;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

public sealed class GeneticTests
{
    private static readonly PlanRules Rules = new() { LineCount = 6, MinStops = 3, MaxStops = 8, MaxLineMinutes = 35 };

    [Theory]
    [InlineData(DesignObjective.Passenger)]
    [InlineData(DesignObjective.Operator)]
    [InlineData(DesignObjective.Cost)]
    public void ARunEndsByItselfAndGainsOnItsFirstGeneration(DesignObjective objective)
    {
        DesignResult result = Solve(objective, new RunOptions { TimeLimitSeconds = 600 });

        Assert.Equal((SolveStatus.Feasible, StopReason.Completed), (result.Outcome.Status, result.Outcome.StoppedBy));
        long lastGain = result.Convergence[^1].Evaluations;
        Assert.InRange(result.Outcome.Evaluations, Math.Min(80 * 500, lastGain + (80 * 200)), 80 * 500);
        Assert.True(result.Convergence[^1].Best < 0.97 * result.Convergence[0].Best);
    }

    [Fact]
    public void AFrontTradesTripTimeForRouteTime()
    {
        JourneyMetrics[] front = [.. Solve(DesignObjective.Pareto, new RunOptions { Evaluations = 16_000 })
            .Plans.Select(plan => plan.Metrics)];

        Assert.True(front.Length > 5);
        Assert.All(front.Zip(front.Skip(1)), pair =>
            Assert.True(pair.First.AverageTripTime < pair.Second.AverageTripTime && pair.First.RouteTime > pair.Second.RouteTime));
    }

    [Fact]
    public void EveryOperatorChangesPlansAndLeavesThemLegal()
    {
        Scenario city = RandomCities.Scenario(new Random(1), 20, longestSeconds: 300, symmetric: false);
        city = new Scenario(
            new Network(city.Network.Stops.Select((stop, at) => stop with { IsTerminal = at % 5 > 0 }), city.Network.Links), city.Demand);
        PlanRules rules = Rules with { KeptLines = [new Line([0, 1])] };
        var problem = new DesignProblem(new DesignCity(new PackedScenario(city, 300)), rules);
        var operators = new Operators(problem, new LineSeeder(problem), new GeneticOptions().MutationRate);
        var random = new SeededRandom(1);
        LineStop[][] plan = [problem.Kept[0], [], [], [], [], []], other = [.. plan];
        Assert.True(operators.TryRepair(plan, ref random) && operators.TryRepair(other, ref random));
        Action[] steps = [() => operators.CrossPlans(plan, other, ref random), () => operators.CrossLines(
            plan, ref random), () => operators.Mutate(plan, ref random)];
        int[] changes = new int[steps.Length];

        for (int round = 0; round < 1500; round++)
        {
            LineStop[][] before = [.. plan];
            steps[round % 3]();
            changes[round % 3] += plan.SequenceEqual(before) ? 0 : 1;
            Assert.True(operators.TryRepair(plan, ref random));
            Assert.Empty(RuleCheck.OfLines(city.Network, problem.Unpack(new SearchPlan(plan), ""), rules));
            Assert.All(plan, line => Assert.Equal(problem.City.Packed.Pack([.. line.Select(stop => stop.Stop)]), line));
        }

        Assert.All(changes, count => Assert.InRange(count, 10, 500));
    }

    [Fact]
    public void FirstLinesStartAtBusyStopsAndPreferShortLinks()
    {
        // Only the hub produces trips. Its links take 1 and 3 minutes, so their weights are 3/4 and 1/4.
        var demand = new DemandBuilder(3);
        demand.Add(0, 1, 10);
        var city = new Scenario(new Network("hab".Select(id => new Stop($"{id}")), [new Link(0, 1, 1), new Link(0, 2, 3)]), demand.Build());
        var problem = new DesignProblem(new DesignCity(new PackedScenario(city, 300)), Rules with { MinStops = 2 });
        var seeder = new LineSeeder(problem);
        var random = new SeededRandom(1);

        LineStop[][] lines = [.. Enumerable.Range(0, 2000).Select(_ => seeder.Draw(new LineDraft(problem.City), [], ref random))];

        Assert.All(lines, line => Assert.Equal(0, line[0].Stop));
        Assert.InRange(lines.Count(line => line[1].Stop == 1), 1430, 1570);
    }

    private static DesignResult Solve(DesignObjective objective, RunOptions run) => Designer.Solve(
        CostCases.Mandl,
        new DesignOptions { Objective = objective, Search = DesignSearch.Ga, Rules = Rules, Run = run },
        null,
        TestContext.Current.CancellationToken);
}
