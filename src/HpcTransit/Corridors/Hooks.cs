namespace HpcTransit.Corridors;

/// <summary>Finds where a route doubles back, as it does when it goes out on one carriageway and returns on the other.</summary>
internal static class Hooks
{
    private const int Detour = 2;

    /// <summary>
    /// The most by which a stretch of the route exceeds twice the shortest path between its ends; 0 if none does.
    /// </summary>
    public static long WorstMetres(StreetGraph graph, Route route)
    {
        // One search from all the route's nodes at once, each starting from its distance along the route.
        var along = new Dictionary<int, long> { [route.Ways[0].From] = 0 };
        foreach (Way way in route.Ways)
            along[way.To] = along[way.From] + way.Metres;
        var least = new long[graph.NodeCount];
        Array.Fill(least, route.Metres);
        var queue = new PriorityQueue<int, long>();
        foreach ((int node, long metres) in along)
            queue.Enqueue(node, least[node] = metres);
        while (queue.TryDequeue(out int node, out long metres))
        {
            foreach (Way way in metres > least[node] ? [] : graph.Leaving[node])
            {
                long onward = metres + ((long)Detour * way.Metres);
                if (onward < least[way.To])
                    queue.Enqueue(way.To, least[way.To] = onward);
            }
        }

        return along.Max(entry => entry.Value - least[entry.Key]);
    }
}
