using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Solving;
using NetTopologySuite.Triangulate;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Examples;

/// <summary>A street between two sites, with its length as the crow flies.</summary>
internal readonly record struct Street(int From, int To, double Metres, bool IsBridge);

/// <summary>Lays streets along some edges of the sites' Delaunay triangulation, so that none crosses another.</summary>
internal static class StreetPlan
{
    private const double LongestMetres = 1400;

    /// <summary>Streets that connect all sites, and cross the river at a few places only.</summary>
    public static Street[] Lay(Landscape land, PlanePoint[] sites, SeededRandom random)
    {
        Street[] candidates = [.. Triangulate(land, sites).OrderBy(street => (street.IsBridge, street.Metres))];
        ILookup<int,
            int> neighbours = candidates.SelectMany(street => ((int, int)[])[(street.From, street.To), (street.To, street.From)])
            .ToLookup(ends => ends.Item1, ends => ends.Item2);
        HashSet<Street> laid = [.. Bridges(land, sites, candidates)];
        var joined = new DisjointSets(sites.Length);
        foreach (Street bridge in laid)
            joined.Join(bridge.From, bridge.To);
        foreach (Street street in candidates)
        {
            // A street is worth building where the way round by a third site is much longer.
            double wayRound = neighbours[street.From].Intersect(neighbours[street.To])
                .Select(via => sites[via].DistanceTo(sites[street.From]) + sites[via].DistanceTo(sites[street.To]))
                .DefaultIfEmpty(double.MaxValue).Min();
            bool isWorthIt = street is { IsBridge: false, Metres: < LongestMetres }
                && wayRound > street.Metres * random.Between(1.5, 1.95);
            if (joined.Join(street.From, street.To) || isWorthIt)
                laid.Add(street);
        }

        return [.. laid.OrderBy(street => (street.From, street.To))];
    }

    private static IEnumerable<Street> Triangulate(Landscape land, PlanePoint[] sites)
    {
        Dictionary<PlanePoint, int> indexOf = sites.Index().ToDictionary(site => site.Item, site => site.Index);
        var triangulation = new DelaunayTriangulationBuilder();
        triangulation.SetSites([.. sites.Select(site => new Nts.Coordinate(site.X, site.Y))]);
        foreach (Nts.Geometry edge in triangulation.GetEdges(ZoneShapes.Factory).Geometries)
        {
            int[] ends = [.. edge.Coordinates.Select(at => indexOf[new PlanePoint(at.X, at.Y)]).Order()];
            yield return new Street(ends[0], ends[1], edge.Length, !land.AreOnOneBank(sites[ends[0]], sites[ends[1]]));
        }
    }

    /// <summary>Short crossings, evenly spaced along the river.</summary>
    private static IEnumerable<Street> Bridges(Landscape land, PlanePoint[] sites, Street[] candidates)
    {
        Street[] crossings = Array.FindAll(candidates, street => street.IsBridge);
        int count = crossings.Length == 0 ? 0 : 2 + (int)(Math.Sqrt(sites.Length) / 10);
        return Enumerable.Range(0, count)
            .Select(index => land.Radius * 1.7 * (((index + 0.5) / count) - 0.5))
            .Select(x =>
                crossings.MinBy(street => Math.Abs(((sites[street.From].X + sites[street.To].X) / 2) - x) + (2 * street.Metres)));
    }
}
