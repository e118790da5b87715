using HpcTransit.Model;

namespace HpcTransit.Corridors;

/// <summary>Turns a user's routes into corridors of the pairs that they join.</summary>
internal sealed class GivenRoutes(Network network, StreetGraph graph, (int From, int To)[] ends, Action<string> warn)
{
    /// <summary>A feed cannot be edited to suit, so its lines give what they run between a pair's ends, or else nothing.</summary>
    public Candidate[] Adopt(IReadOnlyList<Line> lines)
    {
        Line[][] parts = [.. lines.Select(line => line.IsFromFeed ? PartsBetweenEnds(line) : [line])];
        int unused = parts.Count(own => own.Length == 0);
        Require.That(unused == 0 || unused < lines.Count, "No line of the feed passes both ends of a pair of --from and --to.");
        if (unused > 0)
            warn($"Lines of the feed that pass no pair of --from and --to are left out: {unused:N0} of {lines.Count:N0}.");
        if (lines.Zip(parts).Any(line => line.Second.Any(part => part.Stops.Count < line.First.Stops.Count)))
            warn("Lines of the feed count only between --from and --to, and without their side trips.");
        return [.. parts.SelectMany(own => own).Select(Adopt)];
    }

    private Line[] PartsBetweenEnds(Line line) => [.. ends.Select(pair => PartBetween([.. line.Stops], pair.From, pair.To)).OfType<int[]>()
        .Select(part => new Line(WithoutLoops(part)) { Name = line.Name })];

    // The first stretch with one of the two nodes at each end, and neither in between.
    private static int[]? PartBetween(int[] stops, int one, int other)
    {
        int end = Math.Max(Array.IndexOf(stops, one), Array.IndexOf(stops, other));
        return stops.Contains(one) && stops.Contains(other)
            ? stops[Array.LastIndexOf(stops, stops[end] == one ? other : one, end)..(end + 1)]
            : null;
    }

    private static IEnumerable<int> WithoutLoops(int[] stops)
    {
        for (int at = 0; at < stops.Length; at = Array.LastIndexOf(stops, stops[at]) + 1)
            yield return stops[at];
    }

    private Candidate Adopt(Line line, int index)
    {
        string title = string.IsNullOrWhiteSpace(line.Name) ? $"Own route {index + 1}" : line.Name;
        int[] nodes = [.. line.Stops];
        Require.That(
            nodes.Length > 1 && nodes.All(node => (uint)node < graph.NodeCount),
            $"'{title}' needs two or more nodes of the street network.");
        if (!ends.Contains((nodes[0], nodes[^1])))
            Array.Reverse(nodes);
        int pair = Array.IndexOf(ends, (nodes[0], nodes[^1]));
        Require.That(
            pair >= 0, $"'{title}' runs from '{Id(nodes[^1])}' to '{Id(nodes[0])}', which are no pair of --from and --to.");
        return new Candidate(pair, title, CorridorKind.Given, Follow(nodes, title));
    }

    private Route Follow(int[] nodes, string title)
    {
        var closed = new bool[graph.NodeCount];
        foreach (int node in nodes)
        {
            Require.That(!closed[node], $"'{title}' passes node '{Id(node)}' twice.");
            closed[node] = true;
        }

        var ways = new List<Way>();
        var gaps = new List<string>();
        foreach ((int from, int to) in nodes.Zip(nodes.Skip(1)))
        {
            if (graph.Find(from, to) is { } way)
            {
                ways.Add(way);
                continue;
            }

            gaps.Add($"from '{Id(from)}' to '{Id(to)}'{(graph.Find(to, from) is null ? "" : " (it is one-way, the other way)")}");
            closed[to] = false;
            ways.AddRange(PathTree.From(graph, from, closed: closed).Path(to));
            Require.That(ways is [.., var last] && last.To == to,
                $"'{title}' has no link {gaps[^1]}, nor a path that avoids its other nodes.");
            ways.ForEach(passed => closed[passed.To] = true);
        }

        string more = gaps.Count > 1 ? $" and at {gaps.Count - 1} more steps" : "";
        if (gaps.Count > 0)
            warn($"'{title}' has no link {gaps[0]}{more}; it takes the shortest path there.");
        return new Route(ways);
    }

    private string Id(int node) => network.Stops[node].Id;
}
