using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>The stops of a road network's zones, linked where their regions meet.</summary>
/// <param name="Stops">The stop graph. A stop is a road node, under that node's id.</param>
/// <param name="StopOfZone">Each zone's stop, or -1 where it is cut off.</param>
/// <param name="Streets">The roads, with each centroid on one dead-end connector, so that no path cuts through a zone.</param>
internal sealed record StopGraph(Network Stops, int[] StopOfZone, Network Streets)
{
    /// <summary>Derives stops for the zones at some nodes. Centroids are the nodes that traffic may not pass through.</summary>
    public static StopGraph Derive(Network roads, IReadOnlyList<int> zoneNodes, IReadOnlySet<int> centroids)
    {
        bool[] isCore = RoadCore.Of(roads, centroids);
        var access = new ZoneAccess(roads, isCore, centroids);
        Link?[] waysIn =
            [.. zoneNodes.Select(node => node < 0 ? null : isCore[node] ? new Link(node, node, 0) : access.WayIn(node))];
        int[] stopNodes = [.. waysIn.OfType<Link>().Select(way => way.To).Distinct()];
        Dictionary<int, int> stopAt = stopNodes.Index().ToDictionary(stop => stop.Item, stop => stop.Index);

        IEnumerable<Link> streets = roads.Links.Where(link => !centroids.Contains(link.From) && !centroids.Contains(link.To));
        IEnumerable<Link> spurs = waysIn.OfType<Link>().Where(way => centroids.Contains(way.From))
            .Select(way => way with { IsDirected = false });
        return new StopGraph(
            new Network(
                stopNodes.Select(node => roads.Stops[node]), LinkStops(roads, isCore, stopNodes, stopAt), roads.Coordinates),
            [.. waysIn.Select(way => way is null ? -1 : stopAt[way.To])],
            centroids.Count == 0 ? roads : new Network(roads.Stops, streets.Concat(spurs), roads.Coordinates));
    }

    private static IEnumerable<Link> LinkStops(Network roads, bool[] isCore, int[] stopNodes, Dictionary<int, int> stopAt)
    {
        var search = new RoadSearch(roads);
        HashSet<int>[] neighbours = Neighbours(roads, search, isCore, stopNodes);
        var ways = new SortedDictionary<(int From, int To), Link>();
        for (int stop = 0; stop < stopNodes.Length; stop++)
        {
            IEnumerable<int> ends = search.From([stopNodes[stop]], node => isCore[node]).Where(neighbours[stop].Contains);
            foreach (int end in ends.Take(neighbours[stop].Count))
                ways[(stop, stopAt[end])] = search.WayTo(end) with { From = stop, To = stopAt[end] };
        }

        return ways.Values.Where(way => way.From < way.To).SelectMany(way => BothWays(way, ways[(way.To, way.From)]));
    }

    /// <summary>For each stop, the nodes of the stops whose regions a road joins to its own.</summary>
    private static HashSet<int>[] Neighbours(Network roads, RoadSearch search, bool[] isCore, int[] stopNodes)
    {
        HashSet<int>[] neighbours = [.. stopNodes.Select(_ => new HashSet<int>())];
        HashSet<int> reached = [.. search.From(stopNodes, node => isCore[node])];
        foreach (Link road in roads.Links.Where(road => reached.Contains(road.From) && reached.Contains(road.To)))
        {
            (int one, int other) = (search.SourceOf(road.From), search.SourceOf(road.To));
            if (one == other)
                continue;
            neighbours[one].Add(stopNodes[other]);
            neighbours[other].Add(stopNodes[one]);
        }

        return neighbours;
    }

    /// <summary>One link for both directions where they agree, once rounded.</summary>
    private static Link[] BothWays(Link there, Link back) =>
        Units.Seconds(there.Minutes) == Units.Seconds(back.Minutes)
        && Units.Metres(there.LengthKm ?? 0) == Units.Metres(back.LengthKm ?? 0)
        && there.Geometry.SequenceEqual(back.Geometry.Reverse())
            ? [there with { IsDirected = false }]
            : [there, back];
}
