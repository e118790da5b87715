using HpcTransit.Checking;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Gtfs;

public sealed class GtfsPlanTests
{
    // A-B-C-D along the equator, 1.1 km apart, with E north of B and C. The feed's stops lie 110 m off, and z far away.
    private const string FeedStops =
        "stop_id,stop_lat,stop_lon\na,0.001,0\nb,0.001,0.01\nb2,-0.001,0.01\nc,0.001,0.02\nd,0.001,0.03\ne,0.011,0.015\nz,3,3\n";

    private const string Links = "from_trip_id,to_trip_id,transfer_type\n";

    private static readonly Network City = new(
        [At("A", 0, 0), At("B", 0.01, 0), At("C", 0.02, 0), At("D", 0.03, 0), At("E", 0.015, 0.01)],
        [new(0, 1, 3), new(1, 2, 3), new(2, 3, 3), new(1, 4, 4), new(4, 2, 4)],
        CoordinateKind.Geographic);

    [Theory]
    [InlineData("a b b2 c|c b2 a", "ABC")]
    [InlineData("a d", "ABCD")]
    [InlineData("z a z b z", "AB")]
    [InlineData("b c|b c|a b c d|a b e", "ABCD ABE")]
    [InlineData("a b e|d c|c d", "ABE DC")]
    [InlineData("a b c|b c d", "ABC BCD")]
    [InlineData("a b c b a", "ABC")]
    [InlineData("a b c b c d", "ABCD")]
    [InlineData("a b e b c d", "ABEBCD")]
    [InlineData("a b e b c d|a b c d|a b c d", "ABCD ABEBCD")]
    [InlineData("a b e c d|d c b", "ABECD DCB")]
    [InlineData("b c e b", "BCEB")]
    [InlineData("d c e b a|a b c e", "DCEBA ABC")]
    [InlineData("a b c e b a", "ABCEBA")]
    [InlineData("a b c d|d c e b a", "DCEBA ABCD")]
    public void ARouteBecomesTheLinesThatItsRidersNeed(string trips, string lines) => Assert.Equal(lines, Lines(Feed(trips)));

    [Fact]
    public void EveryRideOfRandomTripsIsDirectAndNoSlower()
    {
        var random = new Random(1);
        ShortestPaths paths = new(City);
        for (int round = 0; round < 40; round++)
        {
            string[] trips = [.. Enumerable.Range(0, 3).Select(_ => "a" + new string(random.GetItems<char>("bcde", random.Next(1, 7))))];
            DirectRide[][] rides = DirectRides.Of(new RideGraph(City, Read(Feed(string.Join('|', trips.Select(Spaced))))));
            foreach (int[] trip in trips.Select(trip => trip.Select(stop => stop - 'a').ToArray()))
            {
                for (int board = 0; board < trip.Length; board++)
                {
                    long seconds = 0;
                    for (int at = board + 1; at < trip.Length; at++)
                    {
                        paths.Run(trip[at - 1]);
                        seconds += paths.SecondsTo(trip[at]);
                        if (trip[at] != trip[board])
                            Assert.Contains(rides[trip[board]], ride => ride.To == trip[at] && ride.Seconds <= seconds);
                    }
                }
            }
        }

        static string Spaced(string trip) => string.Join(' ', trip.AsEnumerable());
    }

    [Fact]
    public void TheMostRunLineComesFirstAndBearsTheRoutesName()
    {
        Plan plan = Read(Feed("a b c d|a b e").Add("frequencies", "trip_id,start_time,end_time,headway_secs\nt2,6:00:00,25:00:00,600\n"));
        Assert.Equal([("1", 3), ("1 (2)", 4)], plan.Lines.Select(line => (line.Name, line.Stops.Count)));
    }

    [Theory]
    [InlineData("1,1|0,0|0,0|1,1", "BE")]
    [InlineData("1,0|0,0|0,0|0,1", "BE")]
    [InlineData("0,0|0,0|1,1|0,0", "ABC")]
    [InlineData("0,1|2,3|1,0|1,0", "ABEC")]
    public void OnlyCallsWherePeopleGetOnOrOffCount(string rules, string lines) => Assert.Equal(lines, Lines(Feed("a b").With(
        "stop_times", "trip_id,stop_id,stop_sequence,pickup_type,drop_off_type\n"
            + string.Concat(rules.Split('|').Select((rule, at) => $"t1,{"abec"[at]},{at},{rule}\n")))));

    [Theory]
    [InlineData("", "7:10", "", "ABE EC")]
    [InlineData("", "9:00", "t1,t2,4", "ABEC")]
    [InlineData("", "9:00", "t1,t2,4.0E+00", "ABEC")]
    [InlineData("v", "7:15", "", "ABEC")]
    [InlineData("v", "7:15", "t1,t2,5", "ABE EC")]
    [InlineData("v", "7:45", "", "ABE EC")]
    [InlineData("v", "7:05", "", "ABE EC")]
    public void RidersStayAboardWhereTheFeedSaysSo(string block, string leaves, string link, string lines) =>
        Assert.Equal(lines, Lines(TwoRoutes(block, leaves).Add("transfers", Links + link)));

    [Fact]
    public void WhatABlockImpliesIsSaidAndCanBeTurnedOff()
    {
        var reading = new Reading();
        Assert.Equal("1 / 2", Assert.Single(Read(TwoRoutes("v", "7:10"), reading).Lines).Name);
        Assert.Contains(reading.Warnings, warning => warning.Contains("--ignore-blocks"));
        Assert.Equal("ABE EC", Lines(TwoRoutes("v", "7:10"), new ReadOptions { IgnoresBlocks = true }));
    }

    [Theory]
    [InlineData("a b c d|d c e b a", "DCEBA ABCD")]
    [InlineData("a b|b e|e c|c d", "ABECD")]
    [InlineData("a b|c d", "AB CD")]
    [InlineData("b c e b|b c e b|b c e b", "BCEB")]
    [InlineData("b c d c b|b e c d c b", "BECDCB")]
    [InlineData("b a b|b c d c b", "ABCD")]
    public void ABlockJoinsTripsThatGoOnButNotThoseThatTurnBack(string trips, string lines) => Assert.Equal(lines, Lines(Feed(trips).With(
        "trips", "route_id,service_id,trip_id,block_id\n" + string.Concat(trips.Split('|').Select((_, at) => $"r,week,t{at + 1},v\n")))));

    [Fact]
    public void ALineWithinALongerRunThroughDoesNotCountAgain() => Assert.Equal("BCEB", Lines(new SmallFeed().With("stops", FeedStops)
        .Trip("b 7:00 c - e 7:10").Trip("e 7:10 b 7:20").Add("routes", "x,2,,3\n")
        .With("trips", "route_id,service_id,trip_id,block_id\nr,week,t1,v\nx,week,t2,v\n")));

    [Fact]
    public void TheWayBackUnderAnotherRoutesIdDoesNotCountAgain()
    {
        var reading = new Reading();
        SmallFeed feed = new SmallFeed().With("stops", FeedStops).Trip("a 7:00 b 7:10").Trip("b 7:10 e 7:20").Trip("b 9:00 a 9:10")
            .Add("routes", "x,2,,3\ny,3,,3\n")
            .With("trips", "route_id,service_id,trip_id,block_id\nr,week,t1,v\nx,week,t2,v\ny,week,t3,\n");
        Assert.Equal("ABE", Lines(Read(feed, reading)));
        Assert.Contains(reading.Warnings, warning => warning.Contains("3 of 3 routes"));
    }

    [Fact]
    public void APeriodChoosesTrips()
    {
        Assert.Equal("EC", Lines(TwoRoutes("", "9:00"), new ReadOptions { Period = "8-10" }));
        Assert.Contains("Trips leave in 07:00-08:00", Reading.Refusal(() => Lines(Feed("a b"), new ReadOptions { Period = "8-10" })));
    }

    [Fact]
    public void LinesNeedNoTimesPositionsOrCalendar()
    {
        var reading = new Reading();
        Plan plan = Read(new SmallFeed().With("stops", "stop_id\nA\nC\n").With("calendar", null).With("trips", "route_id,trip_id\nr,t\n")
            .With("stop_times", "trip_id,stop_id,stop_sequence\nt,C,9\nt,A,2\n"), reading);
        Assert.Equal([0, 1, 2], Assert.Single(plan.Lines).Stops);
        Assert.Contains(reading.Warnings, warning => warning.Contains("no calendar, so all its trips count"));
    }

    [Theory]
    [InlineData("stop_times", "t1,soon,soon,c,3\n", "ABC", "'soon' is not a time")]
    [InlineData("stop_times", "t1,07:00:00,07:00:00,c,3,more\n", "ABC", "cells beyond them are left out")]
    [InlineData("stop_times", "t9,,,c,3\n", "AB", "the trip is not in trips.txt")]
    [InlineData("stops", "q,north,0\n", "AB", "'stop_lat' is 'north'")]
    [InlineData("trips", "r,never,t2,\n", "AB", "in no calendar")]
    [InlineData("transfers", Links + "t1,t9,4\n", "AB", "a linked trip is not in trips.txt")]
    [InlineData("transfers", Links + "t1,\"t9,4\n", "AB", "is not closed. The file is left out")]
    [InlineData("transfers", Links + "t1,t1,stay\n", "AB", "'transfer_type' is 'stay'")]
    [InlineData("pathways", "pathway_id\np\n", "AB", "Not read from the feeds: pathways.txt")]
    public void ABlemishCostsNoLine(string table, string rows, string lines, string warning)
    {
        var reading = new Reading();
        Assert.Equal(lines, Lines(Read(Feed("a b").Add(table, rows), reading)));
        Assert.Contains(reading.Warnings, said => said.Contains(warning));
    }

    [Fact]
    public void LinesNeedNoRouteTypeThatIsANumber() => Assert.Equal(
        "Red", Assert.Single(Read(Feed("a b").With("routes", "route_id,route_short_name,route_type\nr,Red,Bus\nx,Blue,Bus\n")).Lines).Name);

    [Fact]
    public void OtherDaysRowsDoNotHideThatMostAreWrong() => Assert.Contains("Too many are like it: 3 of 4", Reading.Refusal(() => Read(
        Feed("a p q r").Trip("a 7:00 b - c - d 7:30", service: "once")
            .Add("calendar_dates", "service_id,date,exception_type\nonce,20290106,1\n"))));

    [Fact]
    public void AnIdOrAStationsIdGoesBeforeANearerStop()
    {
        Network twins = new([At("A", 0, 0), At("B", 0.001, 0), At("C", 0.01, 0)], [new(0, 2, 3), new(1, 2, 3)], CoordinateKind.Geographic);
        SmallFeed feed = Feed("p C")
            .With("stops", "stop_id,stop_lat,stop_lon,parent_station\np,0,0.0009,A\nA,0,0,\nC,0,0.01,\nB,0,0.01,\n");
        Assert.Equal([0, 2], Read(feed, network: twins).Lines.Single().Stops);

        // The feed's B is too far from the scenario's to be the same.
        feed.With("stop_times", SmallFeed.Calls + "\nt1,,,A,1\nt1,,,B,2\n");
        Assert.Equal([0, 2], Read(feed, network: twins).Lines.Single().Stops);
    }

    [Fact]
    public void FeedsInsideAFolderCountTogether()
    {
        using var folder = new TempFolder();
        Feed("a b").Save(folder, "bus.zip");
        Feed("c d").Save(folder, "more/tram.zip");
        Assert.Equal("AB CD", Lines(PlanReader.Read(folder.Root, City).Single()));
    }

    [Fact]
    public void WhatMatchedIsCounted()
    {
        var reading = new Reading();
        Read(Feed("a b z"), reading);
        Assert.Contains("2 of 3 stops and 1 of 1 routes matched, giving 1 lines", Assert.Single(reading.Warnings));
        Assert.Contains("0 of 2 stops", Reading.Refusal(() => Lines(Feed("a b"), new ReadOptions { MatchDistanceKm = 0.1 })));
    }

    [Fact]
    public void SaoPaulosFeedGivesLinesAlongTheLinksOfItsZones()
    {
        Network zones = ScenarioReader.Read(TestData.Path("zones/sao-paulo")).Network;
        var reading = new Reading();
        Plan plan = Assert.Single(PlanReader.Read(TestData.Path("gtfs/sao-paulo/spo_gtfs.zip"), zones, reading.Options));
        Assert.Contains(reading.Warnings, warning => warning.Contains("19 of 19 routes"));
        Assert.Empty(RuleCheck.OfLines(zones, plan, new PlanRules()));
        Assert.Contains(
            "0 of 4 routes", Reading.Refusal(() => PlanReader.Read(TestData.Path("gtfs/spec-sample/sample-feed-1.zip"), zones)));
    }

    private static Stop At(string id, double lon, double lat) => new(id) { Position = new Coordinate(lon, lat) };

    private static string Lines(SmallFeed feed, ReadOptions options = null) => Lines(Read(feed, new Reading(options)));

    private static string Lines(Plan plan) =>
        string.Join(' ', plan.Lines.Select(line => string.Concat(line.Stops.Select(stop => City.Stops[stop].Id))));

    // One route, whose trips stand between bars. They leave ten minutes apart, and take a minute from stop to stop.
    private static SmallFeed Feed(string trips) => trips.Split('|').Index().Aggregate(
        new SmallFeed().With("stops", FeedStops),
        (feed, trip) => feed.Trip(string.Join(' ', trip.Item.Split(' ').Select((stop, at) => $"{stop} 7:{trip.Index}{at}"))));

    private static SmallFeed TwoRoutes(string block, string secondLeaves) => new SmallFeed().With("stops", FeedStops)
        .Trip("a 7:00 b - e 7:10").Trip($"e {secondLeaves} c 9:30").Add("routes", "x,2,,3\n")
        .With("trips", $"route_id,service_id,trip_id,block_id\nr,week,t1,{block}\nx,week,t2,{block}\n");

    private static Plan Read(SmallFeed feed, Reading reading = null, Network network = null)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["feed.zip"], Reading.Zip([.. feed.Files.Select(file => ("feed/" + file.Name, file.Text))]));
        return Assert.Single(PlanReader.Read(folder["feed.zip"], network ?? City, reading?.Options));
    }
}
