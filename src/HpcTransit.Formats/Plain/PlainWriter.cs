using System.Text;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>One file of a plain scenario, named by its path from the scenario's folder, with forward slashes.</summary>
internal sealed record PlainFile(string Name, Action<TextWriter> Write);

/// <summary>Writes a scenario as plain files that read back as the same scenario.</summary>
internal static class PlainWriter
{
    public static IEnumerable<PlainFile> Files(Scenario scenario)
    {
        Network network = scenario.Network;
        List<PlainFile> files = [Nodes("nodes.csv", network), Links("links.csv", network)];
        files.Add(Trips("demand.csv", scenario.Demand, [.. network.Stops.Select(stop => stop.Id)]));
        files.AddRange(Streets(scenario));
        if (scenario.Pool.Count > 0)
            files.Add(Pool(scenario.Pool, network));
        if (scenario.Fleets.Count > 0)
            files.Add(Fleets(scenario.Fleets));
        return [.. files, .. ZoneWriter.Files(scenario)];
    }

    public static PlainFile[] Streets(Scenario scenario) => scenario.Streets is { } streets
        ? [Nodes($"{PlainFormat.StreetsFolder}/nodes.csv", streets), Links($"{PlainFormat.StreetsFolder}/links.csv", streets)]
        : [];

    /// <summary>Saves files in a folder, all of them or none.</summary>
    public static void Save(IEnumerable<PlainFile> files, string folder) =>
        OutputFile.WriteTexts(files.Select(file => (Path.Combine(folder, file.Name), file.Write)));

    /// <summary>The files as a folder in memory, which messages call <paramref name="path"/>.</summary>
    public static ScenarioFolder InMemory(IEnumerable<PlainFile> files, string path) =>
        ScenarioFolder.Of(path, [.. files.Select(file => (file.Name, InMemory(file, path)))]);

    /// <summary>Demand as a long table. It holds no trips within a stop, as the model keeps only their sum.</summary>
    public static PlainFile Trips(string name, Demand demand, IReadOnlyList<string> ids) => new(name, output => CsvTable.Write(
        output,
        ["from", "to", "demand"],
        Enumerable.Range(0, demand.Size)
            .SelectMany(from => demand.From(from).ToArray().Select(flow => new object[] { ids[from], ids[flow.To], flow.Trips }))));

    private static InputFile InMemory(PlainFile file, string path)
    {
        var content = new MemoryStream();
        using (var text = new StreamWriter(content, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" })
            file.Write(text);
        return new InputFile($"{path}/{file.Name}", content.Length, () =>
            new MemoryStream(content.GetBuffer(), 0, (int)content.Length, false));
    }

    public static PlainFile Nodes(string name, Network network)
    {
        bool isGeographic = network.Coordinates == CoordinateKind.Geographic;
        return new Columns<Stop>(network.Stops)
            .Add("id", stop => stop.Id)
            .AddIfAny(isGeographic ? "lat" : "x", stop => isGeographic ? stop.Position?.Y : stop.Position?.X)
            .AddIfAny(isGeographic ? "lon" : "y", stop => isGeographic ? stop.Position?.X : stop.Position?.Y)
            .AddIfAny("name", stop => stop.Name)
            .AddIfAny("terminal", stop => stop.IsTerminal, usual: true)
            .AddIfAny("transfer_capacity", stop => stop.TransferCapacity)
            .AddIfAny("station", stop => stop.Station)
            .AddFigures(stop => stop.Figures)
            .ToFile(name);
    }

    private static PlainFile Links(string name, Network network) => new Columns<Link>(network.Links)
        .Add("from", link => network.Stops[link.From].Id)
        .Add("to", link => network.Stops[link.To].Id)
        .Add("travel_time", link => link.Minutes)
        .AddIfAny("directed", link => link.IsDirected, usual: false)
        .AddIfAny("length_km", link => link.LengthKm)
        .AddFigures(link => link.Figures)
        .AddIfAny("geometry", link => LineStringText.Format(link.Geometry))
        .ToFile(name);

    public static PlainFile Pool(IReadOnlyList<PoolLine> pool, Network network) => new Columns<PoolLine>(pool)
        .Add("line", line => line.Name)
        .Add("stops", line => RouteSetWriter.StopList(line.Stops, network))
        .AddIfAny("length_km", line => line.LengthKm)
        .AddIfAny("fleet", line => line.Fleet)
        .AddIfAny("run_hours", line => line.RunHours)
        .AddIfAny("fixed_cost", line => line.FixedCost)
        .AddIfAny("trip_cost", line => line.TripCost)
        .ToFile("pool.csv");

    private static PlainFile Fleets(IReadOnlyList<Fleet> fleets) => new Columns<Fleet>(fleets)
        .Add("fleet", fleet => fleet.Name)
        .Add("seats", fleet => fleet.Seats)
        .Add("available", fleet => fleet.Available)
        .Add("utilisation", fleet => fleet.Utilisation)
        .ToFile("fleet.csv");
}
