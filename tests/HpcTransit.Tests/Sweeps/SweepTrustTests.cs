using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Cli.Sweeps;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Passengers;
using HpcTransit.Reports.Sweeps;
using HpcTransit.Solving;
using HpcTransit.Sweeps;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Sweeps;

public sealed class SweepTrustTests
{
    [Fact]
    public void AHastySweepShowsItsSpreadAndWarns()
    {
        using var folder = new TempFolder();
        ToolRun run = Tool.Run(
            "sweep", "example:mandl", "--vary", "count=5,6", "--seeds", "4", "--evaluations", "60", "--chains", "1", "--out", folder.Root);

        JsonNode result = JsonNode.Parse(File.ReadAllText(folder["result.json"]));
        Assert.All(result["plans"].AsArray(), plan =>
        {
            double[] first = [.. plan["runs"].AsArray().Where(each => (int)each["round"] == 1).Select(each => (double)each["value"])];
            double shown = (double)plan["metrics"]["averageTripTime"];
            Assert.Equal(100 * ((first.Max() / first.Min()) - 1), (double)plan["trust"]["spread"], 9);
            Assert.Equal(100 * (1 - (shown / first.Min())), (double)plan["trust"]["lateGain"], 9);
        });
        Assert.Contains("The seeds disagree at count=5", Warnings(result));
        Assert.Contains("still gaining", Warnings(result));
        Assert.Contains("Spread %", run.Output);
        Assert.Contains(",spread,lateGain,impossible,reason", File.ReadAllText(folder["sweep.csv"]));
    }

    [Theory]
    [InlineData(DesignObjective.Cost, 100.5, false)]
    [InlineData(DesignObjective.Cost, 101.5, true)]
    [InlineData(DesignObjective.Cost, null, true)]
    [InlineData(DesignObjective.DoorToDoor, 100.2, false)]
    [InlineData(DesignObjective.DoorToDoor, 100.5, true)]
    public void SeedsDisagreeByTheMeasureOfTheirObjective(DesignObjective objective, double? second, bool disagree)
    {
        var outcome = new SolveOutcome(SolveStatus.Feasible, StopReason.TimeLimit);
        SweepRun[] runs = [new(new RunKey(1, 0, 0), outcome, null, 100), new(new RunKey(1, 0, 1), outcome, null, second)];
        var point = new PointResult(null, runs) { Goal = PassengerModels.GoalOf(objective) };

        Assert.Equal(disagree, new PointTrust(point).SeedsDisagree);
    }

    [Fact]
    public void ASettledSweepDoesNotWarn()
    {
        JsonNode result = Tool.Json("sweep", "example:mandl", "--vary", "count=8,9", "--seeds", "2", "--evaluations", "100000");

        Assert.Equal("", Warnings(result));
        Assert.All(result["plans"].AsArray(), plan => Assert.InRange((double)plan["trust"]["spread"], 0, 1));
    }

    [Fact]
    public void APointThatNoSearchSolvedIsToldFromAnImpossibleOne()
    {
        JsonNode result = Tool.Json(
            "sweep", "example:mandl", "--objective", "cost", "--evaluations", "4000", "--chains", "1",
            "--vary", "min-stops=2,9", "--vary", "max-stops=8,10", "--vary", "max-fleet=1,500");

        Assert.Equal([false, null, false, null, true, true], result["plans"].AsArray().Take(6).Select(plan => (bool?)plan["impossible"]));
        Assert.Contains("no plan at min-stops=2, max-stops=8, max-fleet=1 (none found in time)", Warnings(result));
    }

    [Fact]
    public void ATableOfCostsShowsTheRidersOwnFigures()
    {
        string table = Tool.Run("sweep", "example:mandl", "--vary", "transfer-capacity=inf,400", "--evaluations", "4000").Output;

        Assert.Contains("Served min  No transfer %", table);
        Assert.DoesNotContain("Trip min", table);
    }

    [Theory]
    [InlineData("passenger")]
    [InlineData("cost")]
    public void TheDefaultTimeLimitIsThatOfADesign(string objective)
    {
        string[] options = ["example:mandl", "--objective", objective, "--target", "1e12"];

        Assert.Equal(
            (double)Tool.Json(["design", .. options])["options"]["time-limit"],
            (double)Tool.Json(["sweep", .. options, "--vary", "count=6,7"])["options"]["time-limit"]);
    }

    [Fact]
    public void TighterNeighboursFollowTheLimitsAndNotTheOrderOfTheValues()
    {
        var axes = new SweepAxes(["transfer-capacity=400,inf,1000", "count=4,5", "min-stops=2,3"]);

        Assert.Equal(
            ["transfer-capacity=1000, count=5, min-stops=2", "transfer-capacity=inf, count=5, min-stops=3"],
            axes.Tighter(6).Select(limit => axes.Grid.Title(limit.Next.Value)));
        Assert.Equal([(0, null), (0, null)], axes.Tighter(1));
    }

    [Fact]
    public void APlanIsHandedOnAlongAnyNumberOfLooserLimits()
    {
        var points = new Loosening([.. Enumerable.Range(8, 5).Select(most => new PlanRules { LineCount = 4, MaxStops = most })]);
        Plan good =
            Designer.Solve(CostCases.Mandl, points.Prepare(0, 1).Options, null, TestContext.Current.CancellationToken).Plans[0].Plan;
        PointResult[] results = [.. Enumerable.Range(0, 5).Select(point => points.Holding(point, point == 1 ? good : CostCases.Mandl1980))];
        (double? poor, double? best) = (results[0].Value, results[1].Value);

        LooserLimits.HandOn(points, results, 2);

        Assert.True(best < poor);
        Assert.Equal([poor, best, best, best, best], results.Select(result => result.Value));
        Assert.All(results, result => Assert.Empty(result.Inversions));
    }

    [Fact]
    public void APlanThatMoreCapacityMakesDearerIsShownAsItIsAndWarnedOf()
    {
        var points = new Loosening([.. new[] { 1000, double.PositiveInfinity }.Select(capacity => new PlanRules
        {
            LineCount = 4,
            MaxStops = 8,
            Cost = new CostOptions { TransferCapacity = capacity, MaxUnservedPercent = 20 },
        })]);
        PointResult[] results = [points.Holding(0, CostCases.Mandl1980), points.Holding(1, CostCases.Mandl1980)];

        LooserLimits.HandOn(points, results, 1);

        Assert.Equal(18_766_912.28, results[1].Value.Value, 2);
        Assert.Matches(
            @"at capacity=inf \(the plan of capacity=1000 scores 15,021,256\.\d+ there, but 18,766,912\.\d+ here\)",
            Assert.Single(new TrustOutput(new SweepGrid([new("capacity", ["1000", "inf"], true)]), results).Warnings()));
    }

    private static string Warnings(JsonNode result) => string.Join('\n', result["warnings"].AsArray().Select(warning => (string)warning));

    /// <summary>Mandl's network under rules that are each looser than the last.</summary>
    private sealed class Loosening(PlanRules[] rules) : ISweepPoints
    {
        public int Count => rules.Length;

        public bool ValuesCarryOver => false;

        public bool TakesUp(int point, int other) => true;

        public int Looseness(int point) => point;

        public IEnumerable<int> NextTighter(int point) => point > 0 ? [point - 1] : [];

        public DesignRun Prepare(int point, int threads) => Designer.Prepare(CostCases.Mandl, new DesignOptions
        {
            Objective = rules[point].Cost is null ? DesignObjective.Passenger : DesignObjective.Cost,
            Rules = rules[point],
            Run = new RunOptions { Evaluations = 4000, Threads = threads },
        });

        public PointResult Holding(int point, Plan plan)
        {
            DesignRun design = Prepare(point, 1);
            CheckedPlan scored = design.Check([plan]).Single();
            var outcome = new SolveOutcome(SolveStatus.Feasible, StopReason.Completed);
            return new PointResult(scored, [new SweepRun(new RunKey(1, point, 0), outcome, plan, design.Goal.Rank(scored).Value)])
            {
                Goal = design.Goal,
            };
        }
    }
}
