using System.Runtime.CompilerServices;
using HpcTransit.Kernels.Scalar;

namespace HpcTransit.Kernels.Simd.Costs;

/// <summary>The scratch memory of the SIMD cost kernel that is the same for every lane width.</summary>
internal sealed unsafe class CostWorkspace
{
    private readonly CostInstance _instance;
    private readonly StopSets _line;

    public CostWorkspace(CostInstance instance)
    {
        _instance = instance;
        int stops = instance.StopCount;
        (Reach, Changing, Wanted) = (new StopSets(stops, stops), new StopSets(stops, stops), new StopSets(stops, stops));
        (Open, _line) = (new StopSets(1, stops), new StopSets(1, stops));
        (Flows, Room, Loads) = (new long[instance.Trips.Length], new long[stops], new LineLoads(instance));
        for (int from = 0; from < stops; from++)
        {
            for (int to = 0; to < stops; to++)
            {
                if (instance.Trips[(from * stops) + to] > 0)
                    Wanted.Add(from, to);
            }
        }
    }

    /// <summary>The other stops that share a line with each stop.</summary>
    public StopSets Reach { get; }

    /// <summary>The destinations to which a change of lines is fastest, from each stop.</summary>
    public StopSets Changing { get; }

    /// <summary>The destinations that each stop has trips to.</summary>
    public StopSets Wanted { get; }

    /// <summary>In its one row, the stops that have room left.</summary>
    public StopSets Open { get; }

    /// <summary>The trips on the direct ride between two stops, as a square matrix. Only the cells in reach have a meaning.</summary>
    public long[] Flows { get; }

    public long[] Room { get; }

    public LineLoads Loads { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(PackedPlan plan)
    {
        Loads.Start(plan);
        Reach.Clear();
        for (int index = 0; index < plan.LineCount; index++)
        {
            _line.Clear();
            foreach (LineStop stop in plan[index])
                _line.Add(0, stop.Stop);
            foreach (LineStop stop in plan[index])
                Reach.AddAll(stop.Stop, _line[0]);
        }

        for (int stop = 0; stop < Room.Length; stop++)
        {
            Reach.Remove(stop, stop);
            if (_instance.Capacities[stop] > 0)
                Open.Add(0, stop);
        }
    }

    /// <summary>Puts every trip on its direct ride, and empties the stops.</summary>
    public void ResetFlows()
    {
        _instance.Trips.CopyTo(Flows, 0);
        _instance.Capacities.CopyTo(Room, 0);
    }

    public long CountTransfers()
    {
        long transfers = 0;
        for (int stop = 0; stop < Room.Length; stop++)
            transfers += _instance.Capacities[stop] - Room[stop];
        return transfers;
    }
}
