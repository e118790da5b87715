using System.Diagnostics;
using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class LinePlanTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--weights 1,2", 123.2, 21_150, 0)]
    [InlineData("--cost-goal 100 --weights 200,1", 106.9, 19_850, 2680)]
    [InlineData("--cost-goal 100 --weights 1000,1", 99.15, 15_700, 5450)]
    [InlineData("--objective cost --solver scip", 95.85, null, 95.85)]
    public void ThePapersCaseHasItsKnownOptima(string options, double cost, int? direct, double bound)
    {
        JsonNode result = Tool.Json(["lineplan", "example:rail", "--time-limit", "600", .. options.Split(' ')]);

        JsonNode plan = result["plans"][0];
        Assert.Equal(("optimal", bound, cost), ((string)result["status"], (double)result["bound"], (double)plan["metrics"]["cost"]));
        Assert.InRange((double)plan["metrics"]["directPassengers"], direct ?? 1, direct ?? 21_150);
        Assert.Equal([5300, 5700, 11_500, 10_300, 5250, 5450], plan["links"].AsArray().Select(link => (double)link["load"]));
    }

    [Theory]
    [InlineData("toy", 51.2)]
    [InlineData("grid", 1318.45)]
    [InlineData("goevb", 3448)]
    public void TheCostObjectiveIsLinTimsCostModelBeforeAndAfterConverting(string name, double cost)
    {
        Tool.Json("convert", TestData.Path($"lintim/{name}"), "--out", _folder.Root);

        JsonNode result = Tool.Json("lineplan", TestData.Path($"lintim/{name}"), "--objective", "cost");
        JsonNode converted = Tool.Json("lineplan", _folder.Root, "--objective", "cost");

        Assert.Equal(("optimal", cost), ((string)result["status"], (double)result["plans"][0]["metrics"]["cost"]));
        Assert.Equal(result["plans"].ToJsonString(), converted["plans"].ToJsonString());
    }

    [Theory]
    [InlineData("highs")]
    [InlineData("scip")]
    public async Task NoSolverWritesToStandardOutput(string solver)
    {
        using Process process = Process.Start(
            Tool.StartInfo("lineplan", SmallLinTim.WriteTo(_folder), "--solver", solver, "--json", "--quiet"));
        string output = await process.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);

        Assert.Equal(13, (double)JsonNode.Parse(output)["plans"][0]["metrics"]["cost"]);
        Assert.Equal("", await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task OtherCommandsDoNotLoadOrTools()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The libraries that a process loads are listed by Linux's loader.");

        Assert.Contains("libortools", await LibrariesOf("lineplan", SmallLinTim.WriteTo(_folder)));
        Assert.DoesNotContain("libortools", await LibrariesOf("convert", "example:rail", "--out", _folder["plain"]));

        static async Task<string> LibrariesOf(params string[] args)
        {
            ProcessStartInfo start = Tool.StartInfo(args);
            start.Environment["LD_DEBUG"] = "files";
            using Process process = Process.Start(start);
            return await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        }
    }

    [Fact]
    public void TheMpsFileHasTheSameOptimum()
    {
        JsonNode result = Tool.Json(
            "lineplan", SmallLinTim.WriteTo(_folder), "--cost-goal", "10", "--weights", "4,2", "--mps", _folder["plan.mps"]);

        var model = new Google.OrTools.ModelBuilder.Model();
        Assert.True(model.ImportFromMpsString(File.ReadAllText(_folder["plan.mps"])));
        var solver = new Google.OrTools.ModelBuilder.Solver("scip");
        solver.Solve(model);
        Assert.Equal(12, (double)result["objectiveValue"]);
        Assert.Equal(12, solver.ObjectiveValue, 6);
    }

    [Fact]
    public void ABusNetworkGetsAStatedPoolFleetAndCosts()
    {
        JsonNode result = Tool.Json("lineplan", "example:mandl", "--objective", "cost");

        string warnings = result["warnings"].ToJsonString();
        Assert.All(["100 seats", "lines were generated", "each hour that a train runs"], text => Assert.Contains(text, warnings));
        Assert.All(result["plans"][0]["links"].AsArray(), link => Assert.True((double)link["seats"] >= (double)link["load"]));
    }

    [Theory]
    [InlineData("--demand-scale 3", "Link A-C has a load of 15,900 passengers, but max_trains is 60")]
    [InlineData("--time-limit 0.000001", "Raise --time-limit")]
    public void WithNoPlanTheExitCodeIsThree(string options, string reason)
    {
        ToolRun run = Tool.Run(["lineplan", "example:rail", "--json", .. options.Split(' ')]);

        Assert.Equal((3, "infeasible"), (run.ExitCode, (string)run.Json["status"]));
        Assert.Contains(reason, run.Error);
    }

    [Theory]
    [InlineData("--weights 1", "takes two numbers")]
    [InlineData("--weights 0,0", "must be above 0")]
    [InlineData("--weights NaN,1", "The first of --weights")]
    [InlineData("--hours 0", "--hours must be")]
    [InlineData("--solver higs", "highs, scip")]
    public void BadOptionsAreRefused(string options, string message) =>
        Assert.Contains(message, Tool.Refusal(["lineplan", "example:rail", .. options.Split(' ')]));
}
