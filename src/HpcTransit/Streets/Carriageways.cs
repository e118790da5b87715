using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>One direction of a street, between two nodes. A pace is in minutes a metre.</summary>
internal sealed record Carriageway(int From, int To, PlanePoint[] Points, RoadClass Class, double Metres, double PaceAtLimit)
{
    public Heading Entering { get; } = Heading.Of(Points[0], Points[1]);

    public Heading Leaving { get; } = Heading.Of(Points[^2], Points[^1]);
}

/// <summary>A place on a carriageway, so many metres from its start.</summary>
internal readonly record struct StreetSpot(int Way, double Along);

/// <summary>The streets for buses on the plane, with each direction on its own.</summary>
internal sealed class Carriageways
{
    private readonly int[] _firstFrom;

    public Carriageways(Network streets, LocalProjection projection)
    {
        PlanePoint?[] nodes = [.. streets.Stops.Select(node => node.Position is { } at ? projection.ToMetres(at) : (PlanePoint?)null)];
        List<Carriageway> all = new(2 * streets.Links.Count);
        _firstFrom = new int[nodes.Length + 1];
        for (int node = 0; node < nodes.Length; node++)
        {
            foreach (Arc arc in streets.ArcsFrom(node))
            {
                if (nodes[node] is not { } start || nodes[arc.To] is not { } end)
                    continue;
                Link street = streets.Links[arc.Link];
                PlanePoint[] points = street.Geometry.Count > 2 ? [.. street.Geometry.Select(projection.ToMetres)] : [start, end];
                if (street.From != node)
                    Array.Reverse(points);
                (points[0], points[^1]) = (start, end);
                double metres = Polylines.Metres(points);
                all.Add(new Carriageway(node, arc.To, points, StreetMap.ClassOf(street), metres, metres > 0 ? street.Minutes / metres : 0));
            }

            _firstFrom[node + 1] = all.Count;
        }

        All = [.. all];
    }

    public Carriageway[] All { get; }

    /// <summary>The range of those that leave a node.</summary>
    public (int First, int End) From(int node) => (_firstFrom[node], _firstFrom[node + 1]);

    /// <summary>The same place, facing the other way; null on a one-way street.</summary>
    public StreetSpot? Opposite(StreetSpot spot)
    {
        Carriageway own = All[spot.Way];
        for ((int way, int end) = From(own.To); way < end; way++)
        {
            if (All[way].To == own.From && All[way].Points.Length == own.Points.Length)
                return new StreetSpot(way, Math.Max(0, All[way].Metres - spot.Along));
        }

        return null;
    }
}
