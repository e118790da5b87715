using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>The research community's layout: tables of nodes, links and demand.</summary>
internal sealed class PlainFormat : IScenarioFormat
{
    public string Description => "plain (nodes.csv, links.csv, demand.csv)";

    public bool Recognises(ScenarioFolder folder) => folder.Find("links.csv", "links.txt") is not null;

    public Scenario Read(ScenarioFolder folder, ReadContext context)
    {
        Network network = PlainNetworkReader.Read(folder, context);
        string[] ids = [.. network.Stops.Select(stop => stop.Id)];
        return new Scenario(network, DemandReader.Read(DemandReader.Choose(folder, context), ids, context));
    }
}
