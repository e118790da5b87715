using HpcTransit.Model;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace HpcTransit.Formats.Spatial;

/// <summary>An ellipsoid, and the way from degrees on it to those of WGS 84.</summary>
/// <param name="radius">At the equator, in metres.</param>
/// <param name="inverseFlattening">0 for a sphere.</param>
/// <param name="shifts">In order of choice; none where the datum is not known.</param>
internal sealed class Datum(double radius, double inverseFlattening, DatumShift[] shifts)
{
    private const double Wgs84Radius = 6378137, NotableMetres = 10, MarginDegrees = 1;

    private readonly MathTransform?[] _transforms = new MathTransform?[shifts.Length];

    public static CoordinateSystemFactory Factory { get; } = new();

    public static AxisInfo East { get; } = new("East", AxisOrientationEnum.East);

    public static AxisInfo North { get; } = new("North", AxisOrientationEnum.North);

    public double EccentricitySquared => inverseFlattening == 0 ? 0 : (2 - (1 / inverseFlattening)) / inverseFlattening;

    /// <summary>Whether it is taken to be where WGS 84 is. A sphere's degrees are meant as those of WGS 84.</summary>
    private bool IsModern => radius == Wgs84Radius || inverseFlattening == 0;

    public Coordinate ToWgs84(Coordinate place)
    {
        // With no shift, degrees pass unchanged: through space, those of Web Mercator's sphere would move by 20 km.
        if (ShiftAt(place) is not { } shift || shift.Terms.All(term => term == 0) || !CoordinateFrame.IsLonLat(place))
            return place;
        MathTransform transform = _transforms[Array.IndexOf(shifts, shift)] ??= new CoordinateTransformationFactory()
            .CreateFromCoordinateSystems(Geographic(shift), GeographicCoordinateSystem.WGS84).MathTransform;
        (double longitude, double latitude) = transform.Transform(place.X, place.Y);
        return new Coordinate(longitude, latitude);
    }

    /// <summary>Why places around this one may be notably off, and how far; null if they will not be.</summary>
    public string? DoubtAt(Coordinate place) => ShiftAt(place) switch
    {
        null when !IsModern => "has a datum whose shift to WGS 84 is not known, so places may lie several hundred metres off",
        { } shift when !IsModern && shift.DegreesFrom(place) > MarginDegrees =>
            "has a datum whose shift to WGS 84 is known only for another region, so places may lie several hundred metres off",
        { AccuracyMetres: > NotableMetres and var metres } => $"has a datum whose shift to WGS 84 is good only to {metres:0} m here",
        _ => null,
    };

    public GeographicCoordinateSystem Geographic(DatumShift? shift = null)
    {
        Ellipsoid shape = inverseFlattening == 0
            ? Factory.CreateEllipsoid("sphere", radius, radius, LinearUnit.Metre)
            : Factory.CreateFlattenedSphere("ellipsoid", radius, inverseFlattening, LinearUnit.Metre);
        Wgs84ConversionInfo? terms = shift is null ? null : new(Term(0), Term(1), Term(2), Term(3), Term(4), Term(5), Term(6));
        HorizontalDatum datum = Factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, shape, terms);
        return Factory.CreateGeographicCoordinateSystem("own", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, East, North);

        double Term(int index) => shift.Terms.ElementAtOrDefault(index);
    }

    // The first whose region holds the place, as PROJ chooses; else the nearest.
    private DatumShift? ShiftAt(Coordinate place) => shifts.MinBy(shift => shift.DegreesFrom(place));
}
