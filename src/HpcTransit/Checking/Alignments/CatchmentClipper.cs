using HpcTransit.Geometry;
using HpcTransit.Model;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Checking;

/// <summary>The part of a zone that lies within a station's outermost ring, and the weighted share of the zone that it makes.</summary>
internal sealed record ZonePiece(int Zone, Nts.Geometry Shape, double Share);

/// <summary>Catchments by clipping polygons with NetTopologySuite. Safe on any thread.</summary>
internal sealed class CatchmentClipper
{
    private const int CircleSides = 64;
    private readonly CatchmentRings _rings;
    private readonly Lazy<(Nts.Geometry Shape, double Area)>[] _zones;
    private readonly STRtree<int> _index = new();
    private readonly PlanePoint[] _existing;

    public CatchmentClipper(IReadOnlyList<Zone> zones, LocalProjection projection, AlignmentRules rules)
    {
        _rings = rules.Rings;
        _existing = [.. rules.Existing.Select(station => projection.ToMetres(station.Position))];
        Nts.Geometry[] shapes = [.. zones.Select(zone => ZoneShapes.InMetres(zone, projection))];
        foreach ((int zone, Nts.Geometry shape) in shapes.Index())
            _index.Insert(shape.EnvelopeInternal, zone);
        _index.Build();

        // Projecting bends edges a little, so parts that only touched may now cross.
        _zones = Array.ConvertAll(shapes, shape => new Lazy<(Nts.Geometry, double)>(
            () => (shape.IsValid ? shape : GeometryFixer.Fix(shape), shape.Area)));
    }

    /// <summary>A station's whole catchment, less what existing stations serve.</summary>
    public ZonePiece[] Around(PlanePoint station)
    {
        Nts.Geometry reach = Disc(station, _rings.ReachMetres);
        foreach (PlanePoint existing in _existing.Where(existing => existing.DistanceTo(station) < 2.01 * _rings.ReachMetres))
            reach = Polygons(reach.Difference(Disc(existing, _rings.ReachMetres)));
        return Pieces(station, _index.Query(reach.EnvelopeInternal).Order().Select(zone => (zone, _zones[zone].Value.Shape)), reach);
    }

    /// <summary>What a station keeps when each place goes to its nearest station, or the first of several in one spot.</summary>
    public ZonePiece[] Nearest(ZonePiece[] whole, IReadOnlyList<PlanePoint> stations, int station)
    {
        PlanePoint here = stations[station];
        if (stations.Take(station).Contains(here))
            return [];
        Nts.Geometry? cell = null;
        foreach (PlanePoint other in stations.Where(other => other != here && other.DistanceTo(here) < 2 * _rings.ReachMetres))
            cell = cell is null ? SideOf(here, other) : Polygons(cell.Intersection(SideOf(here, other)));
        return cell is null ? whole : Pieces(here, whole.Select(piece => (piece.Zone, piece.Shape)), cell);
    }

    private static Nts.Geometry Polygons(Nts.Geometry shape) => shape is Nts.IPolygonal
        ? shape
        : ZoneShapes.Factory.CreateMultiPolygon([.. PolygonExtracter.GetPolygons(shape).Cast<Nts.Polygon>()]);

    private static Nts.Polygon PolygonAt(PlanePoint origin, IEnumerable<(double X, double Y)> offsets)
    {
        Nts.Coordinate[] corners = [.. offsets.Select(offset => new Nts.Coordinate(origin.X + offset.X, origin.Y + offset.Y))];
        return ZoneShapes.Factory.CreatePolygon([.. corners, corners[0]]);
    }

    private ZonePiece[] Pieces(PlanePoint station, IEnumerable<(int Zone, Nts.Geometry Shape)> zones, Nts.Geometry within)
    {
        Nts.Polygon[] inner = [.. _rings.Metres.SkipLast(1).Select(radius => Disc(station, radius))];
        var pieces = new List<ZonePiece>();
        foreach ((int zone, Nts.Geometry shape) in zones)
        {
            Nts.Geometry piece = Polygons(shape.Intersection(within));
            if (piece.Area == 0)
                continue;
            double[] areas = [0, .. inner.Select(disc => piece.Intersection(disc).Area), piece.Area];
            double weighted = Enumerable.Range(0, _rings.Metres.Count)
                .Sum(ring => _rings.WeightOf(ring) * (areas[ring + 1] - areas[ring]));
            pieces.Add(new ZonePiece(zone, piece, weighted / _zones[zone].Value.Area));
        }

        return [.. pieces];
    }

    // A circle is a polygon of the same area.
    private Nts.Polygon Disc(PlanePoint centre, double radius)
    {
        bool isDiamond = _rings.Metric == WalkMetric.Manhattan;
        int sides = isDiamond ? 4 : CircleSides;
        double step = 2.0 / sides, corner = isDiamond ? radius : radius * Math.Sqrt(Math.PI * step / double.SinPi(step));
        return PolygonAt(centre, Enumerable.Range(0, sides)
            .Select(at => (corner * double.CosPi(at * step), corner * double.SinPi(at * step))));
    }

    /// <summary>The places that are nearer to one station than to another, out to well past its rings.</summary>
    private Nts.Polygon SideOf(PlanePoint here, PlanePoint other)
    {
        double dx = other.X - here.X, dy = other.Y - here.Y, far = 4 * _rings.ReachMetres;
        if (_rings.Metric == WalkMetric.Euclidean)
        {
            double distance = here.DistanceTo(other), cos = dx / distance, sin = dy / distance;
            (double Along, double Across)[] box = [(distance / 2, -far), (distance / 2, far), (-far, far), (-far, -far)];
            return PolygonAt(here, box.Select(at => ((at.Along * cos) - (at.Across * sin), (at.Along * sin) + (at.Across * cos))));
        }

        // The Manhattan border runs straight, then at 45°, then straight again. On a diagonal, east-west distance settles ties.
        bool isEastWest = Math.Abs(dx) >= Math.Abs(dy);
        (double along, double across) = isEastWest ? (dx, dy) : (dy, dx);
        (double Along, double Across)[] corners =
        [
            .. new[] { -far, Math.Min(0, across), Math.Max(0, across), far }
                .Select(at => ((Math.Abs(along) + Math.Abs(at - across) - Math.Abs(at)) / 2, at)),
            (-far, far),
            (-far, -far),
        ];
        int sign = Math.Sign(along);
        return PolygonAt(here, corners.Select(at => isEastWest ? (sign * at.Along, at.Across) : (at.Across, sign * at.Along)));
    }
}
