using System.Text.Json.Nodes;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Cli;

/// <summary>The options for a city's own files, and which commands read them from door to door.</summary>
public sealed class CityReadingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _feed;

    public CityReadingTests() => _feed = SmallFeed.Hourly().Save(_folder, "city/bus.zip");

    private string City => _folder["city"];

    public void Dispose() => _folder.Dispose();

    // The zones lie at their stops. An hourly bus means 30 minutes of waiting, counted double, and the ride takes 10.
    [Fact]
    public void FilesMayBeNamedWithNoScenario()
    {
        JsonNode result = Tool.Json("evaluate", "--feed", _feed, "--zones", _folder.Write("z.csv", SmallFeed.Zones), "--trip-rate", "0.5");
        Assert.Equal(70, (double)result["plans"][0]["metrics"]["perceivedTime"], 1e-6);
        Assert.Equal((_feed, 50), ((string)result["scenario"]["source"], (double)result["scenario"]["trips"]));
        Assert.Equal(("2030-01-01", "07:00-09:00"), ((string)result["options"]["date"], (string)result["options"]["period"]));
        Assert.Empty(result["warnings"].AsArray());
    }

    // The zones are 3,339.6 m apart. At 12 km/h that is 16.7 minutes along the street, or 1.3 times that; both count double.
    [Theory]
    [InlineData("streets", "15", 33.396)]
    [InlineData("straight", "15", 43.415)]
    [InlineData("streets", "8", 70)]
    public void WalksFollowTheirOptions(string walks, string most, double minutes)
    {
        _folder.Write("city/grid.csv", SmallFeed.Zones);
        JsonNode result = Tool.Json(
            "evaluate", City, "--streets", _folder.Write("map", SmallFeed.Street), "--walks", walks, "--walk-speed", "12", "--max-walk",
                most);
        Assert.Equal(minutes, (double)result["plans"][0]["metrics"]["perceivedTime"], 0.01);
    }

    [Fact]
    public void ScenarioJsonMayNameFeedsAndTheDate()
    {
        SmallFeed.Hourly().Trip("D 7:00 A 7:10").Save(_folder, "city/rail.zip");
        SmallFeed.Hourly().Trip("B 7:00 A 7:10").Save(_folder, "city/old.zip");
        _folder.Write("city/scenario.json", """{ "feed": ["bus.zip", "rail.zip"], "date": "2030-01-09" }""");
        Assert.Contains("2 routes, 3 patterns and 8 stops on 2030-01-09, 07:00-09:00; no zones", Tool.Run("evaluate", City).Error);
    }

    [Fact]
    public void ZonesWithTheirTripsStayAScenarioOfTheirOwn()
    {
        _folder.Write("city/zones.geojson", SmallFeed.Squares());
        _folder.Write("city/demand.csv", "from,to,demand\nhome,work,7\n");
        string[] evaluate = ["evaluate", City, "--lines", _folder.Write("plan.txt", "home-work\n")];
        JsonNode old = Tool.Json(evaluate);
        Assert.Equal(("passenger", 2), ((string)old["options"]["objective"], (int)old["scenario"]["stops"]));
        Assert.Contains("this is passed over", old["warnings"].ToJsonString());
        Assert.DoesNotContain(old["options"].AsObject(), option => option.Key is "date" or "period" or "walks" or "trip-rate" or "outside");

        Assert.All(
            [Tool.Json("evaluate", City, "--objective", "door-to-door"), Tool.Json("evaluate", City, "--feed", _feed)],
            result => Assert.Equal((4, 7), ((int)result["scenario"]["stops"], (double)result["scenario"]["trips"])));
    }

    [Fact]
    public void PointsWithTripsAndAFeedGoFromDoorToDoor()
    {
        _folder.Write("city/zones.csv", SmallFeed.Zones);
        _folder.Write("city/demand.csv", "from,to,demand\nhome,work,7\n");
        JsonNode result = Tool.Json("evaluate", City, "--trip-decay", "2");
        Assert.Equal(("door-to-door", 7), ((string)result["options"]["objective"], (double)result["scenario"]["trips"]));
        Assert.StartsWith("--trip-decay has no effect", (string)Assert.Single(result["warnings"].AsArray()));
    }

    [Theory]
    [InlineData(true, "--objective", "passenger")]
    [InlineData(true, "--objective", "cost")]
    [InlineData(false, "--objective", "operator")]
    public void OtherObjectivesTakeTheZonesAsStops(bool hasStreets, string option, string value)
    {
        _folder.Write("city/grid.csv", SmallFeed.Zones);
        if (hasStreets)
            _folder.Write("city/map.osm", SmallFeed.Street);
        string plan = _folder.Write("plan.txt", hasStreets ? "1-2\n" : "home-work\n");
        JsonNode result = Tool.Json("evaluate", City, "--lines", plan, option, value, "--date", "2030-01-07");
        Assert.Equal((2, 10), ((int)result["scenario"]["stops"], (double)result["scenario"]["trips"]));
        Assert.Contains("--date has no effect", result["warnings"].ToJsonString());
        Assert.Equal(hasStreets, !result["warnings"].ToJsonString().Contains("There are no streets"));
    }

    [Theory]
    [InlineData("select --budget 9", "a feed alone can only be scored from door to door")]
    [InlineData("evaluate --date tomorrow", "--date takes a date such as")]
    [InlineData("evaluate --date 2030-01-05", "no service on Saturday")]
    [InlineData("evaluate --period 12:00-14:00", "Trips leave in 07:00-09:00")]
    [InlineData("evaluate --outside drop", "--outside is one of keep, cut")]
    [InlineData("evaluate --walks flying", "--walks is one of streets, straight")]
    [InlineData("evaluate --walk-speed 0", "--walk-speed must be from")]
    [InlineData("evaluate --max-transfer-walk -1", "--max-transfer-walk must be from")]
    [InlineData("evaluate --feed nowhere.zip", "nowhere.zip: there is no such file")]
    [InlineData("evaluate --demand trips.csv", "name those with --zones")]
    public void BadInputGetsItsCause(string arguments, string cause) =>
        Assert.Contains(cause, Tool.Refusal([.. arguments.Split(' '), City]));

    [Theory]
    [InlineData("design")]
    [InlineData("sweep --vary max-fleet=5,6")]
    public void AFeedWithZonesIsDesignedFromDoorToDoor(string command)
    {
        _folder.Write("city/grid.csv", SmallFeed.Zones);
        JsonNode result = Tool.Json([.. command.Split(' '), City, "--evaluations", "100"]);
        Assert.Equal("door-to-door", (string)result["options"]["objective"]);
        Assert.All(result["plans"].AsArray(), plan => Assert.True((double)plan["metrics"]["gain"] >= 0));
    }

    [Fact]
    public void ADesignForAFeedAloneAsksForZones() => Assert.Contains("A design needs zones", Tool.Refusal("design", City));

    [Fact]
    public void BenchSaysWhyAKernelDoesNotFit()
    {
        _folder.Write("city/grid.csv", SmallFeed.Zones);
        Assert.Contains("read from door to door", Tool.Refusal("bench", City, "--kernel", "coverage", "--backend", "scalar"));
    }

    // The one bus an hour means 30 minutes of waiting, counted double, and it rides for 10.
    [Theory]
    [InlineData("D 6:50 A 6:58 A 7:00 C 7:10")]
    [InlineData("A 6:58 A 6:59 A 7:00 C 7:10 C 7:15")]
    public void AHaltThatIsListedTwiceIsOneBus(string calls)
    {
        new SmallFeed().Trip(calls).Save(_folder, "city/bus.zip");
        _folder.Write("city/grid.csv", SmallFeed.Zones);
        Assert.Equal(70, (double)Tool.Json("evaluate", City, "--period", "6-7")["plans"][0]["metrics"]["perceivedTime"], 1e-6);
    }

    [Theory]
    [InlineData("door-to-door", true, true)]
    [InlineData("passenger", true, true)]
    [InlineData("passenger", true, false)]
    [InlineData("passenger", false, true)]
    public void ZonesTripsAndStreetsMayLieInSubfolders(string objective, bool hasFeed, bool hasStreets)
    {
        _folder.Write("city/census/grid.csv", SmallFeed.Zones);
        _folder.Write("city/census/demand.csv", "from,to,demand\nhome,work,7\n");
        if (hasStreets)
            _folder.Write("city/osm/map.osm", SmallFeed.Street);
        if (!hasFeed)
            File.Delete(_feed);
        string[] lines = objective == "passenger" ? ["--lines", _folder.Write("plan.txt", hasStreets ? "1-2\n" : "home-work\n")] : [];
        JsonNode result = Tool.Json(["evaluate", City, "--objective", objective, .. lines]);
        Assert.Equal(7, (double)result["scenario"]["trips"]);
        Assert.Equal(hasStreets, !result["warnings"].ToJsonString().Contains("There are no streets"));
    }

    [Fact]
    public void AMapWithNoPeopleDoesNotHideTheCensus()
    {
        _folder.Write("city/boundary.geojson", SmallFeed.Squares().Replace("population", "colour"));
        _folder.Write("city/census/grid.csv", SmallFeed.Zones);
        Assert.Equal(10, (double)Tool.Json("evaluate", City)["scenario"]["trips"]);
    }

    [Fact]
    public void AFeedBesideAWrappedScenarioIsNamedOrRead()
    {
        _folder.Write("city/census/zones.geojson", SmallFeed.Squares());
        _folder.Write("city/census/demand.csv", "from,to,demand\nhome,work,7\n");
        Assert.Contains("passed over: " + _feed, Tool.Run("evaluate", City, "--lines", _folder.Write("plan.txt", "home-work\n")).Error);
        JsonNode scenario = Tool.Json("evaluate", City, "--objective", "door-to-door")["scenario"];
        Assert.Equal((4, 7), ((int)scenario["stops"], (double)scenario["trips"]));
    }

    [Theory]
    [InlineData("grid.csv")]
    [InlineData("zones.csv")]
    public void AResultInTheCitysOwnFolderIsNotItsZones(string zones)
    {
        _folder.Write("city/" + zones, SmallFeed.Zones);
        _folder.Write("city/demand.csv", "from,to,demand\nhome,work,7\n");
        JsonNode first = Tool.Json("evaluate", City, "--out", City), again = Tool.Json("evaluate", City);
        Assert.Equal(first["plans"].ToJsonString(), again["plans"].ToJsonString());
        Assert.Empty(again["warnings"].AsArray());
    }

    [Fact]
    public void AnExportedPlanDoesNotRunOnTopOfTodaysService()
    {
        _folder.Write("plain/nodes.csv", "id,lat,lon\n1,0,10\n2,0,10.01\n3,0,10.02\n");
        _folder.Write("plain/links.csv", "from,to,travel_time\n1,2,3\n2,3,3\n");
        _folder.Write("plain/demand.csv", "from,to,demand\n1,3,5\n");
        Tool.Json("evaluate", _folder["plain"], "--lines", _folder.Write("plan.txt", "1-2-3\n"), "--out", _folder["plan"]);
        Assert.Equal(0, Tool.Run("export", _folder["plan"], "--format", "gtfs", "--out", _folder["city/plan.zip"]).ExitCode);
        JsonNode result = Tool.Json("evaluate", City);
        Assert.Equal(4, (int)result["scenario"]["stops"]);
        Assert.Contains("plan.zip is a plan that was exported", result["warnings"].ToJsonString());
        Assert.Equal(3, (int)Tool.Json("evaluate", _folder["city/plan.zip"])["scenario"]["stops"]);
    }

    [Fact]
    public void PortoAlegreHasItsReferenceValues()
    {
        string city = TestData.Path("cities/porto-alegre");
        string[] evaluate =
        [
            "evaluate", city, "--feed", Path.Combine(city, "poa_eptc.zip"), "--date", "2019-05-13", "--period", "13:00-15:00",
            "--walks", "straight", "--outside", "cut",
        ];
        ToolRun run = Tool.Run([.. evaluate, "--json"]);
        Assert.Contains("112 routes, 193 patterns and 2,383 stops", run.Error);
        JsonNode plan = run.Json["plans"][0];
        JsonNode[] patterns = [.. plan["lines"].AsArray().SelectMany(line => line["patterns"].AsArray())];
        Assert.Equal(52.745, (double)plan["metrics"]["perceivedTime"], 0.003 * 52.745);
        Assert.Equal(0.65, (double)plan["metrics"]["unserved"], 0.02);
        Assert.Equal(431.8, (double)plan["metrics"]["busHours"], 0.05);
        Assert.Equal(382.0, patterns.Sum(pattern => (double)pattern["frequency"] * (double)pattern["minutes"].AsArray()[^1]) / 60, 0.05);
    }
}
