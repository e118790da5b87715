using System.IO.Compression;

namespace HpcTransit.Formats.Spatial;

/// <summary>The built-in coordinate systems, which <c>epsg-table.py</c> lists.</summary>
internal static class EpsgTable
{
    private static readonly Lazy<Dictionary<string, string>> ProjStrings = new(Load);

    /// <summary>By EPSG code, or by Esri's name for a geographic system; null for one that is unknown or not supported.</summary>
    public static Definition? Find(string key) =>
        ProjStrings.Value.TryGetValue(key, out string? text) ? ProjString.Parse(text) : null;

    private static Dictionary<string, string> Load()
    {
        using Stream packed = typeof(EpsgTable).Assembly.GetManifestResourceStream("epsg.txt.gz")!;
        using var table = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        var strings = new Dictionary<string, string>();
        while (table.ReadLine()?.Split(' ', 2) is [var key, var text])
            strings.TryAdd(key, text);
        return strings;
    }
}
