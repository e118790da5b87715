using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Reports;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

[Collection(nameof(Chromium))]
public sealed class DoorToDoorCapacityTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void WithAFeedACapacityKeepsTheObjectiveAndItsFullStopsAreShown()
    {
        ToolRun run = Tool.Run("evaluate", "example:town", "--transfer-capacity", "5", "--out", _folder["out"]);

        JsonNode result = JsonNode.Parse(File.ReadAllText(_folder["out/result.json"])), plan = result["plans"][0];
        Assert.Equal("door-to-door", (string)result["options"]["objective"]);
        Assert.DoesNotContain("heeds", run.Error);
        Assert.InRange((double)plan["metrics"]["capacityGap"], 0, 0.1);
        Assert.All(plan["transfers"].AsObject(), stop => Assert.InRange((double)stop.Value, 0, 5 + 1e-9));
        Assert.Contains($"{plan["fullStops"][0]["stop"]}, full at 5: saves", run.Output);
        Assert.Equal(1 + plan["fullStops"].AsArray().Count, File.ReadLines(_folder["out/full-stops.csv"]).Count());
    }

    [Fact]
    public async Task TheReportListsTheFullStops()
    {
        await using ReportPage report = await chromium.Report(_folder, "evaluate", CityWithStation(), "--capacity-at", "hub=4");

        Assert.Matches(@"1 stop is full; room for one more transfer would save most at stop \W?B \(hub\)", await report.Text("body"));
        Assert.Equal(1, await report.Count(".map .full-stop"));
    }

    [Theory]
    [InlineData("--capacity-at", "hub=4", 4)]
    [InlineData("--capacity-at", "B+C=4", 4)]
    [InlineData("--transfer-capacity", "4", 8)]
    [InlineData("--capacity-by-station", "--transfer-capacity=4", 4)]
    public void TheStopsOfAStationShareACapacityAlsoAfterConvert(string flag, string value, double transfers)
    {
        string city = CityWithStation();
        Tool.Json("convert", city, "--out", _folder["plain"]);

        Assert.All([city, _folder["plain"]], scenario => Assert.Equal(
            transfers,
            Tool.Json("evaluate", scenario, flag, value)["plans"][0]["transfers"].AsObject().Sum(stop => (double)stop.Value),
            0.01));
    }

    [Fact]
    public void OnAGraphACapacityMeansCostEvenWithAFeedInTheFolder()
    {
        Assert.Equal(0, Tool.Run("example", "mandl", "--out", _folder["mandl"]).ExitCode);
        SmallFeed.Hourly().Save(_folder, "mandl/feed.zip");

        JsonNode result = Tool.Json("evaluate", _folder["mandl"], "--lines", _folder.Write("plan.txt", "1-2-3\n"), "--capacity-at", "2=9");

        Assert.Equal(("cost", 15), ((string)result["options"]["objective"], (int)result["scenario"]["stops"]));
    }

    [Fact]
    public void StationsCountInTheFingerprintOnlyFromDoorToDoor()
    {
        Scenario mandl = ScenarioReader.Read("example:mandl");
        var stations = new Network(
            mandl.Network.Stops.Select(stop => stop with { Station = "all" }), mandl.Network.Links, mandl.Network.Coordinates);
        (Scenario without, Scenario with) = (new(mandl.Network, mandl.Demand), new(stations, mandl.Demand));

        Assert.Equal(Fingerprint.Of(without), Fingerprint.Of(with));
        Assert.NotEqual(Fingerprint.OfWhole(without), Fingerprint.OfWhole(with));
    }

    /// <summary>Ten trips an hour from A to D, which must change at B or C, the two platforms of a station.</summary>
    private string CityWithStation()
    {
        var feed = new SmallFeed()
            .With("stops", "stop_id,stop_lat,stop_lon,parent_station\nA,0,10,\nB,0,10.05,hub\nC,0,10.051,hub\nD,0,10.1,\nhub,0,10.05,\n")
            .Add("routes", "s,2,,3\nt,3,,3\n");
        foreach (string hour in (string[])["7:0", "7:2", "7:4", "8:0", "8:2", "8:4"])
            feed.Trip($"A {hour}0 B {hour}9").Trip($"B {hour}0 D {hour}9", route: "s").Trip($"C {hour}0 D {hour}9", route: "t");
        feed.Save(_folder, "city/feed.zip");
        _folder.Write("city/census.csv", "id,lon,lat,population,jobs\nhome,10,0,100,0\nwork,10.1,0,0,50\n");
        return _folder["city"];
    }
}
