using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>The research community's layout: tables of nodes, links and demand.</summary>
internal sealed class PlainFormat : IScenarioFormat
{
    public const string StreetsFolder = "streets";

    public string Description => "plain (nodes.csv, links.csv, demand.csv)";

    public bool Recognises(ScenarioFolder folder) =>
        folder.Find(Table.FileNames("links")) is not null || folder.Find(Table.FileNames("nodes")) is not null;

    public Scenario Read(ScenarioFolder folder, ReadContext context)
    {
        Network network = PlainNetworkReader.Read(folder, context, Limits.Stops);
        string[] ids = [.. network.Stops.Select(stop => stop.Id)];
        return new Scenario(network, DemandReader.Read(DemandReader.Choose(folder, context), ids, context))
        {
            Streets = folder.Subfolder(StreetsFolder) is { } streets ? PlainNetworkReader.Read(streets, context) : null,
            Pool = folder.Find(Table.FileNames("pool")) is { } pool ? PoolReader.Read(pool, network, context) : [],
            Fleets = folder.Find(Table.FileNames("fleet")) is { } fleet ? FleetReader.Read(fleet, context) : [],
        };
    }
}
