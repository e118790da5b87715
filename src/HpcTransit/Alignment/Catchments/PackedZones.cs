using HpcTransit.Checking;
using HpcTransit.Geometry;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Model;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Alignment.Catchments;

/// <summary>A city's zones in metres, with a spatial index, and as the catchment kernels take them.</summary>
internal sealed class PackedZones
{
    private readonly STRtree<int> _index = new();
    private readonly PlanePoint _centre;
    private readonly double _weightUnit;

    public PackedZones(ZoneSystem zones, AlignmentRules rules)
    {
        (System, Rings) = (zones, rules.Rings);
        Projection = LocalProjection.Around(zones.Coordinates, zones.Zones);
        Shapes = [.. zones.Zones.Select(zone => ZoneShapes.InMetres(zone, Projection))];
        Areas = Array.ConvertAll(Shapes, shape => shape.Area);
        var extent = new Nts.Envelope();
        foreach ((int zone, Nts.MultiPolygon shape) in Shapes.Index().Where(zone => Areas[zone.Index] > 0))
        {
            _index.Insert(shape.EnvelopeInternal, zone);
            extent.ExpandToInclude(shape.EnvelopeInternal);
        }

        Require.That(!extent.IsNull, "No zone has any area.");
        _index.Build();
        _centre = new PlanePoint(extent.Centre.X, extent.Centre.Y);

        double[] steps = [.. Rings.Metres.Select((_, ring) => Rings.WeightOf(ring) - Rings.WeightOf(ring + 1))];
        _weightUnit = steps.Sum(Math.Abs) / CatchmentInstance.WeightLimit;
        Instance = new CatchmentInstance(
            new ZoneOutlines(Unserved(rules.Existing).Select(RingsOf)),
            [.. Rings.Metres.Zip(steps, (radius, step) =>
                new WeightedDisc((float)(radius / Rings.ReachMetres), (float)(step / _weightUnit)))],
            Rings.Metric == WalkMetric.Manhattan);
    }

    public ZoneSystem System { get; }

    public CatchmentRings Rings { get; }

    public LocalProjection Projection { get; }

    /// <summary>The whole zones. <see cref="Instance"/> holds them less what existing stations serve.</summary>
    public Nts.MultiPolygon[] Shapes { get; }

    public double[] Areas { get; }

    public CatchmentInstance Instance { get; }

    public (float X, float Y) ToKernel(PlanePoint point) =>
        ((float)((point.X - _centre.X) / Rings.ReachMetres), (float)((point.Y - _centre.Y) / Rings.ReachMetres));

    /// <summary>A kernel's score as weighted square metres.</summary>
    public double ToSquareMetres(int score) => score * _weightUnit * Rings.ReachMetres * Rings.ReachMetres;

    /// <summary>The zones whose bounding box a station's catchment may meet, by rising index.</summary>
    public IEnumerable<CatchmentPair> PairsAt(PlanePoint station)
    {
        (float x, float y) = ToKernel(station);
        return Near(station).Select(zone => new CatchmentPair(x, y, zone));
    }

    private IEnumerable<int> Near(PlanePoint station)
    {
        double reach = Rings.ReachMetres;
        return _index.Query(new Nts.Envelope(station.X - reach, station.X + reach, station.Y - reach, station.Y + reach)).Order();
    }

    private Nts.Geometry[] Unserved(IEnumerable<Station> existing)
    {
        Nts.Geometry[] shapes = [.. Shapes];
        int segmentsAQuarter = Rings.Metric == WalkMetric.Manhattan ? 1 : 32;
        foreach (PlanePoint station in existing.Select(station => Projection.ToMetres(station.Position)))
        {
            Nts.Geometry served = ZoneShapes.Factory.CreatePoint(new Nts.Coordinate(station.X, station.Y))
                .Buffer(Rings.ReachMetres, segmentsAQuarter);
            foreach (int zone in Near(station))
                shapes[zone] = (shapes[zone].IsValid ? shapes[zone] : GeometryFixer.Fix(shapes[zone])).Difference(served);
        }

        return shapes;
    }

    private IEnumerable<(float X, float Y)[]> RingsOf(Nts.Geometry shape) => PolygonExtracter.GetPolygons(shape).Cast<Nts.Polygon>()
        .Where(polygon => !polygon.IsEmpty)
        .SelectMany(polygon =>
            polygon.Holes.Select(hole => Pack(hole, anticlockwise: false)).Prepend(Pack(polygon.Shell, anticlockwise: true)));

    private (float X, float Y)[] Pack(Nts.LinearRing ring, bool anticlockwise)
    {
        (float, float)[] points = Array.ConvertAll(ring.Coordinates, at => ToKernel(new PlanePoint(at.X, at.Y)));
        if (ring.IsCCW != anticlockwise)
            Array.Reverse(points);
        return points;
    }
}
