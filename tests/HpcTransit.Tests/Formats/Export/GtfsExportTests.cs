using System.Text.Json.Nodes;
using HpcTransit.Tests.Cli;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Export;

public sealed class GtfsExportTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Feed => _folder["feed.zip"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachDirectionHasItsOwnTimesAndStreetsFromTheResultAlone()
    {
        SmallTown.Evaluate(_folder);
        Directory.Delete(_folder["town"], recursive: true);

        GtfsRules feed = Export();

        Assert.Equal(["06:00:00", "06:04:00", "06:04:30", "06:07:30"], feed.Column("stop_times", "arrival_time", "1_0"));
        Assert.Equal(["0.02", "0.01", "0.01", "0.00001"], feed.Column("shapes", "shape_pt_lon", "1_1"));
        Assert.Equal(["d", "c", "twin"], feed.Column("stop_times", "stop_id", "2_1"));
        Assert.Equal(["06:00:00", "06:06:00", "06:09:00"], feed.Column("stop_times", "arrival_time", "2_1"));
        Assert.Equal(["-20", "-20.02", "-20.01", "-20.012346"], feed.Column("shapes", "shape_pt_lat", "2_1"));

        // 657 passengers an hour on buses of 50, and the least frequency of 2.
        Assert.Equal(["274", "274", "1800", "1800", "1800", "1800"], feed.Column("frequencies", "headway_secs"));
        Assert.Superset(
            new HashSet<string> { SmallTown.Persian, SmallTown.Markup, SmallTown.Formula }, feed.Column("stops", "stop_name").ToHashSet());
        Assert.Equal(["Etc/GMT"], feed.Column("agency", "agency_timezone"));
    }

    [Fact]
    public void OptionsReachTheFeed()
    {
        SmallTown.Evaluate(_folder);

        GtfsRules feed = Export(
            "--agency", "Bus, \"Ltd\"", "--agency-url", "https://example.org/a b", "--timezone", "America/Sao_Paulo",
            "--days", "sat-mon,wed", "--start-date", "2030-01-31", "--end-date", "20300630", "--service-hours", "5:30-01:00",
            "--headway", "7.5", "--route-type", "11");

        Assert.Equal(["1", "Bus, \"Ltd\"", "https://example.org/a%20b", "America/Sao_Paulo"], feed["agency"][0].Values);
        Assert.Equal("service 1 0 1 0 0 1 1 20300131 20300630", string.Join(' ', feed["calendar"][0].Values));
        Assert.All(feed["frequencies"], row => Assert.Equal(["05:30:00", "25:00:00", "450", "0"], row.Values.Skip(1)));
        Assert.Equal(["11", "11", "11"], feed.Column("routes", "route_type"));
    }

    [Theory]
    [InlineData("--timezone", "Mars/Olympus")]
    [InlineData("--timezone", "../zoneinfo/UTC")]
    [InlineData("--start-date", "31.1.2030")]
    [InlineData("--end-date", "2001-01-01")]
    [InlineData("--days", "weekdays")]
    [InlineData("--service-hours", "6:70-22")]
    [InlineData("--headway", "0")]
    [InlineData("--route-type", "9")]
    [InlineData("--agency", " ")]
    [InlineData("--agency-url", "example.org")]
    [InlineData("--speed", "30")]
    public void ABadOptionIsNamedAndNothingIsWritten(string option, string value)
    {
        SmallTown.Evaluate(_folder);

        Assert.Contains(option, Tool.Refusal("export", _folder["result"], "--format", "gtfs", "--out", Feed, option, value));
        Assert.False(File.Exists(Feed));
    }

    [Theory]
    [InlineData("twin", "feed.zip")]
    [InlineData("twin", "feed")]
    [InlineData("=<b>", "feed.zip")]
    public void TheFeedReadsBackAsTheSameLinesThoughTwoStopsShareAPlace(string twin, string target)
    {
        string town = SmallTown.WriteTo(_folder);
        foreach (string file in Directory.GetFiles(town))
            File.WriteAllText(file, File.ReadAllText(file).Replace("twin", twin));
        string plan = _folder.Write("plan.txt", SmallTown.Lines.Replace("twin", twin));

        AssertRoundTrip(Tool.Json("evaluate", town, "--lines", plan, "--out", _folder["result"]), target, town);
    }

    [Fact]
    public void ADesignOnOneWayStreetsReadsBack()
    {
        string anaheim = TestData.Path("tntp/Anaheim");

        AssertRoundTrip(Tool.Json("design", anaheim, "--evaluations", "200", "--out", _folder["result"]), "feed.zip", anaheim);
        Assert.True(GtfsRules.Check(Feed)["shapes"].Length > 2 * GtfsRules.Check(Feed)["stop_times"].Length);
    }

    [Fact]
    public async Task AnIndependentReaderLoadsTheFeed()
    {
        SmallTown.Evaluate(_folder);
        Export("--headway", "5");

        JsonNode read = await OtherGtfsReader.Read(Feed);

        Assert.Equal(
            ["a-b-twin-c", "c-twin-b-a", "twin-c-d", "d-c-twin", "d-e", "e-d"],
                read["trips"].AsArray().Select(trip => Joined(trip["stops"])));
        Assert.Equal([4, 4, 3, 4, 2, 2], read["trips"].AsArray().Select(trip => (int)trip["shapePoints"]));
        Assert.All(read["trips"].AsArray(), trip => Assert.Equal(300, (int)trip["headway"]));
        JsonNode stop = read["stops"].AsArray().Single(each => (string)each["stop_id"] == "b");
        Assert.Equal((SmallTown.Persian, -20.012346, 0.01),
            ((string)stop["stop_name"], (double)stop["stop_lat"], (double)stop["stop_lon"]));
    }

    [Fact]
    public void TrainsOfAllFleetsShareALinesHeadway()
    {
        SmallTown.Evaluate(_folder);
        JsonNode result = JsonNode.Parse(File.ReadAllText(_folder["result/result.json"]));
        (result["command"], result["options"]["hours"]) = ("lineplan", 20);
        result["plans"][0]["lines"] =
            JsonNode.Parse("""[{"name":"R","stops":["a","b"],"frequency":10},{"name":"R","stops":["a","b"],"frequency":30}]""");
        _folder.Write("result/result.json", result.ToJsonString());

        Assert.Equal(["1800", "1800"], Export().Column("frequencies", "headway_secs"));
    }

    [Fact]
    public void AnAlignmentRunsAtTheGivenSpeed()
    {
        string stations = _folder.Write("stations.csv", "id,lon,lat\nsouth,-35,45\nnorth,-35,45.0135\n");
        Tool.Json("align", "example:city", "--score", stations, "--out", _folder["result"]);

        GtfsRules feed = Export("--speed", "30");

        // 0.0135 degrees of latitude are 1.5 km there.
        Assert.Equal(["06:00:00", "06:03:00"], feed.Column("stop_times", "arrival_time", "1_1"));
        Assert.Equal(["1"], feed.Column("routes", "route_type"));
        Assert.Equal(["Etc/GMT+2"], feed.Column("agency", "agency_timezone"));
    }

    [Fact]
    public void WhatCannotBeAFeedIsRefused()
    {
        string[] export = ["export", _folder["result"], "--format", "gtfs", "--out", _folder["agency"]];
        Tool.Json("evaluate", "example:mandl", "--lines", _folder.Write("plan.txt", EvaluateTests.Mandl1980), "--out",
            _folder["result"]);
        Assert.Contains("needs geographic coordinates", Tool.Refusal(export));

        SmallTown.Evaluate(_folder, "a-b-e\n");
        Assert.Contains("no way for b-e", Tool.Refusal(export));

        SmallTown.Evaluate(_folder);
        string theirs = _folder.Write("agency/stops.txt", "stop_id\n1\n");
        Assert.Contains("another feed", Tool.Refusal(export));
        Assert.Equal("stop_id\n1\n", File.ReadAllText(theirs));
    }

    private static string Joined(JsonNode stops) => string.Join('-', stops.AsArray());

    private void AssertRoundTrip(JsonNode result, string target, string scenario)
    {
        Tool.Json("export", _folder["result"], "--format", "gtfs", "--out", _folder[target]);
        JsonNode back = Tool.Json("evaluate", scenario, "--lines", _folder[target]);
        Assert.Equal(Lines(result), Lines(back));

        static IEnumerable<string> Lines(JsonNode json) => json["plans"][0]["lines"].AsArray().Select(line => Joined(line["stops"]));
    }

    private GtfsRules Export(params string[] options)
    {
        Tool.Json(["export", _folder["result"], "--format", "gtfs", "--out", Feed, .. options]);
        return GtfsRules.Check(Feed);
    }
}
