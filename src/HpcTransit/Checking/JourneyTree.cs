using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>
/// The best journeys from one origin at a time: least time with penalties, then fewest transfers. It is Dijkstra's
/// method, so that it shares neither code nor algorithm with the kernels. One instance serves one thread.
/// </summary>
internal sealed class JourneyTree(RideGraph graph, int penaltySeconds)
{
    // A key is seconds × 2^BoardingBits + boardings, so that one comparison orders by both.
    private const int BoardingBits = 20;
    private const long Unreached = long.MaxValue;

    private readonly long[] _atStop = new long[graph.StopCount];
    private readonly long[] _aboard = new long[graph.Calls.Length];
    private readonly (int Board, int Alight)[] _lastRide = new (int, int)[graph.StopCount];
    private readonly NodeQueue<long> _queue = new(Unreached);

    /// <summary>Finds the journeys of an origin's trips. Those to other stops may not be the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grow(int origin, ReadOnlySpan<Flow> flows)
    {
        Array.Fill(_atStop, Unreached);
        Array.Fill(_aboard, Unreached);
        _queue.Clear();
        _atStop[origin] = 0;
        _queue.Enqueue(origin, 0);
        while (!flows.IsEmpty && _queue.TryDequeue(out int stop, out long key))
        {
            if (key > _atStop[stop])
                continue;
            long aboard = key + ((stop == origin ? 0L : penaltySeconds) << BoardingBits) + 1;
            foreach (int call in graph.CallsAt(stop))
                Ride(call, aboard);

            // No later ride starts with a lower key, so none can better a stop that is reached within this one.
            while (!flows.IsEmpty && (_atStop[flows[0].To] <= aboard || graph.CallsAt(flows[0].To).IsEmpty))
                flows = flows[1..];
        }
    }

    public bool Reaches(int stop) => _atStop[stop] != Unreached;

    /// <summary>Riding time and penalties to a stop that is reached.</summary>
    public long SecondsTo(int stop) => _atStop[stop] >> BoardingBits;

    public int TransfersTo(int stop) => (int)(_atStop[stop] & ((1 << BoardingBits) - 1)) - 1;

    /// <summary>The calls of <see cref="RideGraph.Calls"/> where the last ride to a reached stop begins and ends.</summary>
    public (int Board, int Alight) LastRideTo(int stop) => _lastRide[stop];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ride(int board, long key)
    {
        (RideGraph.Call[] calls, long[] aboard, long[] atStop) = (graph.Calls, _aboard, _atStop);
        for (int call = board; key < aboard[call]; call++)
        {
            aboard[call] = key;
            int stop = calls[call].Stop;
            if (key < atStop[stop])
            {
                atStop[stop] = key;
                _lastRide[stop] = (board, call);
                _queue.Enqueue(stop, key);
            }

            if (calls[call].SecondsToNext == RideGraph.NoRide)
                return;
            key += (long)calls[call].SecondsToNext << BoardingBits;
        }
    }
}
