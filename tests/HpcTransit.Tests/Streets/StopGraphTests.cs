using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Tests.Streets;

public sealed class StopGraphTests
{
    [Fact]
    public void AZoneIsNoShortCut()
    {
        // The street 3-4-5 takes 20 minutes; zone 2 reaches both its ends in no time.
        Network roads =
            Roads(6, TwoWay(3, 4, 10), TwoWay(4, 5, 10), TwoWay(0, 3, 1), TwoWay(1, 5, 1), TwoWay(2, 5, 0), TwoWay(2, 3, 0));
        var graph = StopGraph.Derive(roads, [0, 1, 2], new HashSet<int> { 0, 1, 2 });

        Assert.Equal(["3", "5"], graph.Stops.Stops.Select(stop => stop.Id));
        Assert.Equal([0, 1, 0], graph.StopOfZone);
        Assert.Equal(20, Assert.Single(graph.Stops.Links).Minutes);
        var paths = new ShortestPaths(graph.Streets);
        paths.Run(0);
        Assert.Equal([0, 3, 4, 5, 1], paths.PathTo(1));
    }

    [Fact]
    public void EachDirectionKeepsItsOwnStreets()
    {
        var graph = StopGraph.Derive(
            Roads(4, OneWay(0, 1, 1), OneWay(1, 2, 1), OneWay(2, 3, 3), OneWay(3, 0, 4)), [0, 2], new HashSet<int>());

        Assert.Equal([(2.0, 2.0), (7.0, 2.0)], graph.Stops.Links.Select(link => (link.Minutes, link.LengthKm.Value)));
        Assert.Equal(["0 1 2", "2 3 0"], graph.Stops.Links.Select(link => string.Join(' ', link.Geometry.Select(at => at.X))));
    }

    [Fact]
    public void RampsLeadToTheCoreAndIslandsHaveNoStop()
    {
        Network roads =
            Roads(8, OneWay(0, 2, 1), OneWay(2, 4, 1), TwoWay(3, 4, 1), TwoWay(4, 5, 1), TwoWay(6, 7, 1), TwoWay(1, 6, 1));
        var graph = StopGraph.Derive(roads, [0, 1, 5], new HashSet<int> { 0, 1 });

        Assert.Equal([0, -1, 1], graph.StopOfZone);
        Assert.Equal("4", graph.Stops.Stops[0].Id);
    }

    [Fact]
    public void ManyShortStreetsAreRoundedOnce()
    {
        Network roads = Roads(101, [.. Enumerable.Range(0, 100).Select(node => TwoWay(node, node + 1, 0.4 / 60))]);
        Assert.Equal(40, StopGraph.Derive(roads, [0, 100], new HashSet<int>()).Stops.FindArc(0, 1).Value.Seconds);
    }

    [Fact]
    public void StopsAreConnectedByTheShortestRoadTimes()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            Network roads =
                Roads(30, [.. Enumerable.Range(0, 80).Select(_ => OneWay(random.Next(30), random.Next(30), random.Next(5)))]);
            Network stops = StopGraph.Derive(roads, [.. Enumerable.Range(0, 10)], new HashSet<int>()).Stops;
            ShortestPaths byRoad = new(roads), byStops = new(stops);
            for (int stop = 0; stop < stops.StopCount; stop++)
            {
                byRoad.Run(roads.IndexOf(stops.Stops[stop].Id));
                byStops.Run(stop);
                Assert.All(Enumerable.Range(0, stops.StopCount), other => Assert.True(byStops.Reaches(other)));
                Assert.All(stops.ArcsFrom(stop).ToArray(),
                    arc => Assert.Equal(byRoad.SecondsTo(roads.IndexOf(stops.Stops[arc.To].Id)), arc.Seconds));
            }
        }
    }

    private static Link TwoWay(int from, int to, double minutes) => new(from, to, minutes) { LengthKm = 1 };

    private static Link OneWay(int from, int to, double minutes) => TwoWay(from, to, minutes) with { IsDirected = true };

    private static Network Roads(int nodes, params Link[] links) =>
        new(Enumerable.Range(0, nodes).Select(node => new Stop($"{node}") { Position = new Coordinate(node, 0) }), links,
            CoordinateKind.Planar);
}
