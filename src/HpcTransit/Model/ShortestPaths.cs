using System.Runtime.CompilerServices;

namespace HpcTransit.Model;

/// <summary>Quickest paths over a network's arcs from one origin at a time. One instance serves one thread.</summary>
internal sealed class ShortestPaths(Network network)
{
    private readonly PathSearch<long> _search = new(network.StopCount, long.MaxValue);
    private readonly int[] _previous = new int[network.StopCount];

    /// <summary>Finds the paths from an origin. With <paramref name="until"/>, only that stop's is sure to be final.</summary>
    public void Run(int origin, int until = -1)
    {
        Begin(origin);
        while (_search.TrySettle(out int stop, out long seconds) && stop != until)
            GoOnFrom(stop, seconds);
    }

    /// <summary>Finds the paths of an origin's trips. Those to other stops may not be final.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int origin, ReadOnlySpan<Flow> flows)
    {
        Begin(origin);
        foreach (Flow flow in flows)
        {
            while (_search.TrySettle(out int stop, out long seconds))
            {
                GoOnFrom(stop, seconds);
                if (seconds >= SecondsTo(flow.To))
                    break;
            }
        }
    }

    public bool Reaches(int stop) => _search.Reaches(stop);

    public long SecondsTo(int stop) => _search.Costs[stop];

    /// <summary>The stops from the origin to a stop that it reaches, both included.</summary>
    public List<int> PathTo(int stop)
    {
        var path = new List<int>();
        for (int at = stop; at >= 0; at = _previous[at])
            path.Add(at);
        path.Reverse();
        return path;
    }

    private void Begin(int origin)
    {
        _search.Begin();
        _search.Offer(origin, 0);
        _previous[origin] = -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void GoOnFrom(int stop, long seconds)
    {
        foreach (Arc arc in network.ArcsFrom(stop))
        {
            if (_search.Offer(arc.To, seconds + arc.Seconds))
                _previous[arc.To] = stop;
        }
    }
}
