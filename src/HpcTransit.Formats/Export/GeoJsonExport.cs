using System.Text.Json.Nodes;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Spatial;
using HpcTransit.Model;

namespace HpcTransit.Formats.Export;

/// <summary>Writes lines and stops as GeoJSON (RFC 7946), with their figures as flat properties that a GIS can style by.</summary>
internal sealed class GeoJsonExport : IExportFormat
{
    private const int Decimals = 7;

    // A stop's property, and the member of a plan that gives it by stop.
    private static readonly (string, string)[] StopFigures =
        [("boardings", "boardings"), ("transfers", "transfers"), ("capacity", "capacities"), ("unserved", "unservedFrom")];

    public string Name => "geojson";

    /// <summary>The lines and the stops of some plans, each as a file of one kind of geometry.</summary>
    public static IEnumerable<(string Name, Action<TextWriter> Write)> Layers(IReadOnlyList<StoredResult> plans) =>
    [
        ("lines.geojson", output => GeoJsonWriter.Write(output, plans.SelectMany(Lines))),
        ("stops.geojson", output => GeoJsonWriter.Write(output, plans.SelectMany(Stops))),
    ];

    public IReadOnlyList<string> Write(StoredResult result, string path, Action<string> warn)
    {
        result.RequireGeographic("GeoJSON");
        (string Path, Action<TextWriter> Write)[] files = ExportFormats.NamesFile(path)
            ? [(path, output => GeoJsonWriter.Write(output, Lines(result).Concat(Stops(result))))]
            : [.. Layers([result]).Select(layer => (Path.Combine(path, layer.Name), layer.Write))];
        OutputFile.WriteTexts(files);
        return [.. files.Select(file => file.Path)];
    }

    private static IEnumerable<JsonObject> Lines(StoredResult result)
    {
        var runs = new LineRuns(result);
        foreach ((int index, StoredLine line) in result.Lines.Index())
        {
            JsonObject properties = Properties(result, "line");
            (properties["line"], properties["name"], properties["stops"]) =
                (index + 1, line.Name ?? $"{index + 1}", line.Patterns.Count > 0 ? line.StopsServed.Count() : line.Stops.Count);
            AddFigures(properties, result.Plan["lines"]?[index]);
            if (result.IsOneLine)
                AddFigures(properties, result.Plan["metrics"]);
            yield return GeoJsonWriter.Feature(properties, "MultiLineString", Courses(runs.Of(line)));
        }
    }

    // The way back is a second part only where it takes other streets.
    private static JsonArray? Courses(LineRun[] runs) => runs[0].Course.Count < 2 ? null : runs
        .Where((run, index) => index == 0 || (run.Course.Count > 1 && !run.Course.Reverse().SequenceEqual(runs[0].Course)))
        .ToJsonArray(run => run.Course.ToJsonArray(Position));

    private static IEnumerable<JsonObject> Stops(StoredResult result)
    {
        // A corridor passes street nodes, of which only its ends are known to be stops.
        bool isCorridor = result.Command == "corridor";
        ILookup<int, int> linesAt = result.Lines
            .SelectMany((line, index) => (isCorridor ? line.Stops.Take(1).Concat(line.Stops.TakeLast(1)) : line.StopsServed)
                .Select(stop => (stop, index)))
            .Distinct().ToLookup(call => call.stop, call => call.index);
        foreach ((int index, Stop stop) in result.Network.Stops.Index().Where(stop => !isCorridor || linesAt.Contains(stop.Index)))
        {
            JsonObject properties = Properties(result, "stop");
            (properties["id"], properties["name"], properties["lines"]) = (stop.Id, stop.Name, linesAt[index].Count());
            foreach ((string name, string byStop) in StopFigures)
            {
                if (result.Plan[byStop] is JsonObject figures)
                    properties[name] = figures[stop.Id]?.DeepClone() ?? (name == "capacity" ? null : 0);
            }

            AddFigures(properties, result.Plan["stations"]?[index]);
            yield return GeoJsonWriter.Feature(properties, "Point", stop.Position is { } place ? Position(place) : null);
        }
    }

    private static JsonObject Properties(StoredResult result, string kind)
    {
        var properties = new JsonObject { ["kind"] = kind, ["plan"] = result.Plan["title"]?.DeepClone() };
        if ((bool?)result.Json["scenario"]?[ResultDocument.TripsEstimated] == true)
            properties[ResultDocument.TripsEstimated] = true;
        return properties;
    }

    private static void AddFigures(JsonObject properties, JsonNode? source)
    {
        foreach ((string name, JsonNode? value) in source as JsonObject ?? [])
        {
            if (value is JsonValue && !properties.ContainsKey(name))
                properties[name] = value.DeepClone();
        }
    }

    private static JsonArray Position(Coordinate place) => new(Math.Round(place.X, Decimals), Math.Round(place.Y, Decimals));
}
