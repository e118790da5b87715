using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Checking;

/// <summary>Exact sums over trips, in thousandths of a trip and in seconds.</summary>
internal sealed class JourneyTotals
{
    /// <summary>Seconds × thousandths of a trip, over the trips that have a path.</summary>
    public Int128 TripSeconds { get; private set; }

    /// <summary>Trips with 0, 1, 2 and more transfers.</summary>
    public long[] ByTransfers { get; } = new long[4];

    /// <summary>By origin, the trips with no path or more than two transfers. Only <see cref="WithLoads"/> counts them.</summary>
    public long[] UnservedFrom { get; private set; } = [];

    public long Reached => ByTransfers.Sum();

    public double? AverageMinutes => Reached == 0 ? null : (double)TripSeconds / Reached / Units.SecondsPerMinute;

    /// <summary>The totals of a plan's journeys.</summary>
    public static JourneyTotals OfPlan(Scenario scenario, Plan plan, int penaltySeconds, int threads = 1) =>
        OfRides(scenario, new RideGraph(scenario.Network, plan), penaltySeconds, threads, onGrown: null);

    /// <summary>The totals of a plan's journeys, and the loads that they put on its lines.</summary>
    public static (JourneyTotals Totals, RideLoads Loads) WithLoads(Scenario scenario, Plan plan, int penaltySeconds, int threads)
    {
        var graph = new RideGraph(scenario.Network, plan);
        using var parts = new ThreadLocal<RideLoads>(() => new RideLoads(graph), trackAllValues: true);
        var unserved = new long[scenario.Demand.Size];
        JourneyTotals totals = OfRides(scenario, graph, penaltySeconds, threads, (tree, origin) =>
        {
            parts.Value!.AddJourneys(tree, origin, scenario.Demand.From(origin));
            foreach (Flow flow in scenario.Demand.From(origin))
                unserved[origin] += tree.Reaches(flow.To) && tree.TransfersTo(flow.To) <= 2 ? 0 : flow.MilliTrips;
        });
        totals.UnservedFrom = unserved;
        var loads = new RideLoads(graph);
        foreach (RideLoads part in parts.Values)
            loads.Add(part);
        return (totals, loads);
    }

    /// <summary>The totals if every trip rode its shortest path in the network with no transfer.</summary>
    public static JourneyTotals OfNetwork(Scenario scenario, int threads = 1) =>
        OverOrigins(scenario.Demand, threads, () => new ShortestPaths(scenario.Network), (paths, origin, totals) =>
        {
            paths.Run(origin, scenario.Demand.From(origin));
            foreach (Flow flow in scenario.Demand.From(origin))
            {
                if (paths.Reaches(flow.To))
                    totals.Add(flow.MilliTrips, paths.SecondsTo(flow.To), transfers: 0);
            }
        });

    private static JourneyTotals OfRides(
        Scenario scenario, RideGraph graph, int penaltySeconds, int threads, Action<JourneyTree, int>? onGrown) =>
        OverOrigins(scenario.Demand, threads, () => new JourneyTree(graph, penaltySeconds), (tree, origin, totals) =>
        {
            tree.Grow(origin, scenario.Demand.From(origin));
            onGrown?.Invoke(tree, origin);
            foreach (Flow flow in scenario.Demand.From(origin))
            {
                if (tree.Reaches(flow.To))
                    totals.Add(flow.MilliTrips, tree.SecondsTo(flow.To), tree.TransfersTo(flow.To));
            }
        });

    private static JourneyTotals OverOrigins<TScratch>(
        Demand demand, int threads, Func<TScratch> newScratch, Action<TScratch, int, JourneyTotals> addOrigin)
    {
        const int OriginsWorthAThread = 128;
        var parts = new JourneyTotals[Math.Clamp(demand.Size / OriginsWorthAThread, 1, threads)];
        WorkerTeam.ForEach(parts.Length, Environment.ProcessorCount, (part, _) => AddPart(part));

        foreach (JourneyTotals part in parts.AsSpan(1))
        {
            parts[0].TripSeconds += part.TripSeconds;
            for (int transfers = 0; transfers < part.ByTransfers.Length; transfers++)
                parts[0].ByTransfers[transfers] += part.ByTransfers[transfers];
        }

        return parts[0];

        void AddPart(int part)
        {
            TScratch scratch = newScratch();
            parts[part] = new JourneyTotals();
            for (int origin = part; origin < demand.Size; origin += parts.Length)
            {
                if (!demand.From(origin).IsEmpty)
                    addOrigin(scratch, origin, parts[part]);
            }
        }
    }

    private void Add(long milliTrips, long seconds, int transfers)
    {
        TripSeconds += Math.BigMul(milliTrips, seconds);
        ByTransfers[Math.Min(transfers, ByTransfers.Length - 1)] += milliTrips;
    }
}
