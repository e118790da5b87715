namespace HpcTransit.Corridors;

/// <summary>
/// Lists the loop-free routes between two nodes by rising length (Yen 1971, with Lawler's partition). A branch waits under
/// a lower bound and is searched, by A*, only when that bound comes up: most never are.
/// </summary>
internal sealed class ShortestRoutes(StreetGraph graph, int from, int to)
{
    private const long LeastLookAheadMetres = 200;

    private readonly PathTree _toEnd = PathTree.To(graph, to);
    private readonly PriorityQueue<Branch, (long Metres, long Turn)> _branches = new();
    private readonly PriorityQueue<int, long> _frontier = new();
    private readonly long[] _metres = new long[graph.NodeCount];
    private readonly Way[] _arrivals = new Way[graph.NodeCount];
    private readonly int[] _seenIn = new int[graph.NodeCount];
    private int _searches;
    private long _turn;

    public IEnumerable<Route> InOrder()
    {
        if (_toEnd.Reaches(from))
            Enqueue(new Branch([], 0, []), _toEnd.Metres(from));
        while (_branches.TryDequeue(out Branch? branch, out (long Metres, long) bound))
        {
            if (branch.Shortest is not { } route)
            {
                Search(branch, bound.Metres + Math.Max(LeastLookAheadMetres, bound.Metres - _toEnd.Metres(from)));
                continue;
            }

            yield return route;
            Split(branch, route);
        }
    }

    // Among equal bounds the latest goes first, so that a route just found is listed without searching its many ties.
    private void Enqueue(Branch branch, long metres) => _branches.Enqueue(branch, (metres, --_turn));

    /// <summary>Divides the rest of a branch by where a route first leaves the one just listed.</summary>
    private void Split(Branch branch, Route route)
    {
        long metres = route.Ways.Take(branch.Kept).Sum(way => (long)way.Metres);
        for (int kept = branch.Kept; kept < route.Ways.Length; metres += route.Ways[kept++].Metres)
        {
            int[] barred = kept == branch.Kept ? [.. branch.Barred, route.Ways[kept].To] : [route.Ways[kept].To];
            long least = long.MaxValue;
            foreach (Way way in graph.Leaving[route.Ways[kept].From])
            {
                if (_toEnd.Reaches(way.To) && !barred.Contains(way.To) && (kept == 0 || way.To != route.Ways[kept - 1].From))
                    least = Math.Min(least, metres + way.Metres + _toEnd.Metres(way.To));
            }

            if (least < long.MaxValue)
                Enqueue(new Branch(route.Ways, kept, barred), least);
        }
    }

    /// <summary>Queues a branch again: with its shortest route, or with a higher bound if that is past the horizon.</summary>
    private void Search(Branch branch, long horizon)
    {
        int fork = Begin(branch);
        while (_frontier.TryDequeue(out int node, out long bound))
        {
            if (bound > _metres[node] + _toEnd.Metres(node))
                continue;
            if (node == to || bound > horizon)
            {
                Enqueue(node == to ? branch with { Shortest = Trace(branch, fork) } : branch, bound);
                return;
            }

            foreach (Way way in graph.Leaving[node])
            {
                long metres = _metres[node] + way.Metres;
                bool isBetter = _seenIn[way.To] != _searches || metres < _metres[way.To];
                if (!isBetter || !_toEnd.Reaches(way.To) || (node == fork && branch.Barred.Contains(way.To)))
                    continue;
                (_seenIn[way.To], _metres[way.To], _arrivals[way.To]) = (_searches, metres, way);
                _frontier.Enqueue(way.To, metres + _toEnd.Metres(way.To));
            }
        }
    }

    /// <summary>Walks the kept ways, whose nodes no later visit can then better, and returns the last node.</summary>
    private int Begin(Branch branch)
    {
        (int node, long metres) = (from, 0);
        (_seenIn[node], _metres[node]) = (++_searches, 0);
        foreach (Way way in branch.Stem.AsSpan(0, branch.Kept))
        {
            (node, metres) = (way.To, metres + way.Metres);
            (_seenIn[node], _metres[node]) = (_searches, metres);
        }

        _frontier.Clear();
        _frontier.Enqueue(node, metres + _toEnd.Metres(node));
        return node;
    }

    private Route Trace(Branch branch, int fork)
    {
        var tail = new Stack<Way>();
        for (int node = to; node != fork; node = _arrivals[node].From)
            tail.Push(_arrivals[node]);
        return new Route(branch.Stem.Take(branch.Kept).Concat(tail));
    }

    /// <summary>The routes that keep the first ways of a stem, and then go to none of the barred nodes.</summary>
    private sealed record Branch(Way[] Stem, int Kept, int[] Barred, Route? Shortest = null);
}
