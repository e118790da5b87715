using System.Globalization;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads a PROJ string, such as <c>+proj=utm +zone=33 +datum=WGS84</c>.</summary>
internal sealed class ProjString
{
    private const double KrovakParallel = 78.5;

    // Terms that would move places, and are not heeded.
    private static readonly string[] Unsupported = ["R_A", "R_V", "R_a", "R_g", "R_h", "e", "es", "geoc", "no_rot", "lon_1", "hyperbolic"];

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
        bool hasUsualAxes = proj.Text("axis") is null or "enu" || proj.Method() == Definition.Krovak;
        if (!hasUsualAxes || Unsupported.Any(proj._terms.ContainsKey) || proj.Shape() is not var (radius, flattening))
            return null;
        var geographic = new Definition(new Datum(radius, flattening, proj.Shifts())) { PrimeMeridian = proj.Number("pm") ?? 0 };
        if (proj.Text("proj") is "longlat" or "latlong")
            return geographic.PrimeMeridian == 0 ? geographic : null;
        return proj.MetresPerUnit() is { } metres && proj.Method() is { } method
            ? geographic with { Method = method, Parameters = proj.Parameters(metres), MetresPerUnit = metres }
            : null;
    }

    private static double ToNumber(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private double? MetresPerUnit() =>
        Number("to_meter") ?? (Text("units") == "us-ft" ? 1200.0 / 3937 : Unit.Length(Text("units") ?? "m")?.Size * 1000);

    private DatumShift[] Shifts() => Text("towgs84") is { } terms
        ? [new DatumShift(Array.ConvertAll(terms.Split(','), ToNumber))]
        : EpsgTable.ShiftsOf(Text("geog") ?? EpsgTable.CodeOf(Text("datum") ?? ""));

    private string? Method() => Text("proj") switch
    {
        "utm" or "tmerc" or "etmerc" => Definition.TransverseMercator,
        "lcc" => Definition.Conic,
        "aea" => Definition.Albers,
        "laea" => Definition.Azimuthal,
        "merc" => Definition.Mercator,
        "sterea" => Definition.Stereographic,
        "omerc" when (Text("no_uoff") ?? Text("no_off")) is not null => Definition.ObliqueFromEquator,
        "omerc" or "somerc" => Definition.ObliqueFromCentre,
        "krovak" => Definition.Krovak,
        "cass" => Definition.Cassini,
        "poly" => Definition.Polyconic,
        _ => null,
    };

    private Dictionary<string, double> Parameters(double metresPerUnit)
    {
        bool isUtm = Text("proj") == "utm";
        var values = new Dictionary<string, double>
        {
            ["latitude_of_origin"] = Number("lat_0") ?? 0,
            ["central_meridian"] = isUtm ? (6 * Number("zone") ?? throw new FormatException()) - 183
                : Number("lonc") ?? Number("lon_0") ?? 0,
            ["scale_factor"] = isUtm ? 0.9996 : Number("k") ?? Number("k_0") ?? 1,
            ["false_easting"] = (isUtm ? 500_000 : Number("x_0") ?? 0) / metresPerUnit,
            ["false_northing"] = (isUtm && Text("south") is not null ? 10_000_000 : Number("y_0") ?? 0) / metresPerUnit,
        };
        if ((Number("lat_1") ?? Number("lat_ts")) is { } first)
            (values["standard_parallel_1"], values["standard_parallel_2"]) = (first, Number("lat_2") ?? first);
        if ((Text("proj") == "somerc" ? 90 : Number("alpha")) is { } azimuth)
            (values["azimuth"], values["rectified_grid_angle"]) = (azimuth, Number("gamma") ?? azimuth);
        if (Text("proj") == "krovak")
            values["pseudo_standard_parallel_1"] = KrovakParallel;
        return values;
    }

    private (double Radius, double InverseFlattening)? Shape()
    {
        if ((Number("R") ?? Number("a")) is { } radius)
        {
            double flattening = Number("f") ?? (1 - (Number("b") / radius)) ?? 0;
            return (radius, Number("rf") ?? (flattening == 0 ? 0 : 1 / flattening));
        }

        string? name = Text("ellps") ?? Text("datum") switch
        {
            null or "WGS84" => "WGS84",
            "NAD83" or "GGRS87" => "GRS80",
            "NAD27" => "clrk66",
            "OSGB36" => "airy",
            "nzgd49" => "intl",
            _ => null,
        };
        return EpsgTable.Ellipsoid(name ?? "") is { } terms ? new ProjString(terms).Shape() : null;
    }

    private string? Text(string name) => _terms.GetValueOrDefault(name);

    private double? Number(string name) => Text(name) is { } text ? ToNumber(text) : null;
}
