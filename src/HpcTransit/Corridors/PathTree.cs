namespace HpcTransit.Corridors;

/// <summary>The cheapest paths between one root and every node (Dijkstra), and their lengths.</summary>
internal sealed class PathTree
{
    private readonly long[] _metres;
    private readonly Way?[] _ways;
    private readonly bool _isOutward;

    private PathTree(StreetGraph graph, int root, bool isOutward, Func<Way, double>? costOf, bool[]? closed, double reach)
    {
        (_metres, _ways, _isOutward) = (new long[graph.NodeCount], new Way?[graph.NodeCount], isOutward);
        var costs = new double[graph.NodeCount];
        Array.Fill(costs, double.PositiveInfinity);
        Array.Fill(_metres, -1);
        (costs[root], _metres[root]) = (0, 0);
        var queue = new PriorityQueue<int, double>([(root, 0)]);
        while (queue.TryDequeue(out int node, out double cost))
        {
            if (cost > costs[node])
                continue;
            foreach (Way way in isOutward ? graph.Leaving[node] : graph.Entering[node])
            {
                int next = isOutward ? way.To : way.From;
                double total = cost + (costOf is null ? way.Metres : costOf(way));
                if (total >= costs[next] || total > reach || closed?[next] == true)
                    continue;
                (costs[next], _metres[next], _ways[next]) = (total, _metres[node] + way.Metres, way);
                queue.Enqueue(next, total);
            }
        }
    }

    /// <summary>
    /// Paths from the root that pass no closed node and cost at most the reach. A way costs its length by default.
    /// </summary>
    public static PathTree From(
        StreetGraph graph, int root, Func<Way, double>? costOf = null, bool[]? closed = null, double reach = double.MaxValue) =>
        new(graph, root, isOutward: true, costOf, closed, reach);

    /// <summary>As <see cref="From"/>, for paths to the root.</summary>
    public static PathTree To(
        StreetGraph graph, int root, Func<Way, double>? costOf = null, bool[]? closed = null, double reach = double.MaxValue) =>
        new(graph, root, isOutward: false, costOf, closed, reach);

    public bool Reaches(int node) => _metres[node] >= 0;

    public long Metres(int node) => _metres[node];

    /// <summary>The way that joins a node to the tree; null at the root.</summary>
    public Way? WayAt(int node) => _ways[node];

    /// <summary>The ways between the root and a node, in the order of travel.</summary>
    public List<Way> Path(int node)
    {
        var path = new List<Way>();
        for (Way? way = _ways[node]; way is not null; way = _ways[_isOutward ? way.From : way.To])
            path.Add(way);
        if (_isOutward)
            path.Reverse();
        return path;
    }
}
