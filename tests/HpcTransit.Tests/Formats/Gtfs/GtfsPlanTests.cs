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

    private static readonly Network City = new(
        [At("A", 0, 0), At("B", 0.01, 0), At("C", 0.02, 0), At("D", 0.03, 0), At("E", 0.015, 0.01)],
        [new(0, 1, 3), new(1, 2, 3), new(2, 3, 3), new(1, 4, 4), new(4, 2, 4)],
        CoordinateKind.Geographic);

    [Theory]
    [InlineData("a b b2 c|c b2 a", "ABC")]
    [InlineData("a d", "ABCD")]
    [InlineData("z a z b z", "AB")]
    [InlineData("a b c d|a b c d|b c|a b e", "ABCD ABE")]
    [InlineData("a b e|d c|c d", "DC ABE")]
    [InlineData("a b c b a", "ABC")]
    [InlineData("b c e b", "BCE EB")]
    public void ARouteBecomesItsMainLineAndBranches(string trips, string lines) =>
        Assert.Equal(lines, Lines(Read(new Reading(), trips)));

    [Fact]
    public void FrequenciesAndCalendarsCountAsRuns()
    {
        const string Trips = "a b c|a b c|b c";
        Assert.Equal("ABC", Lines(Read(new Reading(), Trips)));
        Assert.Equal("BC ABC", Lines(Read(
            new Reading(), Trips, ("frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt2,6:00:00,25:00:00,600\n"))));
        Assert.Equal("BC ABC", Lines(Read(
            new Reading(), Trips, ("calendar.txt", "service_id,monday,sunday,start_date,end_date\ns2,1,1,20240101,20240301\n"))));
    }

    [Fact]
    public void WhatMatchedIsCounted()
    {
        var reading = new Reading();
        Assert.Equal("Red", Assert.Single(Read(reading, "a b z", ("routes.txt", "route_id,route_short_name\nr,Red\n")).Lines).Name);
        Assert.Contains("2 of 3 stops and 1 of 1 routes matched, giving 1 lines", Assert.Single(reading.Warnings));
        Assert.Contains("0 of 2 stops", Reading.Refusal(() => Read(new Reading(new ReadOptions { MatchDistanceKm = 0.1 }), "a b")));
        Assert.Contains("stop_times.txt, line 2: stop 'q' is not in stops.txt", Reading.Refusal(() => Read(reading, "a q")));
    }

    [Fact]
    public void SaoPaulosFeedGivesProperLinesOnItsZones()
    {
        Network zones = ScenarioReader.Read(TestData.Path("zones/sao-paulo")).Network;
        var reading = new Reading();
        Plan plan = Assert.Single(PlanReader.Read(TestData.Path("gtfs/sao-paulo/spo_gtfs.zip"), zones, reading.Options));
        Assert.Contains(reading.Warnings, warning => warning.Contains("19 of 19 routes"));
        Assert.Empty(RuleCheck.OfLines(zones, plan, new PlanRules()));
        Assert.Contains(
            "0 of 5 routes", Reading.Refusal(() => PlanReader.Read(TestData.Path("gtfs/spec-sample/sample-feed-1.zip"), zones)));
    }

    private static Stop At(string id, double lon, double lat) => new(id) { Position = new Coordinate(lon, lat) };

    private static string Lines(Plan plan) =>
        string.Join(' ', plan.Lines.Select(line => string.Concat(line.Stops.Select(stop => City.Stops[stop].Id))));

    // One route, whose trips stand between bars. Their calls are written last first, as only stop_sequence gives the order.
    private static Plan Read(Reading reading, string trips, params (string Name, string Text)[] more)
    {
        string[] patterns = trips.Split('|');
        (string Name, string Text)[] files =
        [
            ("stops.txt", FeedStops),
            ("trips.txt", "route_id,service_id,trip_id\n" + string.Concat(patterns.Select((_, trip) => $"r,s{trip},t{trip}\n"))),
            ("stop_times.txt", "trip_id,stop_id,stop_sequence\n" + string.Concat(patterns
                .SelectMany((pattern, trip) => pattern.Split(' ').Select((stop, at) => $"t{trip},{stop},{at * 5}\n")).Reverse())),
            .. more,
        ];
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["feed.zip"], Reading.Zip([.. files.Select(file => ("feed/" + file.Name, file.Text))]));
        return Assert.Single(PlanReader.Read(folder["feed.zip"], City, reading.Options));
    }
}
