using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using HpcTransit.Model;

namespace HpcTransit.Formats.Spatial;

/// <summary>The built-in coordinate systems, ellipsoids and datums, which <c>epsg-table.py</c> lists.</summary>
internal static partial class EpsgTable
{
    private static readonly Lazy<Dictionary<string, string>> Entries = new(Load);

    /// <summary>Null for a code that is unknown or not supported.</summary>
    public static Definition? Find(string code) => Entry(code) is { } text ? ProjString.Parse(text) : null;

    /// <summary>The terms of a PROJ string for one of PROJ's ellipsoids.</summary>
    public static string? Ellipsoid(string name) => Entry($"ellps:{name}");

    /// <summary>The code of the geographic system that a system's or a datum's name means, as EPSG, Esri or GDAL spell it.</summary>
    public static string? CodeOf(string name) => Entry($"name:{PrefixOrMark().Replace(name.ToLowerInvariant(), "")}");

    /// <summary>A geographic system's shifts, the most accurate first.</summary>
    public static DatumShift[] ShiftsOf(string? code) =>
    [
        .. (Entry($"shifts:{code}")?.Split(' ') ?? [])
            .Select(shift => Array.ConvertAll(shift.Split(','), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(numbers => new DatumShift(numbers[5..])
            {
                SouthWest = new Coordinate(numbers[0], numbers[1]),
                NorthEast = new Coordinate(numbers[2], numbers[3]),
                AccuracyMetres = numbers[4],
            }),
    ];

    private static string? Entry(string key) => Entries.Value.GetValueOrDefault(key);

    private static Dictionary<string, string> Load()
    {
        using Stream packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.txt.gz")!;
        using var table = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        var entries = new Dictionary<string, string>();
        while (table.ReadLine()?.Split(' ', 2) is [var key, var text])
            entries.Add(key, text);
        return entries;
    }

    [GeneratedRegex("^(gcs|d)_|[^a-z0-9+]")]
    private static partial Regex PrefixOrMark();
}
