using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class SelectTests
{
    private static readonly string[] Grid = ["select", "example:grid", "--budget", "100"];

    [Fact]
    public void TheDefaultMethodProvesThePapersCase()
    {
        JsonNode best = Tool.Json(Grid), counted = Tool.Json([.. Grid, "--method", "exact", "--no-prune"]);

        Assert.Equal(("optimal", "completed", 0.0), ((string)best["status"], (string)best["stoppedBy"], (double)best["gap"]));
        Assert.Equal((double)counted["bound"], (double)best["plans"][0]["metrics"]["coverage"]);
        Assert.Equal(99.8, (double)best["plans"][0]["metrics"]["lengthKm"]);
        Assert.Equal(8302, (int)counted["dominantSets"]);
    }

    [Fact]
    public void GreedySavesItsTableAndAPoolThatReadsBack()
    {
        using var folder = new TempFolder();

        JsonNode result = Tool.Json([.. Grid, "--method", "greedy", "--out", folder.Root]);
        JsonNode again = Tool.Json([.. Grid, "--method", "greedy", "--pool", folder["candidates.csv"]]);

        Assert.False((bool)result["steps"].AsArray()[^1]["fits"]);
        Assert.Equal(result["steps"].AsArray().Sum(step => step["waiting"].AsArray().Count) + 1,
            File.ReadAllLines(folder["steps.csv"]).Length);
        Assert.True(JsonNode.DeepEquals(result["plans"], again["plans"]));
    }

    [Fact]
    public void KeptLinesStayAndCountTowardsTheBudget()
    {
        using var folder = new TempFolder();
        string keep = folder.Write("keep.txt", "1-2-12\n");

        JsonNode plan = Tool.Json("select", "example:grid", "--budget", "14.2", "--keep", keep)["plans"][0];
        ToolRun tooLong = Tool.Run("select", "example:grid", "--budget", "4", "--keep", keep);

        Assert.Equal([10, 4.2], plan["lines"].AsArray().Select(line => (double)line["lengthKm"]));
        Assert.Equal(3, tooLong.ExitCode);
        Assert.Contains("The kept lines are 4.2 km long", tooLong.Error);
    }

    [Fact]
    public void ABudgetBelowEveryLineIsInfeasible()
    {
        ToolRun run = Tool.Run("select", "example:grid", "--budget", "9.999", "--json");

        Assert.Equal((3, "infeasible"), (run.ExitCode, (string)run.Json["status"]));
        Assert.Contains("shortest line of the pool is 10 km", run.Error);
    }

    [Fact]
    public void ACityWithNoPoolGetsOneAndIsToldWhereLengthsComeFrom()
    {
        JsonNode result = Tool.Json("select", "example:mandl", "--budget", "20", "--pool-size", "12");

        Assert.Equal(("optimal", 12), ((string)result["status"], (int)result["poolLines"]));
        Assert.Contains("20 km/h", (string)result["warnings"][0]);
    }

    [Fact]
    public void TheExperimentGivesARowAndAPlanForEachMatrix()
    {
        JsonNode result = Tool.Json([.. Grid, "--matrices", "2"]);

        Assert.Equal(2, result["plans"].AsArray().Count);
        Assert.Equal((double)Tool.Json(Grid)["bound"], (double)result["matrices"][0]["exact"]["coverage"]);
    }

    [Fact]
    public void OtherGridsAreWrittenWithTheirPool()
    {
        using var folder = new TempFolder();

        Tool.Json("example", "grid", "--rows", "3", "--columns", "4", "--out", folder.Root);
        JsonNode result = Tool.Json("select", folder.Root, "--budget", "12", "--method", "exact", "--no-prune");

        // Three of the four columns of 4 km, or one of the three rows of 6.6 km with one column.
        Assert.Equal(4 + (3 * 4), (int)result["dominantSets"]);
        Assert.Equal(8, File.ReadAllLines(folder["pool.csv"]).Length);
    }

    [Fact]
    public void OpenClGivesTheSamePlan()
    {
        KernelForms.SkipWithoutOpenCl();

        JsonNode result = Tool.Json([.. Grid, "--method", "exact", "--backend", "opencl"]);

        Assert.Equal("opencl", (string)result["backend"]);
        Assert.True(JsonNode.DeepEquals(Tool.Json([.. Grid, "--method", "exact"])["plans"], result["plans"]));
    }

    [Theory]
    [InlineData("--weights 1,x", "--weights takes numbers")]
    [InlineData("--weights 0.5,1", "must not rise")]
    [InlineData("--weights 1,1,1,1", "a trip with more counts 0")]
    [InlineData("--weights 0", "at least 0.0001")]
    [InlineData("--method exakt", "exact")]
    [InlineData("--method greedy --no-prune", "--no-prune goes with")]
    [InlineData("--matrices 3 --method local", "leave out --method")]
    [InlineData("--matrices 0", "--matrices must be")]
    [InlineData("--pool nowhere.csv", "no such file")]
    public void BadOptionsAreNamed(string options, string message) =>
        Assert.Contains(message, Tool.Refusal([.. Grid, .. options.Split(' ')]));
}
