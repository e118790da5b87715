using System.Text.Json;
using HpcTransit.Tests.Cli;
using HpcTransit.Tests.Support;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Converters;

namespace HpcTransit.Tests.Formats.Export;

public sealed class GeoJsonExportTests : IDisposable
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheSavedFolderHasLinesOnTheirStreetsAndStopsWithTheirFigures()
    {
        SmallTown.Evaluate(_folder, "a-b-twin-c\ntwin-c-d\n");

        FeatureCollection lines = Read("result/lines.geojson"), stops = Read("result/stops.geojson");

        Assert.Equal("MULTILINESTRING ((0.00001 -20, 0.01 -20, 0.01 -20.0123457, 0.02 -20.01))",
            lines[0].Geometry.AsText().Replace("1E-05", "0.00001"));
        Assert.Equal("LINESTRING (0.03 -20, 0.03 -20.02, 0.02 -20.01, 0.01 -20.0123457)", lines[1].Geometry.GetGeometryN(1).AsText());
        Assert.Equal(750m, lines[0].Attributes["boardings"]);
        Assert.Equal(SmallTown.Markup, stops[0].Attributes["name"]);
        Assert.Equal([0m, 7m, 0m, 0m, 0m, 0m], stops.Select(stop => stop.Attributes["unserved"]));
        Assert.Equal([1m, 1m, 2m, 2m, 1m, 0m], stops.Select(stop => stop.Attributes["lines"]));
    }

    [Fact]
    public void AMovedResultExportsTheSame()
    {
        SmallTown.Evaluate(_folder);
        File.Move(_folder["result/result.json"], _folder["moved.json"]);
        Directory.Delete(_folder["town"], recursive: true);

        Tool.Json("export", _folder["moved.json"], "--format", "geojson", "--out", _folder["layers"]);
        Tool.Json("export", _folder["moved.json"], "--format", "geojson", "--out", _folder["one.geojson"]);

        Assert.Equal(File.ReadAllText(_folder["result/lines.geojson"]), File.ReadAllText(_folder["layers/lines.geojson"]));
        Assert.Equal(3 + 6, Read("one.geojson").Count);
    }

    [Fact]
    public void EveryCorridorIsALineWithItsCriteria()
    {
        Tool.Json("corridor", "example:city", "--from", "3", "--to", "40", "--count", "3", "--out", _folder["result"]);

        Assert.Equal(3, Read("result/lines.geojson").Count(line => line.Attributes.Exists("timesDominant")));
    }

    [Fact]
    public void APlanarScenarioHasNoneAndSaysSo()
    {
        string plan = _folder.Write("plan.txt", EvaluateTests.Mandl1980);

        Assert.Contains("No GeoJSON", Tool.Run("evaluate", "example:mandl", "--lines", plan, "--out", _folder["result"]).Error);
        Assert.Empty(Directory.GetFiles(_folder["result"], "*.geojson"));
        string[] export = ["export", _folder["result"], "--format", "geojson", "--out", _folder["plan.geojson"]];
        Assert.Contains("needs geographic coordinates", Tool.Refusal(export));
        Assert.Contains("only to --format gtfs", Tool.Refusal([.. export, "--headway", "5"]));
    }

    private FeatureCollection Read(string name) =>
        JsonSerializer.Deserialize<FeatureCollection>(File.ReadAllText(_folder[name]), GeoJson);
}
