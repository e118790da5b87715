using System.Globalization;
using ProjNet.CoordinateSystems;

namespace HpcTransit.Formats.Spatial;

/// <summary>Turns a PROJ string, such as <c>+proj=utm +zone=33 +datum=WGS84</c>, into a system that ProjNET can convert.</summary>
internal sealed class ProjString
{
    private static readonly CoordinateSystemFactory Factory = new();
    private readonly Dictionary<string, string> _terms = [];

    private ProjString(string text)
    {
        foreach (string[] term in text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(term => term.TrimStart('+').Split('=')))
            _terms[term[0]] = term[^1];
    }

    /// <summary>Null where the string needs a projection, an ellipsoid or axes that are not supported.</summary>
    public static CoordinateSystem? Parse(string text)
    {
        var proj = new ProjString(text);
        if (proj.Text("pm") is not null || proj.Text("axis") is not (null or "enu") || proj.Geographic() is not { } geographic)
            return null;
        if (proj.Text("proj") is "longlat" or "latlong")
            return geographic;
        double? metres = proj.Number("to_meter") ?? (proj.Text("units") == "us-ft" ? 1200.0 / 3937 : Unit.Length(proj.Text("units") ?? "m")?.Size * 1000);
        if (metres is not { } unit || proj.Method() is not { } method)
            return null;
        return Projected(geographic, method, proj.Parameters(unit), new LinearUnit(unit, "unit", "", -1, "", "", ""));
    }

    /// <summary>Restates what WKT says in ways that ProjNET does not know: Esri's names, and a cone with one parallel.</summary>
    public static ProjectedCoordinateSystem Complete(ProjectedCoordinateSystem system, GeographicCoordinateSystem geographic)
    {
        IProjection projection = system.Projection;
        Dictionary<string, double> values = Enumerable.Range(0, projection.NumParameters).Select(projection.GetParameter)
            .ToDictionary(parameter => parameter.Name.ToLowerInvariant(), parameter => parameter.Value);
        string method = projection.ClassName.ToLowerInvariant() switch
        {
            "gauss_kruger" => "transverse_mercator",
            "double_stereographic" => "oblique_stereographic",
            "lambert_conformal_conic_1sp" => "lambert_conformal_conic",
            "cassini" => "cassini_soldner",
            var name => name,
        };
        values.TryAdd("latitude_of_origin", values.GetValueOrDefault("latitude_of_center"));
        values.TryAdd("scale_factor", 1);
        if (values.TryGetValue("azimuth", out double azimuth))
            values.TryAdd("rectified_grid_angle", azimuth);
        return Projected(geographic, method, values, system.LinearUnit);
    }

    private static ProjectedCoordinateSystem Projected(
        GeographicCoordinateSystem geographic, string method, Dictionary<string, double> values, LinearUnit unit)
    {
        if (method.StartsWith("lambert_conformal", StringComparison.Ordinal))
        {
            // ProjNET's cone has no scale factor; a longer unit on a plane with the same false origin has the same effect.
            values.TryAdd("standard_parallel_1", values["latitude_of_origin"]);
            values.TryAdd("standard_parallel_2", values["standard_parallel_1"]);
            unit = new LinearUnit(unit.MetersPerUnit / values["scale_factor"], "unit", "", -1, "", "", "");
            values["scale_factor"] = 1;
        }

        IProjection projection = Factory.CreateProjection(
            method, method, [.. values.Select(value => new ProjectionParameter(value.Key, value.Value))]);
        return Factory.CreateProjectedCoordinateSystem(
            method, geographic, projection, unit, new AxisInfo("X", AxisOrientationEnum.East), new AxisInfo("Y", AxisOrientationEnum.North));
    }

    private string? Method() => Text("proj") switch
    {
        "utm" or "tmerc" or "etmerc" => "transverse_mercator",
        "lcc" => "lambert_conformal_conic",
        "aea" => "albers",
        "laea" => "lambert_azimuthal_equal_area",
        "merc" when Number("lat_ts") is null or 0 => "mercator_1sp",
        "sterea" => "oblique_stereographic",
        "somerc" => "hotine_oblique_mercator_azimuth_center",
        "cass" => "cassini_soldner",
        "poly" => "polyconic",
        _ => null,
    };

    private Dictionary<string, double> Parameters(double metresPerUnit)
    {
        bool isUtm = Text("proj") == "utm";
        var values = new Dictionary<string, double>
        {
            ["latitude_of_origin"] = Number("lat_0") ?? 0,
            ["central_meridian"] = isUtm ? (6 * Number("zone") ?? throw new FormatException()) - 183 : Number("lon_0") ?? 0,
            ["scale_factor"] = isUtm ? 0.9996 : Number("k") ?? Number("k_0") ?? 1,
            ["false_easting"] = (isUtm ? 500_000 : Number("x_0") ?? 0) / metresPerUnit,
            ["false_northing"] = (isUtm && Text("south") is not null ? 10_000_000 : Number("y_0") ?? 0) / metresPerUnit,
        };
        (values["latitude_of_center"], values["longitude_of_center"]) = (values["latitude_of_origin"], values["central_meridian"]);
        if (Number("lat_1") is { } first)
            (values["standard_parallel_1"], values["standard_parallel_2"]) = (first, Number("lat_2") ?? first);
        if (Text("proj") == "somerc")
            values["azimuth"] = values["rectified_grid_angle"] = 90;
        return values;
    }

    private GeographicCoordinateSystem? Geographic()
    {
        if (Shape() is not var (radius, inverseFlattening))
            return null;
        double[] shift = [.. Text("towgs84")?.Split(',').Select(term => double.Parse(term, CultureInfo.InvariantCulture)) ?? [], 0, 0, 0, 0, 0, 0, 0];
        HorizontalDatum datum = Factory.CreateHorizontalDatum(
            "datum",
            DatumType.HD_Geocentric,
            inverseFlattening == 0
                ? Factory.CreateEllipsoid("sphere", radius, radius, LinearUnit.Metre)
                : Factory.CreateFlattenedSphere("ellipsoid", radius, inverseFlattening, LinearUnit.Metre),
            shift.Any(term => term != 0) ? new Wgs84ConversionInfo(shift[0], shift[1], shift[2], shift[3], shift[4], shift[5], shift[6]) : null);
        return Factory.CreateGeographicCoordinateSystem(
            "degrees", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich,
            new AxisInfo("Lon", AxisOrientationEnum.East), new AxisInfo("Lat", AxisOrientationEnum.North));
    }

    private (double Radius, double InverseFlattening)? Shape() => (Number("a") ?? Number("R"), Text("ellps") ?? Text("datum")) switch
    {
        ({ } radius, _) => (radius, Number("rf") ?? (Number("b") is { } polar && polar != radius ? radius / (radius - polar) : 0)),
        (_, null or "WGS84") => (6378137, 298.257223563),
        (_, "GRS80" or "NAD83") => (6378137, 298.257222101),
        (_, "clrk66" or "NAD27") => (6378206.4, 294.9786982),
        (_, "airy") => (6377563.396, 299.3249646),
        (_, "aust_SA") => (6378160, 298.25),
        (_, "bessel") => (6377397.155, 299.1528128),
        (_, "clrk80ign") => (6378249.2, 293.4660213),
        (_, "GSK2011") => (6378136.5, 298.2564151),
        (_, "helmert") => (6378200, 298.3),
        (_, "IAU76") => (6378140, 298.257),
        (_, "WGS72") => (6378135, 298.26),
        (_, "intl") => (6378388, 297),
        (_, "krass") => (6378245, 298.3),
        _ => null,
    };

    private string? Text(string name) => _terms.GetValueOrDefault(name);

    private double? Number(string name) => Text(name) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;
}
