using System.Globalization;
using System.Text.RegularExpressions;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads WKT 1 as OGC and Esri write it. ProjNET's own parser never returns from some damaged texts.</summary>
internal static partial class WktText
{
    /// <summary>Null where the text is not WKT 1, or needs a meridian, an angular unit or axes that are not supported.</summary>
    public static Definition? Parse(string text)
    {
        ILookup<string, string[]> nodes = Node().Matches(text)
            .TakeWhile(node => !NameOf(node).StartsWith("VERT", StringComparison.Ordinal))
            .ToLookup(NameOf, node => node.Groups[2].Captures.Select(value => value.Value.Trim('"')).ToArray());
        double[] units = [.. nodes["UNIT"].Select(unit => Number(unit[1]))];
        bool isUsual = units is [> 0.01745 and < 0.01746, ..] && nodes["PRIMEM"].All(meridian => Number(meridian[1]) == 0)
            && !nodes["AXIS"].Any(axis => axis[^1].ToUpperInvariant() is "WEST" or "SOUTH");
        if (!isUsual || nodes["SPHEROID"].FirstOrDefault() is not [_, var radius, var flattening, ..])
            return null;
        var geographic = new Definition(Number(radius), Number(flattening), Shift(nodes));
        if (!nodes["PROJCS"].Any())
            return geographic;
        return nodes["PROJECTION"].FirstOrDefault() is [var method, ..] && units is [_, var metres]
            ? geographic with
            {
                Method = Method(method.ToLowerInvariant()),
                Parameters = nodes["PARAMETER"].ToDictionary(entry => entry[0].ToLowerInvariant(), entry => Number(entry[1])),
                MetresPerUnit = metres,
            }
            : null;
    }

    /// <summary>A .prj file names its geographic system, but seldom says how far that lies from WGS 84.</summary>
    private static IReadOnlyList<double> Shift(ILookup<string, string[]> nodes)
    {
        if (nodes["TOWGS84"].FirstOrDefault() is { } stated)
            return Array.ConvertAll(stated, Number);
        string? code = nodes["AUTHORITY"].Select(entry => entry[^1]).FirstOrDefault(code => code is ['4', _, _, _]);
        return (EpsgTable.Find(nodes["GEOGCS"].First()[0]) ?? EpsgTable.Find(code ?? ""))?.Shift ?? [];
    }

    private static string Method(string name) => name switch
    {
        "gauss_kruger" => "transverse_mercator",
        "double_stereographic" => "oblique_stereographic",
        "lambert_conformal_conic_1sp" => "lambert_conformal_conic",
        "cassini" => "cassini_soldner",
        _ => name,
    };

    private static string NameOf(Match node) => node.Groups[1].Value.ToUpperInvariant();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // A keyword, and its plain values up to the first nested keyword.
    [GeneratedRegex("""\b([A-Za-z_0-9]+)\s*\[(?:\s*("[^"]*"|[-+.\w]+)\s*(?:,|(?=\])))+""")]
    private static partial Regex Node();
}
