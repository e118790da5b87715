using System.Text.Json.Nodes;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.HighStreet;

namespace HpcTransit.Tests.Formats.Export;

public sealed class ProposalExportTests : IDisposable
{
    // Line 1 runs 2.73 times an hour, and line 9 takes the place of line 007.
    private const string Proposal = Header + "1,21.978,A-B-C-D,d-c-b-a\n" + Metro + "9,12,B-C,\n";
    private const string Headways = "trip_id,start_time,end_time,headway_secs,exact_times\n";

    private HighStreet _city = new();

    private string Feed => _city.Folder["feed.zip"];

    public void Dispose() => _city.Dispose();

    [Fact]
    public void TheProposalReadsBackOnTheAgencysOwnIds()
    {
        JsonNode result = _city.Evaluate(Proposal);

        string warnings = Export();

        GtfsRules feed = GtfsRules.CheckTimetable(Feed);
        Assert.Equal(
            [
                "r 2.729: A 0 B 6 C 12 D 17", "r 2.729: d 0 c 5 b 11 a 15", "m 2: X 0 Y 2 Z 5", "m 2: Z 0 Y 3 X 5", "9 5: B 0 C 6",
                "9 5: c 0 b 6",
            ],
            PatternsAt("2030-01-07", "7-9"));
        Assert.Equal(TimeOf(result), TimeOf(Tool.Json(["evaluate", .. _city.Study, "--feed", Feed])), TimeOf(result) / 1000);
        Assert.Equal("hs,High Street,https://hs.example,Europe/Oslo,,+47 1,,", string.Join(',', feed["agency"].Single().Values));
        Assert.StartsWith("r,hs,1,High Street,3,,,00AA00", string.Join(',', feed["routes"][0].Values), StringComparison.Ordinal);
        Assert.Equal(["00AA00", "000000", ""], feed.Column("routes", "route_color"));
        Assert.Equal(["t18", "t19", "t20", "t21", "t22", "t23", "t24", "t25"], feed.Column("trips", "trip_id", "m"));
        Assert.All(feed.Column("trips", "shape_id", "9"), shape => Assert.True(feed.Column("shapes", "shape_id", shape).Length > 1));
        Assert.Contains("The proposal runs in 07:00-09:00 on 23 days from 2030-01-01 to 2030-01-31", warnings);
    }

    [Fact]
    public void ANewLinesNameIsWrittenUnchanged()
    {
        _city.Evaluate(Proposal.Replace("9,12,", "+9 <N>,12,"));

        Export();

        Assert.Equal(["+9 <N>"], GtfsRules.CheckTimetable(Feed).Column("routes", "route_short_name", "+9 <N>"));
        Assert.Contains("+9 <N> 5: B 0 C 6", PatternsAt("2030-01-07", "7-9"));
    }

    [Fact]
    public void OtherHoursAndDaysKeepTodaysTrips()
    {
        _city.Evaluate(Proposal);

        Export("--start-date", "2030-01-07", "--end-date", "2030-01-07");

        GtfsRules.CheckTimetable(Feed);
        Assert.Equal(["r 1: A 0 B 4 C 10 D 15"], PatternsAt("2030-01-07", "12-13"));
        Assert.Equal(["r 0.5: A 0 B 4 C 10 D 15"], PatternsAt("2030-01-12", "7-9"));
        Assert.Equal(HighStreet.Feed().PatternsAt("2030-01-08", "7-9"), PatternsAt("2030-01-08", "7-9"));
        Assert.Contains("9 5: B 0 C 6", PatternsAt("2030-01-07", "7-9"));
    }

    [Fact]
    public void TheProposalLastsAsLongAsTheCalendar()
    {
        Use(SmallFeed.Hourly().With("calendar", SmallFeed.Weeks + "week,1,1,1,1,1,0,0,20300101,20391231\n"));
        _city.Evaluate(Header + "1,10,A-B-C-D,\n");

        Export();

        Assert.Equal(["r 6: A 0 B 4 C 10 D 15"], PatternsAt("2039-12-30", "7-9"));
    }

    [Fact]
    public void ServiceHoursWidenTheProposal()
    {
        _city.Evaluate(Proposal);

        Export("--service-hours", "06:00-20:00");

        Assert.Equal(PatternsAt("2030-01-07", "7-9").Where(pattern => pattern[0] != 'm'), PatternsAt("2030-01-07", "12-13"));
    }

    [Theory]
    [InlineData(0, "06:00:00-07:00:00 09:00:00-10:00:00")]
    [InlineData(1, "06:00:00-07:00:00 09:20:00-10:00:00")]
    public void AnAgencysHeadwaysAreCutAroundThePeriod(int exact, string left)
    {
        Use(SmallFeed.Hourly().With("calendar", SmallFeed.Weeks + "week,1,1,1,1,1,1,1,20300101,20300131\n")
            .Add("frequencies", $"{Headways}t1,06:00:00,10:00:00,1500,{exact}\n"));
        _city.Evaluate(Header + "1,10,A-B-C-D,none\n");

        Export("--days", "mon-fri");

        GtfsRules feed = GtfsRules.CheckTimetable(Feed);
        Assert.Equal(["r 6: A 0 B 4 C 10 D 15"], PatternsAt("2030-01-07", "7-9"));
        Assert.Equal(["06:00:00-10:00:00", left], ((string[])["t1", "t1_2"]).Select(trip => string.Join(' ', feed["frequencies"]
            .Where(row => row["trip_id"] == trip).Select(row => $"{row["start_time"]}-{row["end_time"]}"))));
    }

    [Fact]
    public void TheDayBeforesLateTripIsReplacedToo()
    {
        Use(new SmallFeed().Trip("A 24:30 C 24:40").Trip("A 1:00 C 1:10"));
        string[] night = [_city.Folder["city"], "--date", "2030-01-08", "--period", "0-2", "--out", _city.Folder["out"]];
        Tool.Run(["evaluate", .. night, "--lines", _city.Folder.Write("night.csv", Header + "1,20,A-C,\n")]);

        Export("--end-date", "2030-01-08");

        Assert.Equal(["r 3: A 0 C 10"], PatternsAt("2030-01-08", "0-2"));
        Assert.Equal(["r 1: A 0 C 10"], PatternsAt("2030-01-09", "0-2"));
    }

    [Fact]
    public void BarredCallsAreKeptOnOwnTripsAndOnNewOnes()
    {
        Use(new SmallFeed().Add("routes", "s,2,,3\n").Add("trips", "r,week,t1,\ns,week,t2,\n").With("stop_times", SmallFeed.Calls + """
            ,pickup_type,drop_off_type
            t1,07:00:00,07:00:00,A,1,,
            t1,07:04:00,07:04:00,B,2,1,
            t1,07:10:00,07:10:00,C,3,,
            t2,07:00:00,07:00:00,C,1,2,
            t2,,,B,2,,1
            t2,07:10:00,07:10:00,A,3,,
            """));
        _city.Evaluate(Header + "1,10,A-B-C,\n2,120,C-B-A,\n");

        Export();

        Pattern[] read = [.. Read("2030-01-07", "7-9").Today.Lines.SelectMany(line => line.Patterns)];
        Assert.Equal(
            ["6: 1/", "0.5: /1"], read.Select(own => $"{own.Frequency}: {string.Concat(own.NoBoarding)}/{string.Concat(own.NoAlighting)}"));
        Assert.Equal(["2", "", ""], GtfsRules.CheckTimetable(Feed).Column("stop_times", "pickup_type", "t2"));
    }

    [Fact]
    public void IdsThatClashStayApartThoughAFeedWasRenamed()
    {
        SmallFeed.Hourly().With("routes", "route_id,route_short_name,route_type\nr,T,0\n")
            .With("calendar", SmallFeed.Weeks + "week,1,0,0,0,0,0,0,20300101,20300131\n").Save(_city.Folder, "city/tram.zip");
        Tool.Json(["evaluate", .. _city.Study, "--out", _city.Folder["out"]]);
        string[] today = SmallFeed.Patterns(ScenarioReader.Read(_city.Folder["city"], new ReadOptions { Period = "7-9" }));
        File.Move(_city.Folder["city/tram.zip"], _city.Folder["moved.zip"]);

        Export("--feed", _city.Folder["moved.zip"]);

        Assert.Equal([""], GtfsRules.CheckTimetable(Feed).Column("routes", "route_color", "s"));
        Assert.Contains("tram:r 1: tram:A 0 tram:B 4 tram:C 10 tram:D 15", today);
        Assert.Equal(today, PatternsAt("2030-01-07", "7-9"));
        Assert.DoesNotContain(PatternsAt("2030-01-08", "7-9"), pattern => pattern.StartsWith("tram", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, "cannot be read there any more")]
    [InlineData(true, "has changed since it was scored")]
    public void WithoutItsFeedAPlanIsWrittenFromItsPatterns(bool isChanged, string warning)
    {
        JsonNode result = _city.Evaluate(Proposal);
        File.Delete(_city.Folder["city/bus.zip"]);
        if (isChanged)
            HighStreet.Feed().Trip("A 8:00 B 8:04").Save(_city.Folder, "city/bus.zip");

        string warnings = Export();

        Assert.Matches($"{warning}.*--feed", warnings);
        Assert.Equal(["3", "1", "3"], GtfsRules.CheckTimetable(Feed).Column("routes", "route_type"));
        Assert.Equal(TimeOf(result), TimeOf(Tool.Json(["evaluate", .. _city.Study, "--feed", Feed])), TimeOf(result) / 1000);
    }

    [Fact]
    public void AConvertedCityIsWrittenFromItsPatterns()
    {
        Tool.Json(["convert", .. _city.Study, "--out", _city.Folder["plain"]]);
        Tool.Json("evaluate", _city.Folder["plain"], "--out", _city.Folder["out"]);

        Assert.Contains("names no feed", Export());

        // Headways are in whole seconds.
        Assert.Equal(
            HighStreet.Feed().PatternsAt("2030-01-07", "7-9").Select(pattern => pattern.Replace("3.5", "3.499")),
            PatternsAt("2030-01-07", "7-9"));
    }

    [Fact]
    public void ACutIsWarnedOfAndSparesTheRoutesBeyond()
    {
        Use(HighStreet.Feed().Add("stops", "E,Edge,0,10.2\nF,Farm,0,10.21\n").Add("routes", "far,F,,3,\nlong,L,,3,\n")
            .Trip("E 7:00 F 7:05", route: "far").Trip("C 7:00 D 7:05 E 7:30", route: "long"));
        JsonNode result = _city.Evaluate(Proposal + "L,120,C-D,\n", "--outside", "cut");

        Assert.Contains("--outside cut", Export());

        string[] read = PatternsAt("2030-01-07", "7-9");
        Assert.Equal(["9", "far", "long", "m", "r"], read.Select(pattern => pattern.Split(' ')[0]).Distinct().Order());
        Assert.Contains("long 0.5: C 0 D 5 E 30", read);
        Assert.Equal(
            TimeOf(result), TimeOf(Tool.Json(["evaluate", .. _city.Study, "--feed", Feed, "--outside", "cut"])), TimeOf(result) / 1000);
    }

    [Fact]
    public void AFrequencyThatWasEditedInTheResultIsWritten()
    {
        JsonNode result = _city.Evaluate(Proposal);
        result["plans"][0]["lines"][1]["patterns"][0]["frequency"] = 12;
        _city.Folder.Write("out/result.json", result.ToJsonString());

        Export();

        Assert.Contains("m 12: X 0 Y 2 Z 5", PatternsAt("2030-01-07", "7-9"));
    }

    [Fact]
    public void ScaledTimesAreWrittenAsTheyWereScored()
    {
        Tool.Json(["evaluate", .. _city.Study, "--time-factor", "2", "--out", _city.Folder["out"]]);

        Assert.Contains("--time-factor", Export());

        Assert.Contains("m 2: X 0 Y 4 Z 10", PatternsAt("2030-01-07", "7-9"));
    }

    [Fact]
    public void TheWrongFeedAndWritingOverTheRightOneAreRefused()
    {
        _city.Evaluate(Proposal);
        string[] export = ["export", _city.Folder["out"], "--format", "gtfs", "--out"];
        string source = _city.Folder["city/bus.zip"];
        byte[] before = File.ReadAllBytes(source);

        Assert.Contains(
            "not a feed that the result", Tool.Refusal([.. export, Feed, "--feed", SmallFeed.Hourly().Save(_city.Folder, "x.zip")]));
        Assert.Contains("--out names a feed", Tool.Refusal([.. export, source]));
        Assert.Contains("plan.csv", Tool.Refusal([.. export, Feed, "--headway", "5"]));
        Assert.Equal(before, File.ReadAllBytes(source));
    }

    [Fact]
    public void AFolderLosesTheFilesOfAnEarlierExport()
    {
        string[] export = ["export", _city.Folder["out"], "--format", "gtfs", "--out", _city.Folder["feed"]];
        _city.Evaluate(Proposal);
        Tool.Json(export);
        Assert.True(File.Exists(_city.Folder["feed/frequencies.txt"]));
        _city.Evaluate(Header + Line1 + Line7 + Metro);

        Tool.Json(export);

        Assert.False(File.Exists(_city.Folder["feed/frequencies.txt"]));
    }

    [Fact]
    public void TheExampleTownKeepsItsOwnTrips()
    {
        Tool.Json("evaluate", "example:town", "--walks", "straight", "--out", _city.Folder["out"]);

        Assert.DoesNotContain("warning", Export(), StringComparison.OrdinalIgnoreCase);

        Assert.Contains("1-out-offpeak", GtfsRules.CheckTimetable(Feed).Column("trips", "trip_id"));
    }

    [Theory]
    [InlineData("", "600 600 1200 1200")]
    [InlineData("10-13", "600 600 1200 1200")]
    [InlineData("none", "600 600 1200")]
    public void APlanOnAGraphRunsAtItsOwnFrequencies(string back, string headways)
    {
        string sheet = _city.Folder.Write("mandl.csv", $"{Header}a,10,1-2-3,\nb,20,13-14-10,{back}\n");
        Tool.Run("evaluate", "example:mandl", "--crs", "EPSG:32633", "--objective", "door-to-door",
            "--lines", sheet, "--out", _city.Folder["out"]);

        Export();

        Assert.Equal(headways.Split(' '), GtfsRules.CheckTimetable(Feed).Column("frequencies", "headway_secs"));
    }

    [Fact]
    public void GeoJsonDrawsEachLineWithItsStatus()
    {
        _city.Evaluate(Proposal);

        Tool.Json("export", _city.Folder["out"], "--format", "geojson", "--out", _city.Folder["plan.geojson"]);

        Assert.Equal(["1 retimed 2", "M same 1", "9 changed 2"], JsonNode.Parse(File.ReadAllText(_city.Folder["plan.geojson"]))["features"]
            .AsArray().Take(3).Select(line =>
                $"{line["properties"]["name"]} {line["properties"]["status"]} {line["geometry"]["coordinates"].AsArray().Count}"));
    }

    private static double TimeOf(JsonNode result) => (double)result["plans"][0]["metrics"]["perceivedTime"];

    private void Use(SmallFeed feed)
    {
        _city.Dispose();
        _city = new HighStreet(feed);
    }

    private string Export(params string[] options)
    {
        ToolRun run = Tool.Run(["export", _city.Folder["out"], "--format", "gtfs", "--out", Feed, .. options]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.Error;
    }

    private Scenario Read(string date, string period) =>
        ScenarioReader.Read(Feed, new ReadOptions { Date = DateOnly.ParseExact(date, "O"), Period = period });

    private string[] PatternsAt(string date, string period) => SmallFeed.Patterns(Read(date, period));
}
