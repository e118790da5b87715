using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Trips;
using HpcTransit.Formats.Zones;
using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Formats.Plain;

/// <summary>
/// Joins a plain network, its trips and its zones. Trips run between the nodes, which are then the stops; or between the
/// zones, and the network is then a road network to derive stops from.
/// </summary>
internal static class PlainZones
{
    /// <summary>The trips between zones, for a scenario whose demand is between stops.</summary>
    public const string TripsFile = "zone_flows.csv";

    public static Scenario Read(ScenarioFolder folder, Network network, ReadContext context)
    {
        InputFile demandFile = DemandReader.Choose(folder, context);
        string[] stopIds = [.. network.Stops.Select(stop => stop.Id)];
        if (ZoneReader.Beside(folder, network, CoordinateFrame.Plane(1), context) is not { } map)
            return new Scenario(network, DemandReader.Read(demandFile, stopIds, context));

        var locator = new ZoneLocator(map.Zones, map.Coordinates, network);
        bool shareIds = locator.StopsBearZoneIds();
        InputFile? zoneTrips = folder.Find(TripsFile);
        bool mayBeRoads = !shareIds && zoneTrips is null && locator.CanCompare
            && folder.Subfolder(PlainFormat.StreetsFolder) is null && context.MayGuess(ReadGuess.ZoneTrips);
        if (mayBeRoads && TripsOfZones(demandFile, map, network, context) is { } trips)
        {
            context.WarnOfGuess(
                ReadGuess.ZoneTrips, $"{demandFile.Path}: trips are taken to run between zones, each at the node nearest its centre");
            return new RoadCity(
                folder.Path, network, map.Ids, [.. locator.NearestNodes(), .. map.Shapeless.Select(_ => -1)], new HashSet<int>())
                .ToScenario(trips, map, context);
        }

        Demand demand = DemandReader.Read(demandFile, stopIds, context);
        ZoneSystem zones = zoneTrips is not null && context.Options.DemandFile is null && context.Options.ZonesFile is null
            ? ZoneTrips.OnMap(map, DemandReader.Read(zoneTrips, map.Ids, new ReadContext(context.Options)), map.Places, context)
            : ZoneTrips.OnMap(map, demand, locator.ZoneOfEachStop(shareIds), context);
        return new Scenario(network, demand) { Zones = zones };
    }

    /// <summary>Null where the trips are better taken as those of the nodes.</summary>
    private static Demand? TripsOfZones(InputFile file, ZoneMap map, Network network, ReadContext context)
    {
        // Ids that fit both are the zones' only if there are more nodes than zones.
        double? ofNodes = network.StopCount <= Limits.Stops ? TripsLost([.. network.Stops.Select(stop => stop.Id)]) : null;
        double ofZones = ofNodes is null ? 0 : TripsLost(map.Ids) ?? double.PositiveInfinity;
        bool fitsNodes = ofNodes <= ofZones;
        if (fitsNodes && (network.StopCount <= map.Zones.Count || ofNodes < ofZones))
            return null;
        if (!fitsNodes || !map.IsSpare)
            return DemandReader.Read(file, map.Ids, context);
        context.Warn($"{file.Path}: trips are taken to run between nodes. If they run between zones, add --zones {map.Path}.");
        return null;

        // Null where the file is refused.
        double? TripsLost(string[] ids)
        {
            ReadContext trial = context.Quiet();
            return context.Probe(_ => DemandReader.Read(file, ids, trial) is not null) ? trial.Trips.LeftOut.Values.Sum() : null;
        }
    }
}
