using System.Globalization;
using System.Text.RegularExpressions;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads WKT 1 as OGC and Esri write it. ProjNET's own parser never returns from some damaged texts.</summary>
internal static partial class WktText
{
    private const double DegreeTolerance = 1e-4;

    /// <summary>Null where the text is not WKT 1, or needs a projection or axes that are not supported.</summary>
    public static Definition? Parse(string text)
    {
        ILookup<string, string[]> nodes = Node().Matches(text)
            .TakeWhile(node => !NameOf(node).StartsWith("VERT", StringComparison.Ordinal))
            .ToLookup(NameOf, node => node.Groups[2].Captures.Select(value => value.Value.Trim('"')).ToArray());
        double[] units = [.. nodes["UNIT"].Select(unit => Number(unit[1]))];
        if (units.Length == 0 || nodes["SPHEROID"].FirstOrDefault() is not [_, var radius, var flattening, ..])
            return null;
        double degreesPerUnit = double.RadiansToDegrees(units[0]) is var size && Math.Abs(size - 1) > DegreeTolerance ? size : 1;
        var geographic = new Definition(new Datum(Number(radius), Number(flattening), Shifts(nodes)))
        {
            PrimeMeridian = nodes["PRIMEM"].Select(meridian => Number(meridian[1])).FirstOrDefault(),
        };
        string? method = Method(nodes["PROJECTION"].FirstOrDefault()?[0].ToLowerInvariant());
        if (method != Definition.Krovak && nodes["AXIS"].Any(axis => axis[^1].ToUpperInvariant() is "WEST" or "SOUTH"))
            return null;
        if (!nodes["PROJCS"].Any())
            return degreesPerUnit == 1 && geographic.PrimeMeridian == 0 ? geographic : null;
        return method is not null && units is [_, var metres]
            ? geographic with { Method = method, Parameters = Parameters(nodes["PARAMETER"], degreesPerUnit), MetresPerUnit = metres }
            : null;
    }

    /// <summary>A .prj file names its datum, but seldom says how far that lies from WGS 84.</summary>
    private static DatumShift[] Shifts(ILookup<string, string[]> nodes)
    {
        if (nodes["TOWGS84"].FirstOrDefault() is { } stated)
            return [new DatumShift(Array.ConvertAll(stated, Number))];
        IEnumerable<string?> codes = nodes["GEOGCS"].Concat(nodes["DATUM"]).Select(node => EpsgTable.CodeOf(node[0]))
            .Concat(nodes["AUTHORITY"].Select(entry => entry[^1]).Where(code => code is ['4', _, _, _]).Take(1));
        return codes.Select(EpsgTable.ShiftsOf).FirstOrDefault(shifts => shifts.Length > 0) ?? [];
    }

    private static Dictionary<string, double> Parameters(IEnumerable<string[]> entries, double degreesPerUnit) => entries
        .Select(entry => (Name: entry[0].ToLowerInvariant(), Value: Number(entry[1])))
        .ToDictionary(
            entry => entry.Name == "xy_plane_rotation" ? "rectified_grid_angle" : entry.Name,
            entry => entry.Name is "false_easting" or "false_northing" or "scale_factor" ? entry.Value : entry.Value * degreesPerUnit);

    private static string? Method(string? name) => name switch
    {
        "transverse_mercator" or "gauss_kruger" => Definition.TransverseMercator,
        "lambert_conformal_conic" or "lambert_conformal_conic_1sp" or "lambert_conformal_conic_2sp" => Definition.Conic,
        "albers" or "albers_conic_equal_area" => Definition.Albers,
        "lambert_azimuthal_equal_area" => Definition.Azimuthal,
        "mercator" or "mercator_1sp" or "mercator_2sp" => Definition.Mercator,
        "oblique_stereographic" or "double_stereographic" => Definition.Stereographic,
        "hotine_oblique_mercator_azimuth_center" or "rectified_skew_orthomorphic_center" or "oblique_mercator" =>
            Definition.ObliqueFromCentre,
        "hotine_oblique_mercator" or "hotine_oblique_mercator_azimuth_natural_origin" or "rectified_skew_orthomorphic_natural_origin" =>
            Definition.ObliqueFromEquator,
        "krovak" => Definition.Krovak,
        "cassini" or "cassini_soldner" => Definition.Cassini,
        "polyconic" => Definition.Polyconic,
        _ => null,
    };

    private static string NameOf(Match node) => node.Groups[1].Value.ToUpperInvariant();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // A keyword, and its plain values up to the first nested keyword.
    [GeneratedRegex("""\b([A-Za-z_0-9]+)\s*\[(?:\s*("[^"]*"|[-+.\w]+)\s*(?:,|(?=\])))+""")]
    private static partial Regex Node();
}
