using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class ScenarioFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ScenarioFileTests()
    {
        _folder.Write("town/nodes.csv", "id\nA\nB\nC\n");
        _folder.Write("town/links.csv", "from,to,travel_time,length_km\nA,B,2,1\nB,C,2,1\n");
        _folder.Write("town/demand.csv", "from,to,demand\nA,C,10\n");
        _folder.Write("town/pool.csv", "line,stops,fixed_cost,trip_cost\n1,A-B-C,1,1\n");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheCommandLineWinsOverASectionAndThatOverTheTopLevel()
    {
        Save("""{ "seed": 2, "transfer-penalty": 7, "select": { "seed": 3, "method": "exact" }, "design": { "index": "gain" } }""");

        JsonNode options = Select("--method", "greedy");

        Assert.Equal("3 7 greedy per-km", $"{options["seed"]} {options["transfer-penalty"]} {options["method"]} {options["index"]}");
    }

    [Fact]
    public void EvaluateFallsBackOnTheSectionOfDesign()
    {
        Save("""{ "design": { "transfer-penalty": 9, "search": "ga" } }""");

        JsonNode result = Tool.Json("evaluate", _folder["town"], "--lines", _folder.Write("plan.txt", "A-B-C\n"));

        Assert.Equal(9, (double)result["options"]["transfer-penalty"]);
        Assert.Empty(result["warnings"].AsArray());
    }

    [Theory]
    [InlineData("""{ "weights": [2, 1], "method": "trips", "objective": "operator" }""", "1,0.7,0.5 best", "2,1 goal")]
    [InlineData("""{ "weights": [1, 1, 0], "method": "greedy", "objective": "goal" }""", "1,1,0 greedy", "1,1 goal")]
    public void ASharedNameReachesOnlyTheCommandThatItsValueFits(string json, string ofSelect, string ofLinePlan)
    {
        Save(json);

        JsonNode select = Select(), linePlan = Tool.Json("lineplan", _folder["town"])["options"];

        Assert.Equal(ofSelect, $"{select["weights"]} {select["method"]}");
        Assert.Equal(ofLinePlan, $"{linePlan["weights"]} {linePlan["objective"]}");
    }

    [Theory]
    [InlineData("""{ "method": "gredy" }""", "Did you mean greedy?")]
    [InlineData("""{ "select": { "method": "trips" } }""", "not 'trips'")]
    [InlineData("""{ "select": 3 }""", "'select' must be an object")]
    public void AMistakeIsStillRefused(string json, string message)
    {
        Save(json);

        Assert.Contains(message, Tool.Refusal("select", _folder["town"], "--budget", "5"));
    }

    [Fact]
    public void ConvertKeepsTheSections()
    {
        Save("""{ "convert": { "dwell": 1 }, "design": { "count": 1 } }""");

        Tool.Json("convert", _folder["town"], "--out", _folder["out"]);

        Assert.Equal("""{"design":{"count":1}}""", JsonNode.Parse(File.ReadAllText(_folder["out/scenario.json"])).ToJsonString());
    }

    private void Save(string json) => _folder.Write("town/scenario.json", json);

    private JsonNode Select(params string[] args) => Tool.Json(["select", _folder["town"], "--budget", "5", .. args])["options"];
}
