using HpcTransit.Formats.Zones;
using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Formats.Roads;

/// <summary>A road network with zones, whatever format it came in.</summary>
/// <param name="Path">How messages name it.</param>
/// <param name="Roads">The measured network.</param>
/// <param name="ZoneIds">The ids that the trips run between.</param>
/// <param name="ZoneNodes">Each zone's node, or -1 where it has none.</param>
/// <param name="Centroids">The nodes that traffic may not pass through.</param>
internal sealed record RoadCity(
    string Path, Network Roads, IReadOnlyList<string> ZoneIds, IReadOnlyList<int> ZoneNodes, IReadOnlySet<int> Centroids)
{
    /// <summary>Derives the stops, and moves the zones' trips, people and jobs to them.</summary>
    public Scenario ToScenario(Demand zoneTrips, ZoneMap? map, ReadContext context)
    {
        var graph = StopGraph.Derive(Roads, ZoneNodes, Centroids);
        if (graph.Stops.StopCount < 2)
            throw new InputException(
                Path, null, "no two zones are joined by roads in both directions, so no line can run there and back.");
        Dictionary<string, Zone> areas = map?.Zones.ToDictionary(zone => zone.Id) ?? [];
        ILookup<int, string> zonesAt = ZoneIds.Index().ToLookup(zone => graph.StopOfZone[zone.Index], zone => zone.Item);
        Stop[] stops = [.. graph.Stops.Stops.Select((stop, index) => Serving(stop, [.. zonesAt[index]], areas))];
        Network streets = graph.Streets;
        if (map is not null)
        {
            IEnumerable<Stop> nodes =
                streets.Stops.Select(node => graph.Stops.IndexOf(node.Id) is >= 0 and var stop ? stops[stop] : node);
            streets = new Network(nodes, streets.Links, streets.Coordinates);
        }

        Demand demand = ZoneTrips.ToStops(zoneTrips, ZoneIds, graph.StopOfZone, stops.Length, context);
        return new Scenario(new Network(stops, graph.Stops.Links, Roads.Coordinates), demand)
        {
            Streets = streets,
            Zones = map is null ? null : WithTrips(map, zoneTrips, context),
        };
    }

    private static Stop Serving(Stop node, string[] zones, Dictionary<string, Zone> areas) => node with
    {
        Name = node.Name ?? (zones is [var only] && only == node.Id ? null : $"Zone {string.Join(", ", zones)}"),
        Figures = ZoneNeighbours.FiguresOf([.. zones.Select(areas.GetValueOrDefault).OfType<Zone>()]).SetItems(node.Figures),
    };

    private ZoneSystem WithTrips(ZoneMap map, Demand zoneTrips, ReadContext context)
    {
        Dictionary<string, int> indexOf = map.Zones.Index().ToDictionary(zone => zone.Item.Id, zone => zone.Index);
        return ZoneTrips.OnMap(map, zoneTrips, [.. ZoneIds.Select(id => indexOf.GetValueOrDefault(id, -1))], context);
    }
}
