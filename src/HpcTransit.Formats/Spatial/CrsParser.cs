using System.Text.RegularExpressions;

namespace HpcTransit.Formats.Spatial;

/// <summary>Understands the ways that people and files name a coordinate system.</summary>
internal static partial class CrsParser
{
    /// <summary>From an EPSG code or URN, WKT 1, a PROJ string or a length unit; null for anything else.</summary>
    public static CoordinateFrame? Parse(string text)
    {
        text = text.Trim();
        if (Unit.Length(text) is { } unit)
            return CoordinateFrame.Plane(unit.Size);
        if (Wgs84().IsMatch(text))
            return CoordinateFrame.LonLat;
        try
        {
            Definition? system = WebMercator().IsMatch(text) ? EpsgTable.Find("3857")
                : EpsgCode().Match(text) is { Success: true } code ? EpsgTable.Find(code.Groups[1].Value)
                : text.StartsWith('+') ? ProjString.Parse(text)
                : WktText.Parse(text);
            return system?.ToFrame();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // A term is missing or no number, or ProjNET lacks the projection, for which it has no one type.
            return null;
        }
    }

    [GeneratedRegex(@"^(.*CRS:?84|WGS[ _-]?(19)?84|(.*EPSG\W+([0-9.]+\W)?)?4326|lon\W?lat|degrees)$", RegexOptions.IgnoreCase)]
    private static partial Regex Wgs84();

    [GeneratedRegex(@"^(?:[^\[]*(?:EPSG|ESRI)\W*(?:[0-9.]+[:/])?)?([0-9]{4,6})(?:\.0)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();

    [GeneratedRegex(@"Mercator_Auxiliary_Sphere|Pseudo.Mercator|EXTENSION\[.*\+b=6378137\b|\b(900913|102100)$", RegexOptions.IgnoreCase)]
    private static partial Regex WebMercator();
}
