using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Sweeps;

public class SweepTests
{
    private static readonly string[] Quick = ["sweep", "example:mandl", "--evaluations", "2000", "--chains", "1"];

    [Fact]
    public void GridHasOnePlanAPointInTheOrderOfTheValues()
    {
        JsonNode result = Tool.Json([.. Quick, "--vary", "count=7,5", "--vary", "max-stops=8,6", "--seeds", "2", "--seed", "5"]);

        JsonArray plans = result["plans"].AsArray();
        Assert.Equal(
            [(7, 8), (7, 6), (5, 8), (5, 6)], plans.Select(plan => ((int)plan["point"]["count"], (int)plan["point"]["max-stops"])));
        Assert.All(plans, plan =>
        {
            Assert.Equal((int)plan["point"]["count"], plan["lines"].AsArray().Count);
            Assert.All(
                plan["lines"].AsArray(), line => Assert.InRange(line["stops"].AsArray().Count, 2, (int)plan["point"]["max-stops"]));
            Assert.Equal(
                [(1, 5), (1, 6), (2, 5), (2, 6)], plan["runs"].AsArray().Select(run => ((int)run["round"], (int)run["seed"])));
        });
        Assert.Equal(4 * 2 * 2000, (long)result["evaluations"]);
    }

    [Fact]
    public void LooserLimitIsNeverWorse()
    {
        JsonArray plans = Tool.Json("sweep", "example:mandl", "--evaluations", "200", "--chains", "1", "--vary",
            "max-stops=5,6,7,8,9,10")["plans"].AsArray();

        double[] times = [.. plans.Select(plan => (double)plan["metrics"]["averageTripTime"])];
        Assert.Equal(times.OrderDescending(), times);
        double bestFirst = double.MaxValue;
        foreach (JsonNode plan in plans)
        {
            bestFirst = Math.Min(bestFirst, (double)plan["runs"][0]["value"]);
            Assert.True((double)plan["runs"][1]["value"] <= bestFirst);
        }
    }

    [Fact]
    public void PointsThatSearchDifferentlyKeepTheirOwnPlans()
    {
        JsonArray plans = Tool.Json("sweep", "example:mandl", "--chains", "1", "--vary", "evaluations=2,20000")["plans"].AsArray();

        Assert.True((double)plans[0]["metrics"]["averageTripTime"] > (double)plans[1]["metrics"]["averageTripTime"]);
    }

    [Fact]
    public void OneStopsCapacityIsVariedAndItsFiguresAreThoseOfEvaluate()
    {
        using var folder = new TempFolder();
        JsonNode result = Tool.Json([.. Quick, "--capacity-at", "6=50,8=7", "--vary", "capacity-at.8=0,inf", "--out", folder.Root]);

        Assert.Equal("cost", (string)result["options"]["objective"]);
        Assert.Equal("""{"6":50,"8":0}""", result["plans"][0]["capacities"].ToJsonString());
        Assert.Equal("""{"6":50}""", result["plans"][1]["capacities"].ToJsonString());
        Assert.Equal("inf", (string)result["plans"][1]["point"]["capacity-at.8"]);
        JsonNode again = Tool.Json("evaluate", "example:mandl", "--lines", folder["result.json"], "--capacity-at", "6=50");
        Assert.Equal((double)again["plans"][1]["metrics"]["cost"], (double)result["plans"][1]["metrics"]["cost"]);
    }

    [Fact]
    public void KeptLineStaysAtEveryPoint()
    {
        using var folder = new TempFolder();

        JsonArray plans = Tool.Json([.. Quick, "--keep", folder.Write("keep.txt", "9-15-7\n"), "--vary", "count=4,6"])["plans"].AsArray();

        Assert.All(plans, plan => Assert.Equal("""["9","15","7"]""", plan["lines"][0]["stops"].ToJsonString()));
    }

    [Fact]
    public void OptionsOfTheScenarioAreVariedToo()
    {
        JsonArray plans = Tool.Json([.. Quick, "--vary", "time-factor=1,2"])["plans"].AsArray();

        Assert.Equal(2 * (double)plans[0]["metrics"]["lowerBound"], (double)plans[1]["metrics"]["lowerBound"], 9);
    }

    [Fact]
    public void InfeasiblePointIsARowWithItsReason()
    {
        using var folder = new TempFolder();
        JsonArray plans =
            Tool.Json([.. Quick, "--vary", "min-stops=2,5", "--vary", "max-stops=2,8", "--out", folder.Root])["plans"].AsArray();

        Assert.Equal([false, true, false, true], plans.Select(plan => (bool)plan["feasible"]));
        Assert.Contains("--min-stops (5) is above --max-stops (2)", (string)plans[2]["reason"]);
        string[] rows = File.ReadAllLines(folder["sweep.csv"]);
        Assert.StartsWith("point,min-stops,max-stops,status,lines,averageTripTime,", rows[0]);
        Assert.StartsWith("3,5,2,infeasible,,,", rows[3]);
        Assert.EndsWith((string)plans[2]["reason"], rows[3]);
        Assert.Equal(3, Tool.Run([.. Quick, "--max-stops", "3", "--vary", "count=1,2"]).ExitCode);
    }

    [Theory]
    [InlineData("needs --vary")]
    [InlineData("Did you mean count?", "--vary", "cont=1,2")]
    [InlineData("no option of design", "--vary", "out=a,b")]
    [InlineData("OPTION=V1", "--vary", "count")]
    [InlineData("empty value", "--vary", "count=4,,5")]
    [InlineData("twice", "--vary", "max-stops=8,08")]
    [InlineData("twice", "--vary", "count=4", "--vary", "count=5")]
    [InlineData("whole number", "--vary", "max-stops=8,many")]
    [InlineData("transfer-capacity=-5", "--vary", "transfer-capacity=100,-5")]
    [InlineData("'99'", "--vary", "capacity-at.99=0,100")]
    [InlineData("max-route-time", "--vary", "count=4,5", "--objective", "pareto")]
    [InlineData("--seeds", "--vary", "count=4,5", "--seeds", "0")]
    [InlineData("need --out", "--vary", "count=4,5", "--shard", "1/2")]
    [InlineData("I from 1", "--vary", "count=4,5", "--shard", "0/2", "--out", "unused")]
    [InlineData("go with --slurm", "--vary", "count=4,5", "--dry-run")]
    [InlineData("cannot take --array", "--vary", "count=4,5", "--slurm", "--sbatch", "--time=5 --array=1-2", "--out", "unused")]
    public void BadOptionsAreRefused(string message, params string[] options) =>
        Assert.Contains(message, Tool.Refusal([.. Quick, .. options]));
}
