namespace HpcTransit.Checking;

/// <summary>The fastest ride on one line to <c>To</c>, as calls of a <see cref="RideGraph"/>.</summary>
internal readonly record struct DirectRide(int To, long Seconds, int Board, int Alight);

internal static class DirectRides
{
    /// <summary>
    /// Each stop's rides, by rising destination. Of equally fast ones the first in the graph counts: the earliest line's.
    /// </summary>
    public static DirectRide[][] Of(RideGraph graph) => [.. Enumerable.Range(0, graph.StopCount).Select(stop => From(graph, stop))];

    private static DirectRide[] From(RideGraph graph, int origin)
    {
        var fastest = new Dictionary<int, DirectRide>();
        foreach (int board in graph.CallsAt(origin))
        {
            long seconds = 0;
            for (int call = board; graph.Calls[call].SecondsToNext != RideGraph.NoRide; call++)
            {
                seconds += graph.Calls[call].SecondsToNext;
                int to = graph.Calls[call + 1].Stop;
                if (to != origin && (!fastest.TryGetValue(to, out DirectRide held) || seconds < held.Seconds))
                    fastest[to] = new DirectRide(to, seconds, board, call + 1);
            }
        }

        return [.. fastest.Values.OrderBy(ride => ride.To)];
    }
}
