using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Formats.Zones;

/// <summary>Moves the trips of zones to their stops, and accounts for those that cannot move.</summary>
internal static class ZoneTrips
{
    public static Demand ToStops(
        Demand trips, IReadOnlyList<string> zoneIds, IReadOnlyList<int> stopOfZone, int stops, ReadContext context)
    {
        (Demand moved, double lost) = StopTrips.Move(trips.InThousandths(), stopOfZone, stops);
        context.Trips.LeaveOut(TripLedger.WithoutStop, lost);
        if (lost > 0)
        {
            string[] ids = [.. zoneIds.Where((_, zone) => stopOfZone[zone] < 0)];
            context.Warn(
                $"{lost:#,0.###} trips are left out, as they begin or end in a zone that has no stop: {ZoneReader.Some(ids)}.");
        }

        return moved;
    }

    /// <summary>A map with the trips between places, each of which is in one of its zones or, at -1, in none.</summary>
    public static ZoneSystem OnMap(ZoneMap map, Demand trips, IReadOnlyList<int> zoneOfPlace, ReadContext context)
    {
        (Demand moved, double lost) = StopTrips.Move(trips.InThousandths(), zoneOfPlace, map.Zones.Count);
        if (lost > 0)
            context.Warn($"{map.Path}: {lost:#,0.###} trips begin or end in none of these zones; they count between stops only.");
        return new ZoneSystem(map.Zones, map.Coordinates, moved) { TripsAreEstimated = trips.IsEstimated };
    }
}
