using HpcTransit.Geometry;
using NetTopologySuite.Triangulate;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Examples;

/// <summary>Gives each site the land that is nearest to it, within walking distance and on its own bank.</summary>
internal static class CityBlocks
{
    private const double WalkMetres = 700;
    private const double RiverStepMetres = 100;

    /// <summary>One polygon for each site, in order.</summary>
    public static Nts.Geometry[] Around(Landscape land, PlanePoint[] sites)
    {
        var reach = new Nts.Envelope(sites.Select(site => new Nts.Coordinate(site.X, site.Y)));
        reach.ExpandBy(2 * WalkMetres);
        var voronoi = new VoronoiDiagramBuilder { ClipEnvelope = reach };
        voronoi.SetSites([.. sites.Select(site => new Nts.Coordinate(site.X, site.Y))]);
        Dictionary<Nts.Coordinate, Nts.Geometry> cells = voronoi.GetSubdivision().GetVoronoiCellPolygons(ZoneShapes.Factory)
            .ToDictionary(cell => (Nts.Coordinate)cell.UserData, cell => (Nts.Geometry)cell);
        return Array.ConvertAll(sites, site => Trimmed(cells[new Nts.Coordinate(site.X, site.Y)], site, land));
    }

    private static Nts.Geometry Trimmed(Nts.Geometry cell, PlanePoint site, Landscape land)
    {
        Nts.Point centre = ZoneShapes.Factory.CreatePoint(new Nts.Coordinate(site.X, site.Y));
        if (cell.Coordinates.Any(corner => corner.Distance(centre.Coordinate) > WalkMetres))
            cell = cell.Intersection(centre.Buffer(WalkMetres, quadrantSegments: 3));
        return Math.Abs(land.NorthOfRiver(site)) > 2 * WalkMetres ? cell : cell.Intersection(Bank(site, land));
    }

    /// <summary>The site's side of the river, for as far as its zone can reach.</summary>
    private static Nts.Polygon Bank(PlanePoint site, Landscape land)
    {
        int side = Math.Sign(land.NorthOfRiver(site)), steps = (int)(WalkMetres / RiverStepMetres) + 1;
        Nts.Coordinate[] shore = [.. Enumerable.Range((int)Math.Round(site.X / RiverStepMetres) - steps, (2 * steps) + 1)
            .Select(step => new Nts.Coordinate(
                step * RiverStepMetres, land.RiverAt(step * RiverStepMetres) + (side * Landscape.BankMetres)))];
        double inland = site.Y + (side * 4 * WalkMetres);
        return ZoneShapes.Factory.CreatePolygon([.. shore, new(shore[^1].X, inland), new(shore[0].X, inland), shore[0]]);
    }
}
