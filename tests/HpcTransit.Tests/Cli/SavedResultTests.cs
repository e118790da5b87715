using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary>One command's folder as the next one's input or output.</summary>
public sealed class SavedResultTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public SavedResultTests()
    {
        _folder.Write("pair/nodes.csv", "id,lat,lon\na,50,8\nb,50,8.02\n");
        _folder.Write("pair/links.csv", "from,to,travel_time\na,b,4\n");
        _folder.Write("pair/demand.csv", "from,to,demand\na,b,100\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("time-factor=1,2", "06:08:00")]
    [InlineData("dwell=0,1.5", "06:05:30")]
    public void APointOfASweepIsExportedAtItsOwnTimes(string vary, string arrival)
    {
        JsonNode result = Tool.Json("sweep", _folder["pair"], "--vary", vary, "--evaluations", "200", "--out", _folder["out"]);

        Assert.Null(result["plans"][0]["network"]);
        Assert.Contains("06:04:00", StopTimes("1"));
        Assert.Contains(arrival, StopTimes("2"));

        string StopTimes(string plan)
        {
            Tool.Json("export", _folder["out"], "--plan", plan, "--format", "gtfs", "--out", _folder[$"feed{plan}"]);
            return File.ReadAllText(_folder[$"feed{plan}/stop_times.txt"]);
        }
    }

    [Fact]
    public void AnInfeasiblePointIsNotExportedAsAnEmptyFile()
    {
        Tool.Json("sweep", "example:mandl", "--vary", "count=1,6", "--max-stops", "8", "--evaluations", "500", "--out", _folder["out"]);

        Assert.Contains("plan 1 has no lines", Tool.Refusal("export", _folder["out"], "--format", "lintim", "--out", _folder["a.lin"]));
        Assert.False(File.Exists(_folder["a.lin"]));
    }

    [Fact]
    public void AResultsFolderServesAsItsPlans()
    {
        JsonNode saved = SmallTown.Evaluate(_folder);
        JsonNode again = Tool.Json("evaluate", _folder["town"], "--lines", _folder["result"]);
        Assert.Equal(saved["plans"].ToJsonString(), again["plans"].ToJsonString());
    }

    [Fact]
    public void FilesOfAnEarlierResultAreNamedAndKept()
    {
        string[] evaluate = ["evaluate", _folder["pair"], "--lines", _folder.Write("plan.txt", "a-b\n"), "--out", _folder["out"]];
        Tool.Json([.. evaluate, "--objective", "cost"]);

        Assert.DoesNotContain("from before", Tool.Run([.. evaluate, "--objective", "cost"]).Error);
        Assert.Contains("no part of this result: unserved.csv, full-stops.csv.", Tool.Run(evaluate).Error);
        Assert.True(File.Exists(_folder["out/unserved.csv"]));
    }

    [Fact]
    public void AResultsMapsAreNotTakenForZones()
    {
        SmallTown.Evaluate(_folder);
        Assert.Contains("no scenario was found", Tool.Refusal("design", _folder["result"]));
    }

    [Fact]
    public void ALineConceptIsNotMisreadAsStops() => Assert.Contains(
        "list edges", Tool.Refusal("evaluate", "example:mandl", "--lines", _folder.Write("Line-Concept.lin", "1; 2; 3; 6\n")));

    [Fact]
    public void AnAverageOverSomeOfTheTripsSaysSo()
    {
        string town = SmallTown.WriteTo(_folder);
        Assert.Contains("for the trips that have a path", Summary("a-b-twin-c\n"));
        Assert.DoesNotContain("for the trips that have a path", Summary(SmallTown.Lines));

        string Summary(string lines) => Tool.Run("evaluate", town, "--lines", _folder.Write("plan.txt", lines)).Output;
    }
}
