using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Zones;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Reads a plain scenario that has no trips, for a caller that works on the streets alone.</summary>
internal static class PlainStreets
{
    public static bool Fits(ScenarioFolder folder, ReadContext context) =>
        context.Options is { NeedsOnlyStreets: true, DemandFile: null }
            && folder.Find([.. Table.FileNames("demand"), ".omx"]) is null;

    public static Scenario Read(ScenarioFolder folder, ReadContext context)
    {
        Network streets = PlainNetworkReader.Read(folder, context, InputLimits.StreetNodes);
        ZoneMap? map = ZoneReader.Beside(folder, streets, CoordinateFrame.Plane(1), context);
        Network stops = streets.StopCount <= Limits.Stops ? streets : new Network([], []);
        return new Scenario(stops, new DemandBuilder(stops.StopCount).Build())
        {
            Streets = stops == streets ? null : streets,
            Zones = map is null ? null : new ZoneSystem(map.Zones, map.Coordinates, new DemandBuilder(map.Zones.Count).Build()),
        };
    }
}
