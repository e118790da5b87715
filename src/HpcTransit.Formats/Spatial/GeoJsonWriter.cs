using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace HpcTransit.Formats.Spatial;

/// <summary>Writes a collection of features, one a row.</summary>
internal static class GeoJsonWriter
{
    private static readonly JsonSerializerOptions AnyScript = new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    /// <summary>Coordinates are longitude and latitude, unless they are marked as planar km, which only this program reads.</summary>
    public static void Write(TextWriter output, IEnumerable<JsonObject> features, bool isPlanar = false)
    {
        string crs = isPlanar ? """ "crs":{"type":"name","properties":{"name":"km"}},""" : "";
        output.Write($$"""{"type":"FeatureCollection",{{crs}}"features":[""");
        foreach ((int index, JsonObject feature) in features.Index())
            output.Write((index == 0 ? "\n" : ",\n") + feature.ToJsonString(AnyScript));
        output.Write("\n]}\n");
    }

    /// <summary>With no coordinates, a feature that has no place.</summary>
    public static JsonObject Feature(JsonObject properties, string geometry, JsonArray? coordinates) => new()
    {
        ["type"] = "Feature",
        ["properties"] = properties,
        ["geometry"] = coordinates is null ? null : new JsonObject { ["type"] = geometry, ["coordinates"] = coordinates },
    };
}
