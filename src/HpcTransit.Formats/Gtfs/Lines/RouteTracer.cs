using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Lines;

/// <summary>Leads a vehicle from one scenario stop to the next along the links. The way may come back to a stop.</summary>
internal sealed class RouteTracer(Network network)
{
    private readonly ShortestPaths _paths = new(network);
    private readonly Dictionary<(int From, int To), List<int>?> _joins = [];

    /// <summary>One way through the stops, or several where no link leads on. Each has two stops or more.</summary>
    public IEnumerable<int[]> Trace(IEnumerable<int> stops)
    {
        List<List<int>> ways = [];
        foreach (int stop in stops)
        {
            if (ways is [.., var way] && Join(way[^1], stop) is { } path)
                way.AddRange(path.Skip(1));
            else
                ways.Add([stop]);
        }

        return ways.Where(way => way.Count > 1).Select(way => way.ToArray());
    }

    private List<int>? Join(int from, int to)
    {
        if (from == to)
            return [from];
        if (network.FindHop(from, to) is not null)
            return [from, to];
        if (!_joins.TryGetValue((from, to), out List<int>? path))
        {
            _paths.Run(from, to);
            _joins[(from, to)] = path = _paths.Reaches(to) && _paths.PathTo(to) is var found && HasWayBack(found) ? found : null;
        }

        return path;
    }

    private bool HasWayBack(List<int> path) => path.Zip(path.Skip(1)).All(step => network.FindHop(step.First, step.Second) is not null);
}
