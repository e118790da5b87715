using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>Where a place joins the streets: so far <c>Along</c> a stretch, from 0 to 1, and so many <c>Metres</c> away.</summary>
internal readonly record struct Foothold(int Stretch, double Along, double Metres);

/// <summary>Joins places to the nearest point of a street.</summary>
internal sealed class Footholds
{
    // A place with no street this near is not covered. A stop stands at the kerb, so its own street is missing if none is close.
    private const double ZoneReachMetres = 300, StopReachMetres = 150;

    // Paths that meet no others are mostly faults of the map, or were cut off by its edge.
    private const double IslandMetres = 5000, IslandShareOfAll = 0.1;

    private readonly PlaceIndex _places;
    private readonly Footpaths _paths;
    private readonly PlanePoint[] _nodes;
    private readonly List<int> _near = [];

    private Footholds(PlaceIndex places, Footpaths paths) =>
        (_places, _paths, _nodes) = (places, paths, [.. paths.Nodes.Select(places.Projection.ToMetres)]);

    /// <summary>Each place's foothold, or null where the streets do not cover it. The first places are zones, the rest stops.</summary>
    public static Foothold?[] Of(PlaceIndex places, int zoneCount, Footpaths paths) => new Footholds(places, paths).Find(zoneCount);

    private Foothold?[] Find(int zoneCount)
    {
        List<PathStretch>?[] motorways = MotorwaysNearEachPlace();
        bool[] isOnIsland = Islands();
        var nearest = new Foothold?[_places.Points.Length];
        var nearestOnOwnSide = new Foothold?[nearest.Length];
        foreach ((int index, PathStretch stretch) in _paths.Stretches.Index())
        {
            if (stretch.IsEnclosed || isOnIsland[stretch.From])
                continue;
            _places.Grid.Find(_nodes[stretch.From], _nodes[stretch.To], ZoneReachMetres, _near);
            foreach (int place in _near)
            {
                PlanePoint point = _places.Points[place];
                (double along, PlanePoint foot) = point.NearestBetween(_nodes[stretch.From], _nodes[stretch.To]);
                var foothold = new Foothold(index, along, point.DistanceTo(foot));
                if (foothold.Metres > (place < zoneCount ? ZoneReachMetres : StopReachMetres))
                    continue;
                if (IsNearer(foothold, nearest[place]))
                    nearest[place] = foothold;
                if (IsNearer(foothold, nearestOnOwnSide[place]) && !CrossesAny(point, foot, motorways[place]))
                    nearestOnOwnSide[place] = foothold;
            }
        }

        // A stop between the carriageways has no side of its own.
        return [.. _places.Places.Select((place, index) =>
            _paths.Covered?.Contains(place) == false ? null : nearestOnOwnSide[index] ?? nearest[index])];
    }

    private static bool IsNearer(Foothold foothold, Foothold? best) => best is null || foothold.Metres < best.Value.Metres;

    private List<PathStretch>?[] MotorwaysNearEachPlace()
    {
        var motorways = new List<PathStretch>?[_places.Points.Length];
        foreach (PathStretch motorway in _paths.Motorways)
        {
            _places.Grid.Find(_nodes[motorway.From], _nodes[motorway.To], ZoneReachMetres, _near);
            foreach (int place in _near)
                (motorways[place] ??= []).Add(motorway);
        }

        return motorways;
    }

    /// <summary>Whether each node is in a part of the paths that is small, both in itself and beside all of them.</summary>
    private bool[] Islands()
    {
        var parts = new DisjointSets(_nodes.Length);
        foreach (PathStretch stretch in _paths.Stretches)
            parts.Join(stretch.From, stretch.To);
        double[] metres = new double[_nodes.Length];
        foreach (PathStretch stretch in _paths.Stretches)
            metres[parts.Find(stretch.From)] += _nodes[stretch.From].DistanceTo(_nodes[stretch.To]);
        double least = Math.Min(IslandMetres, IslandShareOfAll * metres.Sum());
        return [.. Enumerable.Range(0, _nodes.Length).Select(node => metres[parts.Find(node)] < least)];
    }

    private bool CrossesAny(PlanePoint start, PlanePoint end, List<PathStretch>? roads) =>
        roads is not null && roads.Exists(road =>
            Separates(start, end, _nodes[road.From], _nodes[road.To]) && Separates(_nodes[road.From], _nodes[road.To], start, end));

    /// <summary>Whether the line through two points has two others on different sides.</summary>
    private static bool Separates(PlanePoint from, PlanePoint to, PlanePoint one, PlanePoint other)
    {
        return IsLeft(one) != IsLeft(other);

        bool IsLeft(PlanePoint point) => (to.X - from.X) * (point.Y - from.Y) > (to.Y - from.Y) * (point.X - from.X);
    }
}
