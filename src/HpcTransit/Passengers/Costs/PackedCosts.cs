using HpcTransit.Checking;
using HpcTransit.Kernels;
using HpcTransit.Model;
using HpcTransit.Packing;

namespace HpcTransit.Passengers.Costs;

/// <summary>
/// The system-cost model in the kernels' units, ticks and thousandths of a trip, and the way back from their sums to
/// money. Immutable, and shared by all threads.
/// </summary>
internal sealed class PackedCosts
{
    private const double SecondsPerHour = 3600;

    private readonly CostOptions _options;
    private readonly double _busLoad;
    private readonly long _mostUnserved;

    /// <exception cref="InputException">The trips are too many for exact sums.</exception>
    public PackedCosts(PackedScenario packed, PlanRules rules, CostOptions options)
    {
        (Network network, Demand demand, ServiceOptions service) = (packed.Scenario.Network, packed.Scenario.Demand, rules.Service);
        (_options, _busLoad, _mostUnserved) = (options, service.BusMilliTrips, options.MostUnservedMilliTrips(demand));
        RequireExactSums(packed.Scenario, rules);
        SectionLength[][] lengths = [.. Enumerable.Range(0, network.StopCount)
            .Select(stop => Lengths(network, stop, packed.SecondsPerTick, options.SpeedKmh))];
        int[] lengthStarts = new int[lengths.Length + 1];
        for (int stop = 0; stop < lengths.Length; stop++)
            lengthStarts[stop + 1] = lengthStarts[stop] + lengths[stop].Length;
        long[] trips = Matrix(demand);
        Instance = new CostInstance
        {
            Trips = trips,
            ServingOrder = new Lazy<TripPair[]>(() => InServingOrder(trips, demand.Size)),
            Capacities = options.Capacities(network),
            TotalTrips = demand.TotalMilliTrips,
            PenaltyTicks = packed.Journeys.PenaltyTicks,
            LengthStarts = lengthStarts,
            Lengths = [.. lengths.SelectMany(row => row)],
            Rule = new ServiceRule(
                service.MilliTripsAt(service.MinFrequency),
                options.MaxFrequency is { } most ? service.MilliTripsAt(most) : long.MaxValue,
                service.BusMilliTrips * (long)SecondsPerHour,
                service.RoundTripLayoverSeconds,
                packed.SecondsPerTick),
        };
    }

    public CostInstance Instance { get; }

    /// <summary>The trips that may go unserved.</summary>
    public long MostUnserved => _mostUnserved;

    /// <summary>The share of the trips that may go unserved.</summary>
    public double MostUnservedShare => ShareOf(_mostUnserved);

    public double ShareOf(long trips) => (double)trips / Math.Max(1, Instance.TotalTrips);

    public long Unserved(in CostScore score) => Instance.TotalTrips - score.Served;

    public double Cost(in CostScore score)
    {
        double tickHours = Instance.Rule.SecondsPerTick / SecondsPerHour;
        double waitingHours = Math.ScaleB(score.Waits, -CostScore.WaitBits) * _busLoad / Units.MilliPerTrip / 2;
        double placeKm = (score.PlaceMetres / Units.MetresPerKm) + (score.PlaceUnmeasuredTicks * tickHours * _options.SpeedKmh);
        return (_options.WaitingCost * waitingHours)
            + (_options.RidingCost * score.RideTicks * tickHours / Units.MilliPerTrip)
            + ((_options.OperatingCost + _options.SocialCost) * placeKm / _busLoad)
            + ((_options.FixedCost + _options.MaintenanceCost) * score.PlaceSeconds / SecondsPerHour / _busLoad)
            + (_options.UnservedCost * Unserved(score) / Units.MilliPerTrip);
    }

    /// <summary>How far a plan is outside the model's limits, in shares of the demand and of the fleet; 0 within them.</summary>
    public double Excess(in CostScore score) =>
        ((double)(Math.Max(0, Unserved(score) - _mostUnserved) + score.ExcessPlaces) / Math.Max(1, Instance.TotalTrips))
        + (_options.MaxFleet is { } most ? Math.Max(0, score.Buses - most) / (double)most : 0);

    private static long[] Matrix(Demand demand)
    {
        long[] trips = new long[demand.Size * demand.Size];
        for (int from = 0; from < demand.Size; from++)
        {
            foreach (Flow flow in demand.From(from))
                trips[(from * demand.Size) + flow.To] = flow.MilliTrips;
        }

        return trips;
    }

    private static TripPair[] InServingOrder(long[] trips, int stops) =>
    [
        .. Enumerable.Range(0, trips.Length)
            .Where(cell => trips[cell] > 0)
            .OrderByDescending(cell => trips[cell])
            .Select(cell => new TripPair(cell / stops, cell % stops, trips[cell])),
    ];

    private static SectionLength[] Lengths(Network network, int stop, int secondsPerTick, double speedKmh) =>
    [
        .. network.HopsFrom(stop).ToArray().Select(hop => network.Measured(stop, hop, speedKmh))
            .Where(hop => (hop.Metres ?? hop.ReturnMetres) is not null).Select(hop => new SectionLength(
                hop.To,
                ((hop.Metres is null ? hop.Seconds : 0) + (hop.ReturnMetres is null ? hop.ReturnSeconds : 0)) / secondsPerTick,
                (long)(hop.Metres ?? 0) + (hop.ReturnMetres ?? 0))),
    ];

    // A trip boards twice at most, and only a kept line can leave a stop more than once.
    private static void RequireExactSums(Scenario scenario, PlanRules rules)
    {
        double[] longestHops = [.. Enumerable.Range(0, scenario.Network.StopCount).Select(stop => scenario.Network.HopsFrom(stop).ToArray()
            .Select(hop => Math.Max((double)hop.Seconds + hop.ReturnSeconds, (double)(hop.Metres ?? 0) + (hop.ReturnMetres ?? 0)))
            .DefaultIfEmpty()
            .Max())];
        double longestLine = rules.KeptLines.Select(line => line.Stops.Sum(stop => longestHops[stop])).Append(longestHops.Sum()).Max();
        double places = (2.0 * scenario.Demand.TotalMilliTrips)
            + ((double)rules.Service.MilliTripsAt(rules.Service.MinFrequency) * (rules.LineCount ?? longestHops.Length));
        Require.That(
            places < CostInstance.TripLimit && places * (longestLine + rules.Service.RoundTripLayoverSeconds) < long.MaxValue / 2,
            "The demand, or what --min-frequency carries, is too large to price exactly. If it is not an hour's, use --demand-scale.");
    }
}
