using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;

namespace HpcTransit.Packing;

/// <summary>The door-to-door model in the strategies kernel's terms: 32-bit floats of perceived minutes.</summary>
internal static class PackedStrategies
{
    private const int TileSize = StrategyInstance.TileSize;

    public static StrategyInstance Of(Scenario scenario, PlanRules rules)
    {
        DoorToDoorOptions options = rules.DoorToDoor ?? new DoorToDoorOptions();
        (int stops, int zones) = (scenario.Network.StopCount, scenario.Trips.Size);
        Walks walks = scenario.Walks ?? Walks.None(stops);
        Walk[][] transfers = WithSelf(walks.Transfers);
        int[] destinations = Destinations(scenario);
        int lanes = (destinations.Length + TileSize - 1) / TileSize * TileSize;
        return new StrategyInstance
        {
            Destinations = [.. destinations, .. Enumerable.Repeat(destinations.LastOrDefault(), lanes - destinations.Length)],
            Trips = Tiled(scenario.Trips, destinations, lanes),
            Access = Table(walks.Access),
            AccessByStop = Table(Walks.Reversed(walks.Access, stops)),
            Transfers = Table(transfers, rules.TransferPenaltyMinutes),
            TransfersByEnd = Table(Walks.Reversed(transfers, stops), rules.TransferPenaltyMinutes),
            DirectByEnd = Table(Walks.Reversed(WithSelf(walks.Direct), zones)),
            WaitAtOneAnHour = (float)(Units.MinutesPerHour * options.WaitFactor * options.WaitWeight),
            LongestTrip = (float)options.LongestTripMinutes,
        };

        WalkTable Table(Walk[][] rows, double penalty = 0)
        {
            int end = 0;
            return new WalkTable(
                [0, .. rows.Select(row => end += row.Length)],
                [.. rows.SelectMany(row => row)
                    .Select(walk => new WalkStep(walk.To, (float)(penalty + (options.WalkWeight * walk.Minutes))))]);
        }
    }

    /// <summary>The city with each trip's minutes of today, so that scores count losses.</summary>
    public static StrategyInstance WithToday(StrategyInstance city, DoorToDoorFigures today)
    {
        float[] minutes = new float[city.Trips.Length];
        foreach ((int index, int destination) in city.Destinations.Index())
        {
            (int tile, int lane) = Math.DivRem(index, TileSize);
            foreach ((int origin, float own) in today.MinutesByDestination[destination].Index())
                minutes[(((tile * city.ZoneCount) + origin) * TileSize) + lane] = own;
        }

        return city with { TodayMinutes = minutes, LossAllowance = TripScorer.NoticedMinutes };
    }

    public static PackedCall[] Calls(Plan plan, Scenario scenario) =>
        Calls(LinePatterns.Of(plan, scenario).SelectMany(patterns => patterns));

    public static PackedCall[] Calls(IEnumerable<Pattern> patterns) =>
    [
        .. patterns.SelectMany(pattern => pattern.Stops.Select((stop, at) =>
            new PackedCall(
                stop,
                at == 0 ? StrategyInstance.Far : (float)(pattern.Minutes[at] - pattern.Minutes[at - 1]),
                pattern.NoBoarding.Contains(at) ? 0 : (float)pattern.Frequency,
                pattern.NoAlighting.Contains(at) ? StrategyInstance.Far : 0))),
    ];

    private static Walk[][] WithSelf(Walk[][] walks) => [.. walks.Select(Walk[] (row, place) => [new Walk(place, 0), .. row])];

    /// <summary>The zones that trips go to. Neighbours share a tile, as their labels settle in the same rounds.</summary>
    private static int[] Destinations(Scenario scenario)
    {
        bool[] hasTrips = new bool[scenario.Trips.Size];
        for (int origin = 0; origin < hasTrips.Length; origin++)
        {
            foreach (Flow flow in scenario.Trips.From(origin))
                hasTrips[flow.To] = true;
        }

        int[] zones = [.. Enumerable.Range(0, hasTrips.Length).Where(zone => hasTrips[zone])];
        return [.. InTiles(zones, [.. scenario.TripEnds.Select(zone => zone.Centre.GetValueOrDefault())])];
    }

    // Cuts the zones across their longer side, at a whole number of tiles, again and again.
    private static IEnumerable<int> InTiles(int[] zones, Coordinate[] places)
    {
        if (zones.Length <= TileSize)
            return zones;
        bool isWide = Extent(place => place.X) > Extent(place => place.Y);
        int[] sorted = [.. zones.OrderBy(zone => isWide ? places[zone].X : places[zone].Y)];
        int half = ((zones.Length / TileSize) + 1) / 2 * TileSize;
        return InTiles(sorted[..half], places).Concat(InTiles(sorted[half..], places));

        double Extent(Func<Coordinate, double> axis) => zones.Max(zone => axis(places[zone])) - zones.Min(zone => axis(places[zone]));
    }

    private static float[] Tiled(Demand demand, int[] destinations, int lanes)
    {
        int[] laneOf = new int[demand.Size];
        for (int lane = 0; lane < destinations.Length; lane++)
            laneOf[destinations[lane]] = lane;
        float[] trips = new float[lanes * demand.Size];
        for (int origin = 0; origin < demand.Size; origin++)
        {
            foreach (Flow flow in demand.From(origin))
            {
                (int tile, int lane) = Math.DivRem(laneOf[flow.To], TileSize);
                trips[(((tile * demand.Size) + origin) * TileSize) + lane] = (float)flow.Trips;
            }
        }

        return trips;
    }
}
