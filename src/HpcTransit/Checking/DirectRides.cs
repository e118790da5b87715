using System.Runtime.CompilerServices;

namespace HpcTransit.Checking;

/// <summary>The fastest ride on one line to <c>To</c>, as calls of a <see cref="RideGraph"/>.</summary>
internal readonly record struct DirectRide(int To, long Seconds, int Board, int Alight);

internal static class DirectRides
{
    private static readonly DirectRide None = new(0, long.MaxValue, 0, 0);

    /// <summary>
    /// Each stop's rides, by rising destination. Of equally fast ones the first in the graph counts: the earliest line's.
    /// </summary>
    public static DirectRide[][] Of(RideGraph graph)
    {
        var fastest = new DirectRide[graph.StopCount];
        Array.Fill(fastest, None);
        return [.. Enumerable.Range(0, graph.StopCount).Select(stop => From(graph, stop, fastest))];
    }

    // It leaves the table of the fastest rides as it found it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DirectRide[] From(RideGraph graph, int origin, DirectRide[] fastest)
    {
        List<int> reached = [];
        foreach (int board in graph.CallsAt(origin))
        {
            long seconds = 0;
            for (int call = board; graph.Calls[call].SecondsToNext != RideGraph.NoRide; call++)
            {
                seconds += graph.Calls[call].SecondsToNext;
                int to = graph.Calls[call + 1].Stop;
                if (to == origin || seconds >= fastest[to].Seconds)
                    continue;
                if (fastest[to].Seconds == None.Seconds)
                    reached.Add(to);
                fastest[to] = new DirectRide(to, seconds, board, call + 1);
            }
        }

        reached.Sort();
        var rides = new DirectRide[reached.Count];
        for (int at = 0; at < rides.Length; at++)
            (rides[at], fastest[reached[at]]) = (fastest[reached[at]], None);
        return rides;
    }
}
