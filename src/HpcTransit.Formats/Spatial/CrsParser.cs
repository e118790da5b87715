using System.IO.Compression;
using System.Text.RegularExpressions;
using HpcTransit.Model;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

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
        if (EpsgCode().Match(text) is { Success: true } code)
            text = Definition(code.Groups[1].Value is "900913" or "102100" ? "3857" : code.Groups[1].Value) ?? "";
        try
        {
            return (text.StartsWith('+') ? ProjString.Parse(text) : FromWkt(text)) is { } system ? ToLonLat(system) : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // ProjNET has no one type for what it cannot parse or does not support.
            return null;
        }
    }

    private static CoordinateSystem? FromWkt(string wkt)
    {
        if (WebMercator().IsMatch(wkt))
            return ProjString.Parse(Definition("3857")!);
        CoordinateSystem system = new CoordinateSystemFactory().CreateFromWkt(wkt);
        return system is ProjectedCoordinateSystem projected
            ? ProjString.Complete(projected, WithShift(projected.GeographicCoordinateSystem))
            : WithShift((GeographicCoordinateSystem)system);
    }

    /// <summary>A .prj file names its datum, but seldom says how far that lies from WGS 84.</summary>
    private static GeographicCoordinateSystem WithShift(GeographicCoordinateSystem system) =>
        system.HorizontalDatum.Wgs84Parameters is null
        && Definition(system.Authority == "EPSG" ? $"{system.AuthorityCode}" : system.Name) is { } known
        && ProjString.Parse(known) is GeographicCoordinateSystem shifted ? shifted : system;

    private static CoordinateFrame ToLonLat(CoordinateSystem system)
    {
        // With no known shift, degrees pass unchanged: through space, those of Web Mercator's sphere would move by 20 km.
        GeographicCoordinateSystem own = (system as ProjectedCoordinateSystem)?.GeographicCoordinateSystem ?? (GeographicCoordinateSystem)system;
        bool isUnshifted = own.HorizontalDatum.Wgs84Parameters is null && own.PrimeMeridian.Longitude == 0;
        if (isUnshifted && system == own)
            return CoordinateFrame.LonLat;
        MathTransform transform = new CoordinateTransformationFactory()
            .CreateFromCoordinateSystems(system, isUnshifted ? own : GeographicCoordinateSystem.WGS84).MathTransform;
        return new CoordinateFrame(CoordinateKind.Geographic, place =>
        {
            try
            {
                (double longitude, double latitude) = transform.Transform(place.X, place.Y);
                return new Coordinate(longitude, latitude);
            }
            catch (Exception error) when (error is ArgumentException or InvalidOperationException or ArithmeticException)
            {
                return new Coordinate(double.NaN, double.NaN);
            }
        });
    }

    /// <summary>A code's or an Esri name's PROJ string, from the table that <c>epsg-table.py</c> makes.</summary>
    private static string? Definition(string code)
    {
        using Stream packed = typeof(CrsParser).Assembly.GetManifestResourceStream("epsg.txt.gz")!;
        using var table = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        while (table.ReadLine() is { } line)
        {
            if (line.StartsWith(code + " ", StringComparison.Ordinal))
                return line[(code.Length + 1)..];
        }

        return null;
    }

    [GeneratedRegex(@"^(.*CRS:?84|WGS[ _-]?(19)?84|(.*EPSG\W+([0-9.]+\W)?)?4326|lon\W?lat|degrees)$", RegexOptions.IgnoreCase)]
    private static partial Regex Wgs84();

    [GeneratedRegex(@"^(?:[^\[]*(?:EPSG|ESRI)\W*(?:[0-9.]+[:/])?)?([0-9]{4,6})(?:\.0)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EpsgCode();

    [GeneratedRegex("Mercator_Auxiliary_Sphere|Pseudo.Mercator", RegexOptions.IgnoreCase)]
    private static partial Regex WebMercator();
}
