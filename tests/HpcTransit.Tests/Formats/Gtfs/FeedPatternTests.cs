using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Gtfs;

/// <summary>What a feed's trips become, and what is done about its blemishes.</summary>
public sealed class FeedPatternTests
{
    private const string Shapes = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n";
    private static readonly ReadOptions Morning = new() { Date = new DateOnly(2030, 1, 7), Period = "07:00-09:00" };

    [Fact]
    public void TripsWithOneRouteAndStopsAreOnePatternAtTheirMeanTimes()
    {
        Scenario city = new SmallFeed().Trip("C 7:00 A 7:09").Trip("A 7:00 B 7:04 C 7:10").Trip("A 8:00 B 8:06 C 8:16")
            .Trip("A 7:00 B 7:11", route: "x").Add("routes", "x,,Express,2\n").Read(Morning).City;
        Assert.Equal(["r 1: A 0 B 5 C 13", "r 0.5: C 0 A 9", "x 0.5: A 0 B 11"], SmallFeed.Patterns(city));
        Assert.Equal(
            [("1", 3, 1), ("Express", 2, 0.5)], city.Today.Lines.Select(line => (line.Name, line.Route.Type, line.Frequency.Value)));
        Assert.Equal(["A", "B", "C"], city.Network.Stops.Select(stop => stop.Id));

        // A to B takes 4, 6 and 11 minutes.
        Assert.Equal([(0, 1, 7), (1, 2, 8), (2, 0, 9)], city.Network.Links.Select(link => (link.From, link.To, link.Minutes)));
        Assert.All(city.Network.Links, link => Assert.True(link.IsDirected));
    }

    [Fact]
    public void ALoopKeepsItsRepeatedStops() => Assert.Equal(
        ["r 0.5: A 0 B 2 C 6 B 10 A 12"], SmallFeed.Patterns(new SmallFeed().Trip("A 7:00 B - C - B - A 7:12").Read(Morning).City));

    // In straight lines, B and C lie at a quarter and three quarters of the way.
    [Theory]
    [InlineData("0", "1.000", "2.000", "10.000", "B 2 C 4")]
    [InlineData("", "", "", "", "B 5 C 15")]
    [InlineData("0", "1", "", "10", "B 5 C 15")]
    [InlineData("0", "1", "#DIV/0!", "10", "B 5 C 15")]
    [InlineData("0", "3", "2", "10", "B 5 C 15")]
    [InlineData("0", "0", "0", "0", "B 5 C 15")]
    public void BlankTimesGoByDistance(string a, string b, string c, string d, string minutes) => Assert.Equal(
        [$"r 0.5: A 0 {minutes} D 20"],
        SmallFeed.Patterns(WithCalls("shape_dist_traveled", $"7:00:00,7:00:00,A,1,{a}", $",,B,2,{b}", $",,C,3,{c}", $"7:20:00,,D,4,{d}")
            .Read(Morning).City));

    [Fact]
    public void AHaltCountsOnTheWayButNotAtTheEnds() => Assert.Equal(
        ["r 0.5: A 0 B 2 C 10 D 13"],
        SmallFeed.Patterns(WithCalls("timepoint", "6:50:00,7:00:00,A,1", ",,B,2", "7:06:00,7:10:00,C,3", "7:13:00,7:30:00,D,4")
            .Read(Morning).City));

    [Fact]
    public void OnlyTypeOneBarsACall()
    {
        Pattern pattern =
            WithCalls("pickup_type,drop_off_type", "7:00:00,,A,1,0,1", "7:04:00,,B,2,2,1", "7:08:00,,C,3,1,3", "7:09:00,,D,4,1,")
            .Read(Morning).City.Today.Lines[0].Patterns.Single();
        Assert.Equal([2], pattern.NoBoarding);
        Assert.Equal([1], pattern.NoAlighting);
    }

    [Fact]
    public void TripsThatBarOtherCallsAreOtherPatterns()
    {
        Line line = WithCalls("pickup_type", "7:00:00,,A,1", "7:04:00,,B,2,1", "7:10:00,,C,3").Trip("A 8:00 B 8:04 C 8:10")
            .Read(Morning).City.Today.Lines[0];
        Assert.Equal([1, 0], line.Patterns.Select(pattern => pattern.NoBoarding.Count));
    }

    [Fact]
    public void PlatformsAreStopsAndInheritFromTheirStation()
    {
        Scenario city = new SmallFeed().Trip("P1 7:00 P2 7:02")
            .With("stops", "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station\n"
            + "P1,,,,0,S\nP2,Track 2,1.5,10,0,S\nS,Central,1,10,1,\nE,Door,1,10,2,S\n").Read(Morning).City;
        Assert.Equal(
            [("P1", "Central", 1), ("P2", "Track 2", 1.5)], city.Network.Stops.Select(stop => (stop.Id, stop.Name, stop.Position.Value.Y)));
    }

    [Fact]
    public void ARowOfUsualWordsIsNoHeader() => Assert.Equal(
        ["r 0.5: Terminal 0 B 5"],
        new SmallFeed().With("stops", "stop_id,stop_name,stop_desc,stop_lat,stop_lon\nB,,,0,10.01\nTerminal,Terminal,Terminal,0,10\n")
            .Trip("Terminal 7:00 B 7:05").PatternsAt("2030-01-07", "7-9"));

    [Fact]
    public void RowsMayBeUnsortedAndRepeated()
    {
        (Scenario city, List<string> warnings) = new SmallFeed().Trip("").Trip("").Add("stop_times",
            "t1,,07:10:00,C,100\nt2,,08:00:00,A,0\nt1,,07:00:00,A,9\n"
                + "t2,,08:06:00,B,1\nt1,,07:04:00,B,10\nt1,,07:05:00,D,10\nt2,,08:12:00,C,2\n")
            .Add("trips", "r,week,t1,\n").Read(Morning);
        Assert.Equal(["r 1: A 0 B 5 C 11"], SmallFeed.Patterns(city));
        Assert.Equal(2, warnings.Count(warning => warning.Contains("again; the first counts")));
    }

    [Fact]
    public void TripsOnDemandAreLeftOutAndCounted()
    {
        (Scenario city, List<string> warnings) = WithCalls(
                "location_id,start_pickup_drop_off_window", "7:00:00,,A,1", ",,,2,park,7:00:00", "7:20:00,,D,3")
            .Trip("").Trip("").Add("stop_times", "t2,,,,1,park,7:00:00\nt2,,,,2,park,7:00:00\nt3,,,area,1,,7:00:00\n").Read(Morning);
        Assert.Equal(["r 0.5: A 0 D 20"], SmallFeed.Patterns(city));
        Assert.Contains("run on demand, with no timetable are left out: 2 on 2030-01-07, such as 't2'", warnings[0]);
        Assert.Contains("Not read from the feeds: calls on demand.", warnings[1]);
    }

    [Theory]
    [InlineData("stop_times", "t1,07:20:00,07:20:00,Z,5\n", "line 10: stop 'Z' is not in stops.txt. The row is left out")]
    [InlineData("stop_times", "t1,07:20:00,07:20:00,A,last\n", "'stop_sequence' is 'last'")]
    [InlineData("stop_times", "t9,07:20:00,07:20:00,A,1\n", "the trip is not in trips.txt")]
    [InlineData("stop_times", "t1,,,A,5\n", "cut to the stops between times: 1")]
    [InlineData("stops", "E,Elm,95,10\n", "no place on Earth")]
    [InlineData("trips", "r,week,t3,\n", "have no two stops with times are left out: 1")]
    [InlineData("trips", "r,never,t3,\n", "in no calendar")]
    [InlineData("calendar", "other,1,1,1,1,1,0,0,20300101,20300231\n", "'20300231' is not a date")]
    [InlineData("calendar", "other,,1,1,1,1,0,0,20300101,20300131\n", "a day of the week is blank")]
    [InlineData("calendar_dates", "service_id,date,exception_type\nweek,20300107,3\n", "must be 1 (added) or 2")]
    [InlineData("frequencies", "trip_id,start_time,end_time,headway_secs\nt9,7:00:00,8:00:00,60\n", "not in trips.txt")]
    [InlineData("feed_info", "feed_publisher_name,feed_end_date\nx,20300106\n", "outside the dates in feed_info.txt")]
    [InlineData("transfers", "from_stop_id,to_stop_id,transfer_type\nA,B,3\n", "Not read from the feeds: transfers.txt.")]
    public void OneBlemishIsLeftOutAndSaid(string table, string rows, string warning)
    {
        (Scenario city, List<string> warnings) = SmallFeed.Hourly().Add(table, rows).Read(Morning);
        Assert.Equal(["r 1: A 0 B 4 C 10 D 15"], SmallFeed.Patterns(city));
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void ACallWithABadTimeStays()
    {
        (Scenario city, List<string> warnings) = WithCalls("timepoint", "7:00:00,,A,1", "soon,,B,2", "7:20:00,,D,3").Read(Morning);
        Assert.Equal(["r 0.5: A 0 B 5 D 20"], SmallFeed.Patterns(city));
        Assert.Contains("'soon' is not a time, such as 06:30:00. The call counts as one with no time (1 of 3)", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("B,Bridge,0.0,10.01,more", "A 0 B 4 C 10 D 15")]
    [InlineData("B,Bridge Street,5,0.0,10.01", "A 0 C 10 D 15")]
    [InlineData("B,Bridge, North,0.0,10.01", "A 0 C 10 D 15")]
    public void AnExtraCellIsLeftOutUnlessItHasMovedThePosition(string row, string calls)
    {
        (Scenario city, List<string> warnings) =
            SmallFeed.Hourly().With("stops", SmallFeed.Stops.Replace("B,Bridge,0,10.01", row)).Read(Morning);
        Assert.Equal([$"r 1: {calls}"], SmallFeed.Patterns(city));
        Assert.Contains("line 3: the header names 4 columns", warnings[0]);
    }

    [Theory]
    [InlineData("stop_times", SmallFeed.Calls + ",continuous_pickup\nt1,7:00:00,,A,1,0\nt1,7:09:00,,B,2,\n", "continuous stopping")]
    [InlineData("routes", "route_id,continuous_drop_off\nr,3\n", "continuous stopping")]
    [InlineData("trips", "route_id,service_id,trip_id,block_id\nr,week,t1,v\nr,week,t2,v\n", "blocks")]
    [InlineData("trips", "route_id,service_id,trip_id,bikes_allowed\nr,week,t1,2\nr,week,t2,1\n", "bars on bicycles")]
    [InlineData("stops", "stop_id,stop_lat,stop_lon,wheelchair_boarding\nA,0,10,2\nB,0,10.01,\n", "bars on wheelchairs")]
    public void WhatIsNotHeededIsSaid(string table, string text, string unread) => Assert.Single(
        new SmallFeed().Trip("A 7:00 B 7:09").Trip("B 7:10 A 7:19").With(table, text).Read(Morning).Warnings,
        warning => warning.StartsWith($"Not read from the feeds: {unread}.", StringComparison.Ordinal));

    [Fact]
    public void AnApostropheIsPartOfAnId() => Assert.Equal(
        ["r 0.5: '-1 0 -1 5"],
        new SmallFeed().With("stops", "stop_id,stop_lat,stop_lon\n'-1,0,10\n-1,0,10.01\n").Trip("'-1 7:00 -1 7:05")
            .PatternsAt("2030-01-07", "7-9"));

    [Fact]
    public void TheHeaderAloneGivesTheSeparator() => Assert.Equal(
        "North | South",
        SmallFeed.Hourly().With("routes", "route_id,route_long_name\nr,North | South,3\nx,East | West,3\n").Read(Morning)
            .City.Today.Lines[0].Name);

    [Fact]
    public void ATripThatNoVehicleOrRiderCouldMakeIsLeftOut()
    {
        (Scenario city, List<string> warnings) = WithCalls("pickup_type", "7:00:00,,A,1,1", "7:09:00,,C,2,0")
            .Trip("A 7:00 B 7:10 C 7:05").Trip("A 7:00 D 7:20").Read(Morning);
        Assert.Equal(["r 0.5: A 0 D 20"], SmallFeed.Patterns(city));
        Assert.Collection(warnings, first => Assert.Contains("take no riders", first), second => Assert.Contains("run backwards", second));
    }

    [Fact]
    public void ATimeALittleBeforeTheLastKeepsItsTrip()
    {
        (Scenario city, _) = SmallFeed.Hourly().Trip("D 7:00 C 7:10 B 7:09 A 7:20").Read(Morning);
        Assert.Contains("r 0.5: D 0 C 10 B 10 A 20", SmallFeed.Patterns(city));
    }

    [Fact]
    public void AStopWithNoPositionIsPassed()
    {
        (Scenario city, List<string> warnings) = SmallFeed.Hourly().With("stops", SmallFeed.Stops.Replace("0,10.01", "0,0")).Read(Morning);
        Assert.Equal(["r 1: A 0 C 10 D 15"], SmallFeed.Patterns(city));
        Assert.Contains("stop 'B' has no position in stops.txt. The row is left out (2 of 8)", Assert.Single(warnings));
    }

    [Fact]
    public void EmptyTablesAndAnUnlistedRouteDoNoHarm()
    {
        (Scenario city, List<string> warnings) = SmallFeed.Hourly().With("routes", "\uFEFF\r\n").Add("pathways", "pathway_id\r\n")
            .Read(Morning);
        Assert.Equal(("r", 3), (city.Today.Lines[0].Name, city.Today.Lines[0].Route.Type));
        Assert.Contains("the route is not in routes.txt", Assert.Single(warnings));
    }

    [Fact]
    public void NumbersMayHaveBeenRespeltByASpreadsheet() => Assert.Equal(
        ["5 1: 1 0 2 4"],
        SmallFeed.Patterns(new SmallFeed().Trip("1.0 7:00 2.0 7:04", "9.0", "5.0").Add("routes", "5,,,3\n")
            .With("stops", "stop_id;stop_lat;stop_lon;parent_station\n1;0;10.001;\n2;;;3.0\n3;0;10,02;\n")
            .Add("calendar", "9,1.0,0,0,0,0,0,0,20300101.0,2.0300131E+07\n")
            .Add("frequencies", "trip_id;start_time;end_time;headway_secs\nt1;7:00;9:00;3.600,0\n").Read(Morning).City));

    [Fact]
    public void TheTableThatListsAnIdMayBeTheRespeltOne()
    {
        SmallFeed feed = new SmallFeed().Trip("1 7:00 2 7:04", "9", "5").Trip("2 7:00 1 7:05").Add("routes", "5.0,,,3\n")
            .With("stops", "stop_id,stop_lat,stop_lon\n1.0,0,10\n2.0,0,10.01\n").Add("calendar", "9.0,1,1,0,0,0,0,0,20300101,20300131\n")
            .Add("calendar_dates", "service_id,date,exception_type\n9,20300108,2\n");
        Assert.Equal(["r 0.5: 2.0 0 1.0 5", "5.0 0.5: 1.0 0 2.0 4"], feed.PatternsAt("2030-01-07", "7-9"));
        Assert.Equal(["r 0.5: 2.0 0 1.0 5"], feed.PatternsAt("2030-01-08", "7-9"));
    }

    [Fact]
    public void AFeedOnDemandAloneIsRefused() => Assert.Contains(
        "none of the trips on Monday 2030-01-07 has stop times that can be used",
        Reading.Refusal(() => WithCalls("location_id", ",,,1,park", ",,,2,park").With("stops", null).Read(Morning)));

    [Fact]
    public void AShapeThatStopsShortIsCarriedOnToTheLastStop() => Assert.Equal(
        [new(10, 0), new(10.038, 0), new(10.04, 0)],
        new SmallFeed().Trip("A 7:00 B - C - D 7:10", shape: "s").Add("shapes", Shapes + "s,0,10,1\ns,0,10.038,2\n")
            .Read(Morning).City.Today.Lines[0].Patterns[0].Course);

    [Fact]
    public void ATableThatIsMostlyWrongIsRefused() => Assert.Contains(
        "stop 'A' is not in stops.txt. Too many",
        Reading.Refusal(() => SmallFeed.Hourly().With("stops", "stop_id,stop_lat,stop_lon\nD,0,10\n").Read(Morning)));

    [Fact]
    public void ACourseIsItsShapeBetweenTheStopsLessItsIdlePoints()
    {
        // It starts before A and ends after C. Its third point is a metre off the line, and its fifth a kilometre.
        Pattern pattern = new SmallFeed().Trip("A 7:00 B 7:04 C 7:10", shape: "s")
            .Add("shapes", Shapes + "s,0,10.05,70\ns,0,9.99,1\ns,0,10,2\ns,0.00001,10.005,3\ns,0,10.01,4\ns,0.01,10.02,5\ns,0,10.025,6\n")
            .Read(Morning).City.Today.Lines[0].Patterns[0];
        Assert.Equal([new(10, 0), new(10.01, 0), new(10.02, 0.01), new(10.025, 0), new(10.03, 0)], pattern.Course);
    }

    [Fact]
    public void TheCourseOfALoopGoesAllTheWayRound() => Assert.Equal(
        [new(10, 0), new(10.03, 0), new(10.02, 0.01), new(10, 0)],
        new SmallFeed().Trip("A 7:00 C 7:04 A 7:10", shape: "s").Add("shapes", Shapes + "s,0,10,1\ns,0,10.03,2\ns,0.01,10.02,3\ns,0,10,4\n")
            .Read(Morning).City.Today.Lines[0].Patterns[0].Course);

    [Theory]
    [InlineData(Shapes + "s,1,10,1\ns,1,10.03,2\n")]
    [InlineData(Shapes + "other,0,10,1\nother,0,10.03,2\n")]
    [InlineData(Shapes + "s,0,10.03,1\ns,0,10,2\n")]
    [InlineData("shape_id,lat,lon\ns,0,10\n")]
    public void AShapeOfNoUseGivesNoCourse(string shapes) => Assert.Empty(
        new SmallFeed().Trip("A 7:00 C 7:04", shape: "s").Add("shapes", shapes).Read(Morning).City.Today.Lines[0].Patterns[0].Course);

    // The first trip, with more columns than usual.
    private static SmallFeed WithCalls(string columns, params string[] rows) =>
        new SmallFeed().Trip("").With("stop_times", $"{SmallFeed.Calls},{columns}\n{string.Concat(rows.Select(row => $"t1,{row}\n"))}");
}
