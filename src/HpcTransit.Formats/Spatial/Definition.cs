using HpcTransit.Model;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace HpcTransit.Formats.Spatial;

/// <summary>A coordinate system, however it was written down.</summary>
/// <param name="Radius">The ellipsoid's equatorial radius in metres.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
/// <param name="Shift">Up to seven terms of the Helmert shift to WGS 84.</param>
internal sealed record Definition(double Radius, double InverseFlattening, IReadOnlyList<double> Shift)
{
    private static readonly CoordinateSystemFactory Factory = new();
    private static readonly AxisInfo East = new("East", AxisOrientationEnum.East), North = new("North", AxisOrientationEnum.North);

    /// <summary>ProjNET's name for the projection; null for longitude and latitude.</summary>
    public string? Method { get; init; }

    /// <summary>The projection's parameters under their WKT names, in degrees and in the system's own unit.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    public double MetresPerUnit { get; init; } = 1;

    public CoordinateFrame ToFrame()
    {
        // With no known shift, degrees pass unchanged: through space, those of Web Mercator's sphere would move by 20 km.
        bool isShifted = Shift.Any(term => term != 0);
        if (!isShifted && Method is null)
            return CoordinateFrame.LonLat;
        GeographicCoordinateSystem own = Geographic(isShifted);
        MathTransform transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(
            Method is null ? own : Projected(own, Method), isShifted ? GeographicCoordinateSystem.WGS84 : own).MathTransform;
        return new CoordinateFrame(CoordinateKind.Geographic, place =>
        {
            try
            {
                (double longitude, double latitude) = transform.Transform(place.X, place.Y);
                return new Coordinate(longitude, latitude);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // ProjNET has no one type for a place that is off its projection.
                return new Coordinate(double.NaN, double.NaN);
            }
        });
    }

    private GeographicCoordinateSystem Geographic(bool isShifted)
    {
        Ellipsoid shape = InverseFlattening == 0
            ? Factory.CreateEllipsoid("sphere", Radius, Radius, LinearUnit.Metre)
            : Factory.CreateFlattenedSphere("ellipsoid", Radius, InverseFlattening, LinearUnit.Metre);
        Wgs84ConversionInfo? shift = isShifted ? new(Term(0), Term(1), Term(2), Term(3), Term(4), Term(5), Term(6)) : null;
        HorizontalDatum datum = Factory.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, shape, shift);
        return Factory.CreateGeographicCoordinateSystem("own", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, East, North);

        double Term(int index) => Shift.ElementAtOrDefault(index);
    }

    private ProjectedCoordinateSystem Projected(GeographicCoordinateSystem geographic, string method)
    {
        var values = new Dictionary<string, double>(Parameters);
        values.TryAdd("latitude_of_origin", values.GetValueOrDefault("latitude_of_center"));
        values.TryAdd("latitude_of_center", values["latitude_of_origin"]);
        values.TryAdd("longitude_of_center", values.GetValueOrDefault("central_meridian"));
        values.TryAdd("scale_factor", 1);
        if (values.TryGetValue("azimuth", out double azimuth))
            values.TryAdd("rectified_grid_angle", azimuth);
        double metres = MetresPerUnit;
        if (method.StartsWith("lambert_conformal", StringComparison.Ordinal))
        {
            // ProjNET's cone has two parallels and no scale factor; a longer unit has the same effect as that.
            values.TryAdd("standard_parallel_1", values["latitude_of_origin"]);
            values.TryAdd("standard_parallel_2", values["standard_parallel_1"]);
            (metres, values["scale_factor"]) = (metres / values["scale_factor"], 1);
        }

        IProjection projection = Factory.CreateProjection(
            method, method, [.. values.Select(value => new ProjectionParameter(value.Key, value.Value))]);
        var unit = new LinearUnit(metres, "unit", "", -1, "", "", "");
        return Factory.CreateProjectedCoordinateSystem(method, geographic, projection, unit, East, North);
    }
}
