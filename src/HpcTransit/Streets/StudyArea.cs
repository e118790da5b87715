using HpcTransit.Geometry;
using HpcTransit.Model;
using NetTopologySuite.Index.Strtree;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Streets;

/// <summary>The ground whose riders are known: that near a zone with people, jobs or trips.</summary>
internal sealed class StudyArea
{
    public const double ReachMetres = 500;
    private readonly LocalProjection _projection;
    private readonly STRtree<Nts.Geometry> _zones = new();
    private readonly Dictionary<Coordinate, bool> _settled = [];

    public StudyArea(ZoneSystem zones)
    {
        _projection = LocalProjection.AroundMost(zones.Coordinates, [.. zones.Zones.Select(zone => zone.Centre!.Value)]);
        long[] trips = zones.Demand.MilliTripsInAndOut();
        foreach (Zone zone in zones.Zones.Where((zone, index) => zone.Population > 0 || zone.Jobs > 0 || trips[index] > 0))
        {
            Nts.Geometry shape = zone.Parts.Count > 0 ? ZoneShapes.InMetres(zone, _projection) : PointAt(zone.Centre!.Value);
            _zones.Insert(shape.EnvelopeInternal, shape);
        }
    }

    public bool Holds(Coordinate place)
    {
        if (!_settled.TryGetValue(place, out bool isInside))
            _settled[place] = isInside = IsWithin(place, ReachMetres);
        return isInside;
    }

    public bool IsWithin(Coordinate place, double metres)
    {
        Nts.Point point = PointAt(place);
        var around = new Nts.Envelope(point.Coordinate);
        around.ExpandBy(metres);
        return _zones.Query(around).Any(zone => zone.IsWithinDistance(point, metres));
    }

    private Nts.Point PointAt(Coordinate place)
    {
        PlanePoint point = _projection.ToMetres(place);
        return ZoneShapes.Factory.CreatePoint(new Nts.Coordinate(point.X, point.Y));
    }
}
