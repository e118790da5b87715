using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Formats.Gmns;

/// <summary>Finds each zone's node. GMNS leaves that to its users, who have several habits.</summary>
internal sealed class GmnsZones(List<GmnsNode> nodes, Network roads, CoordinateFrame? frame, ReadContext context)
{
    /// <summary>The zones of <c>node.csv</c> and then those of <c>zone.csv</c>, each with its node, or -1.</summary>
    public OrderedDictionary<string, int> Place(List<GmnsZone> listed, InputFile nodeFile)
    {
        OrderedDictionary<string, int> zones = new(nodes.Index().Where(node => node.Item.Zone is not null)
            .GroupBy(node => node.Item.Zone!, node => node.Index)
            .Select(zone => KeyValuePair.Create(zone.Key, Among([.. zone], zone.Key))));
        var known = new IdIndex([.. zones.Keys], context.Quiet());
        GmnsZone[] further = [.. listed.Where(zone => !known.Knows(zone.Id)).DistinctBy(zone => zone.Id)];
        if (zones.Count + further.Length > Limits.Stops)
            throw nodeFile.Error(null, $"the network has {zones.Count + further.Length:N0} zones; the limit is {Limits.Stops:N0}.");
        var nearest = new Lazy<Func<Coordinate, int>>(NearestNode);
        foreach (GmnsZone zone in further)
        {
            int namesake = roads.IndexOf(zone.Id);
            zones[zone.Id] = zone switch
            {
                { Nodes.Length: > 0 } => Among(zone.Nodes, zone.Id),
                _ when namesake >= 0 && nodes[namesake].IsCentroid => namesake,
                { Centre: { } centre } when frame is not null => nearest.Value(frame.Convert(centre)),
                _ => context.MayGuess(ReadGuess.NodeTrips) && namesake >= 0 ? Namesake(namesake, nodeFile) : -1,
            };
        }

        return zones;
    }

    /// <summary>Where there are no zones, or they are numbered as their nodes are, trips may name other nodes too.</summary>
    public RoadTrips ReadTrips(OrderedDictionary<string, int> zones, InputFile file)
    {
        bool areNumberedAlike = zones.Count(zone => zone.Value >= 0 && nodes[zone.Value].Stop.Id == zone.Key) * 2 > zones.Count;
        if (!context.MayGuess(ReadGuess.NodeTrips) || (zones.Count > 0 && !areNumberedAlike))
            return RoadTrips.Between(zones, file, context);
        return (zones.Count > 0 ? RoadTrips.OnlyBetween(zones, file, context) : null) ?? RoadTrips.WithNodes(zones, roads, file, context);
    }

    private int Namesake(int node, InputFile nodeFile)
    {
        context.WarnOfGuess(ReadGuess.NodeTrips, $"{nodeFile.Path}: zones that have no node and no place get the node of their own id");
        return node;
    }

    /// <summary>Of the nodes in a zone: its centroid, else the one with its id, else the one nearest their middle.</summary>
    private int Among(int[] members, string zone)
    {
        Coordinate[] places = [.. members.Select(node => nodes[node].Stop.Position ?? default)];
        (double x, double y) = (places.Average(at => at.X), places.Average(at => at.Y));
        return members.Zip(places)
            .MinBy(member => (!nodes[member.First].IsCentroid, nodes[member.First].Stop.Id != zone,
                double.Hypot(member.Second.X - x, member.Second.Y - y)))
            .First;
    }

    /// <summary>Finds the node nearest a place, among those that a bus can both reach and leave; -1 if none has a position.</summary>
    private Func<Coordinate, int> NearestNode()
    {
        bool[] isCore = RoadCore.Of(roads, new HashSet<int>());
        var projection = LocalProjection.Around(roads);
        (int Node, PlanePoint At)[] core = [.. roads.Stops.Index().Where(node => isCore[node.Index] && node.Item.Position is not null)
            .Select(node => (node.Index, projection.ToMetres(node.Item.Position!.Value)))];
        return place => core.Length > 0 && projection.ToMetres(place) is var centre
            ? core.MinBy(node => node.At.SquaredDistanceTo(centre)).Node
            : -1;
    }
}
