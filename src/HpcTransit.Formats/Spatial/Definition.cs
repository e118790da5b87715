using HpcTransit.Model;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace HpcTransit.Formats.Spatial;

/// <summary>A coordinate system, however it was written down.</summary>
internal sealed record Definition(Datum Datum)
{
    // ProjNET's names for the oblique Mercator with its false origin at the centre, and at the equator. WKT has them the other way round.
    public const string ObliqueFromCentre = "hotine_oblique_mercator", ObliqueFromEquator = "oblique_mercator";

    public const string TransverseMercator = "transverse_mercator", Conic = "lambert_conformal_conic", Mercator = "mercator_1sp";
    public const string Albers = "albers", Azimuthal = "lambert_azimuthal_equal_area", Stereographic = "oblique_stereographic";
    public const string Cassini = "cassini_soldner", Polyconic = "polyconic", Krovak = "krovak";

    /// <summary>ProjNET's name for the projection; null for longitude and latitude.</summary>
    public string? Method { get; init; }

    /// <summary>The projection's parameters under their WKT names, in degrees and in the system's own unit.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; init; } = new Dictionary<string, double>();

    public double MetresPerUnit { get; init; } = 1;

    /// <summary>The meridian that a projection's longitudes count from, in degrees east of Greenwich.</summary>
    public double PrimeMeridian { get; init; }

    public CoordinateFrame ToFrame()
    {
        Func<Coordinate, Coordinate> toDegrees = Method is null ? place => place : Inverse(Method);
        return new CoordinateFrame(CoordinateKind.Geographic, place => Datum.ToWgs84(toDegrees(place)))
        {
            DoubtAt = place => Datum.DoubtAt(toDegrees(place)),
        };
    }

    // The grid is written as southings and westings or as their negatives, in either order, and WKT often does not say which.
    // All over its two countries, the southing is the greater.
    private static Coordinate KrovakEastNorth(Coordinate place) =>
        new(-Math.Min(Math.Abs(place.X), Math.Abs(place.Y)), -Math.Max(Math.Abs(place.X), Math.Abs(place.Y)));

    private Func<Coordinate, Coordinate> Inverse(string method)
    {
        Dictionary<string, double> values = Completed(method, out double metresPerUnit);
        IProjection projection = Datum.Factory.CreateProjection(
            method, method, [.. values.Select(value => new ProjectionParameter(value.Key, value.Value))]);
        GeographicCoordinateSystem own = Datum.Geographic();
        ProjectedCoordinateSystem projected = Datum.Factory.CreateProjectedCoordinateSystem(
            method, own, projection, new LinearUnit(metresPerUnit, "unit", "", -1, "", "", ""), Datum.East, Datum.North);
        MathTransform transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(projected, own).MathTransform;
        double centre = values["longitude_of_center"];
        return place =>
        {
            try
            {
                place = method == Krovak ? KrovakEastNorth(place) : place;
                (double longitude, double latitude) = transform.Transform(place.X, place.Y);
                bool isOnMap = Math.Abs(longitude - centre) <= 180 || Math.Abs(longitude) <= 180;
                return new Coordinate(isOnMap ? Math.IEEERemainder(longitude + PrimeMeridian, 360) : double.NaN, latitude);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // ProjNET has no one type for a place that is off its projection.
                return new Coordinate(double.NaN, double.NaN);
            }
        };
    }

    /// <summary>The parameters as ProjNET needs them.</summary>
    private Dictionary<string, double> Completed(string method, out double metresPerUnit)
    {
        var values = new Dictionary<string, double>(Parameters);
        values.TryAdd("latitude_of_origin", values.GetValueOrDefault("latitude_of_center"));
        values.TryAdd("latitude_of_center", values["latitude_of_origin"]);
        values.TryAdd("longitude_of_center", values.GetValueOrDefault("central_meridian"));
        values.TryAdd("scale_factor", 1);
        if (values.TryGetValue("azimuth", out double azimuth))
            values.TryAdd("rectified_grid_angle", azimuth);
        metresPerUnit = MetresPerUnit;
        if (method == Mercator && values.Remove("standard_parallel_1", out double parallel) && parallel != 0)
        {
            (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(parallel));
            values["scale_factor"] = cosine / Math.Sqrt(1 - (Datum.EccentricitySquared * sine * sine));
        }

        if (method == Conic)
        {
            // ProjNET's cone has two parallels and no scale factor; a longer unit has the same effect as that.
            values.TryAdd("standard_parallel_1", values["latitude_of_origin"]);
            values.TryAdd("standard_parallel_2", values["standard_parallel_1"]);
            (metresPerUnit, values["scale_factor"]) = (metresPerUnit / values["scale_factor"], 1);
        }

        return values;
    }
}
