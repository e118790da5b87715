using System.Globalization;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads a PROJ string, such as <c>+proj=utm +zone=33 +datum=WGS84</c>.</summary>
internal sealed class ProjString
{
    private readonly Dictionary<string, string> _terms = [];

    private ProjString(string text)
    {
        foreach (string[] term in text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(term => term.TrimStart('+').Split('=')))
            _terms[term[0]] = term[^1];
    }

    /// <summary>Null where the string needs a projection, an ellipsoid or axes that are not supported.</summary>
    public static Definition? Parse(string text)
    {
        var proj = new ProjString(text);
        if (proj.Text("pm") is not null || proj.Text("axis") is not (null or "enu") || proj.Shape() is not var (radius, flattening))
            return null;
        var geographic = new Definition(radius, flattening, Array.ConvertAll(proj.Text("towgs84")?.Split(',') ?? [], ToNumber));
        if (proj.Text("proj") is "longlat" or "latlong")
            return geographic;
        return proj.MetresPerUnit() is { } metres && proj.Method() is { } method
            ? geographic with { Method = method, Parameters = proj.Parameters(metres), MetresPerUnit = metres }
            : null;
    }

    private static double ToNumber(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private double? MetresPerUnit() =>
        Number("to_meter") ?? (Text("units") == "us-ft" ? 1200.0 / 3937 : Unit.Length(Text("units") ?? "m")?.Size * 1000);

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
        if (Number("lat_1") is { } first)
            (values["standard_parallel_1"], values["standard_parallel_2"]) = (first, Number("lat_2") ?? first);
        if (Text("proj") == "somerc")
            values["azimuth"] = 90;
        return values;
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

    private double? Number(string name) => Text(name) is { } text ? ToNumber(text) : null;
}
