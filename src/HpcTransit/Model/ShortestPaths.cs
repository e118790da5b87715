namespace HpcTransit.Model;

/// <summary>Quickest paths over a network's arcs from one origin at a time (Dijkstra). One instance serves one thread.</summary>
internal sealed class ShortestPaths(Network network)
{
    private readonly long[] _seconds = new long[network.StopCount];
    private readonly int[] _previous = new int[network.StopCount];
    private readonly PriorityQueue<int, long> _queue = new();

    /// <summary>Finds the paths from an origin. With <paramref name="until"/>, only that stop's is sure to be final.</summary>
    public void Run(int origin, int until = -1)
    {
        Array.Fill(_seconds, long.MaxValue);
        _queue.Clear();
        (_seconds[origin], _previous[origin]) = (0, -1);
        _queue.Enqueue(origin, 0);
        while (_queue.TryDequeue(out int stop, out long seconds) && stop != until)
        {
            if (seconds > _seconds[stop])
                continue;
            foreach (Arc arc in network.ArcsFrom(stop))
            {
                if (seconds + arc.Seconds >= _seconds[arc.To])
                    continue;
                (_seconds[arc.To], _previous[arc.To]) = (seconds + arc.Seconds, stop);
                _queue.Enqueue(arc.To, seconds + arc.Seconds);
            }
        }
    }

    public bool Reaches(int stop) => _seconds[stop] != long.MaxValue;

    public long SecondsTo(int stop) => _seconds[stop];

    /// <summary>The stops from the origin to a stop that it reaches, both included.</summary>
    public List<int> PathTo(int stop)
    {
        var path = new List<int>();
        for (int at = stop; at >= 0; at = _previous[at])
            path.Add(at);
        path.Reverse();
        return path;
    }
}
