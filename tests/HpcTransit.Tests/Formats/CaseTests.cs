using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats;

/// <summary>Small made-up inputs, each in a form that public files take, read by the command line.</summary>
public sealed class CaseTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static string Case(string path) => Path.Combine(Repository.Root, "tests/HpcTransit.Tests/Formats/Cases", path);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gmns-zone-csv/city", null, 60, null)]
    [InlineData("tntp-zone-ids/city", null, 60, "--no-guess node-trips")]
    [InlineData("tntp-zone-ids/city-noinf", null, 60, "--no-guess node-trips")]
    [InlineData("od-header-taken-for-matrix/city", null, 66, null)]
    [InlineData("od-header-taken-for-matrix/city", "od-header-taken-for-matrix/three.csv", 47, null)]
    [InlineData("od-empty-cells/city", "od-empty-cells/blank.csv", 60, "line 2: 'volume' is empty")]
    [InlineData("od-empty-cells/city", "od-empty-cells/nan.omx", 60, "no value")]
    public void ThreeStopsKeepAllTrips(string city, string? demand, double trips, string? warning)
    {
        JsonNode result = Convert(city, demand), summary = result["summary"];
        Assert.Equal((3, trips, trips), ((int)summary["stops"], (double)summary["tripsRead"], (double)summary["tripsKept"]));
        if (warning is not null)
            Assert.Contains(warning, Warnings(result));
    }

    [Theory]
    [InlineData("no-value.omx")]
    [InlineData("big-endian.omx")]
    public void EachFormOfOmxGivesItsTrips(string file) =>
        Assert.Equal(150, (double)Convert("omx-forms/town", $"omx-forms/{file}")["summary"]["tripsKept"]);

    [Fact]
    public void CrossingsThatTripsNameStayOnTheStreets()
    {
        Assert.Equal(25, (int)Convert("gmns-street-nodes-as-centroids/grid")["summary"]["stops"]);
        JsonNode result = Tool.Json("evaluate", Case("gmns-street-nodes-as-centroids/grid"), "--lines", _folder.Write("plan", "1-3"));
        Assert.Equal(3.3333, (double)result["plans"][0]["metrics"]["lowerBound"], 1e-4);
    }

    [Theory]
    [InlineData("gmns-short-column-names/city", 2, "501", "1200", 5.72)]
    [InlineData("gmns-short-column-names/city-renamed", 2, "501", "1200", 5.72)]
    [InlineData("gmns-use-groups/city", 1, "1", "3", 5.2)]
    public void BusesKeepOffPaths(string city, int links, string from, string to, double minutes)
    {
        Assert.Equal(links, (int)Convert(city)["summary"]["links"]);
        Network network = Converted().Network;
        var paths = new ShortestPaths(network);
        paths.Run(network.IndexOf(from));
        Assert.Equal(minutes, paths.SecondsTo(network.IndexOf(to)) / 60.0, 0.02);
    }

    [Fact]
    public void AnOutsideZoneIsLeftOutAndCounted()
    {
        JsonNode result = Convert("od-unknown-zone/city"), summary = result["summary"];
        Assert.Equal((65, 60, 5), ((double)summary["tripsRead"], (double)summary["tripsKept"], (double)summary["tripsWithoutStop"]));
        Assert.Contains("there is no stop or zone '0'. 5 trips", Warnings(result));
        Assert.Contains("Too many", Tool.Refusal("convert", Case("od-unknown-zone/city"), "--out", _folder["other"],
            "--demand", _folder.Write("other.csv", "from,to,demand\n1,2,5\n11,12,5\n13,14,5\n")));
    }

    [Fact]
    public void ACodePageGivesItsNames()
    {
        Convert("shapefile-code-page/city");
        Assert.Equal(["Центр", "Север", "Юг"], Converted().Network.Stops.Select(stop => stop.Name));
    }

    [Fact]
    public void AShapefileWithNoSystemKeepsItsExtentAndItsIds()
    {
        Assert.DoesNotContain("span", Warnings(Convert("shapefile-no-prj/city")));
        Assert.Equal(["1", "2", "3"], Converted().Network.Stops.Select(stop => stop.Id));
    }

    [Theory]
    [InlineData("ids,columns", "there is no column 'from_node_id'")]
    [InlineData("all", "there is no column 'from_node_id'")]
    [InlineData("colums", "Did you mean columns?")]
    public void GuessesAreTurnedOffByName(string names, string message) => Assert.Contains(
        message, Tool.Refusal("convert", Case("gmns-short-column-names/city"), "--out", _folder["out"], "--no-guess", names));

    private static string Warnings(JsonNode result) => string.Join('\n', result["warnings"].AsArray().Select(warning => (string)warning));

    private JsonNode Convert(string city, string? demand = null) =>
        Tool.Json(["convert", Case(city), "--out", _folder["out"], .. demand is null ? [] : (string[])["--demand", Case(demand)]]);

    private Scenario Converted() => ScenarioReader.Read(_folder["out"]);
}
