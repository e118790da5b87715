using HpcTransit.Model;

namespace HpcTransit.Corridors;

/// <summary>Turns a user's routes into corridors of the pairs that they join.</summary>
internal sealed class GivenRoutes(Network network, StreetGraph graph, (int From, int To)[] ends, Action<string> warn)
{
    public Candidate Adopt(Line line, int index)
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
