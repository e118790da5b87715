using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

public sealed class ConvertTests
{
    [Theory]
    [InlineData("benchmarks/mandl2", 15_570)]
    [InlineData("benchmarks/mandl1-matrix", 15_570)]
    [InlineData("benchmarks/mumford3", 6_394_950)]
    [InlineData("benchmarks/rivera1", 836.3634)]
    [InlineData("tntp/SiouxFalls", 360_600)]
    [InlineData("tntp/Anaheim", 104_694.4)]
    [InlineData("tntp/Chicago-Sketch", 1_260_907.44)]
    [InlineData("tntp/Berlin-Center", 168_222.302)]
    [InlineData("gmns/Lima", 32_041)]
    [InlineData("gmns/SiouxFalls", 360_600)]
    [InlineData("lintim/toy", 2622)]
    [InlineData("lintim/grid", 2546)]
    [InlineData("lintim/goevb", 406_146)]
    [InlineData("zones/sao-paulo", 15_294_141.6)]
    public void ADataSetKeepsItsTotalAndItsScores(string name, double total)
    {
        using var folder = new TempFolder();
        string source = TestData.Path(name);
        JsonNode summary = Tool.Json("convert", source, "--out", folder["plain"])["summary"];
        Assert.Equal(total, (double)summary["tripsRead"], 0.05);
        Assert.Equal((double)summary["tripsRead"], Accounted(summary), 0.001);

        Scenario original = ScenarioReader.Read(source), converted = ScenarioReader.Read(folder["plain"]);
        Plan plan = RandomCities.Plan(new Random(1), original.Network, lines: 40, mostStops: 25);
        JourneyMetrics scores = new PlanChecker(original).Check(plan).Metrics;
        Assert.NotNull(scores.AverageTripTime);
        Assert.Equal(scores, new PlanChecker(converted).Check(plan).Metrics);
        Assert.Equal(Contents(original), Contents(converted));

        static object Contents(Scenario city) => (
            string.Join(' ', city.Network.Stops.Select(stop => (stop.Id, stop.Position, stop.IsTerminal))),
            city.Network.Links.Sum(link => link.Geometry.Count),
            city.Streets?.Links.Count,
            city.Zones?.Demand.TotalTrips,
            city.Pool.Count);
    }

    [Fact]
    public void ScalesAreAppliedOnceAndOtherDefaultsKept()
    {
        using var folder = new TempFolder();
        WriteCity(folder);
        folder.Write("in/scenario.json", """{ "demand-scale": 0.5, "dwell": 1, "count": 1 }""");
        JsonNode summary = Tool.Json("convert", folder["in"], "--out", folder["out"])["summary"];
        Assert.Equal((107, 50, 7), ((double)summary["tripsRead"], (double)summary["tripsKept"], (double)summary["tripsWithinStops"]));
        Assert.Equal(107, Accounted(summary));
        JsonNode result = Tool.Json("evaluate", folder["out"], "--lines", folder.Write("lines.txt", "A-B"));
        Assert.Equal((50, 5), ((double)result["scenario"]["trips"], (double)result["plans"][0]["metrics"]["averageTripTime"]));
        Assert.Equal("""{"count":1}""", JsonNode.Parse(File.ReadAllText(folder["out/scenario.json"])).ToJsonString());
    }

    [Fact]
    public void ItNeitherOverwritesItsInputNorMixesScenarios()
    {
        using var folder = new TempFolder();
        WriteCity(folder);
        Assert.Contains("needs --out", Tool.Refusal("convert", folder["in"]));
        Assert.Contains("would replace the input", Tool.Refusal("convert", folder["in"], "--out", folder["in"] + "/"));
        Tool.Json("convert", folder["in"], "--out", folder["out"]);
        Tool.Json("convert", folder["in"], "--out", folder["out"]);
        folder.Write("out/pool.csv", "line,stops\n");
        Assert.Contains("pool.csv belongs to another scenario", Tool.Refusal("convert", folder["in"], "--out", folder["out"]));
    }

    private static double Accounted(JsonNode summary) => summary.AsObject()
        .Where(entry => entry.Key.StartsWith("trips", StringComparison.Ordinal) && entry.Key != "tripsRead")
        .Sum(entry => (double)entry.Value);

    private static void WriteCity(TempFolder folder)
    {
        folder.Write("in/nodes.csv", "id\nA\nB\n");
        folder.Write("in/links.csv", "from,to,travel_time\nA,B,4\n");
        folder.Write("in/demand.csv", "from,to,demand\nA,B,100\nA,A,7\n");
    }
}
