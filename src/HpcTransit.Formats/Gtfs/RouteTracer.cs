using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs;

/// <summary>Turns a route's patterns of scenario stops into lines that follow links and repeat no stop.</summary>
internal sealed class RouteTracer(Network network)
{
    private readonly ShortestPaths _paths = new(network);
    private readonly Dictionary<(int From, int To), List<int>> _joins = [];

    /// <summary>The most-run pattern, then each further one that adds a stop.</summary>
    public List<List<int>> Trace(IEnumerable<int[]> patternsByRuns)
    {
        var lines = new List<List<int>>();
        var served = new HashSet<int>();
        var sections = new HashSet<(int, int)>();
        foreach (int[] pattern in patternsByRuns.Where(pattern => !served.IsSupersetOf(pattern)))
        {
            foreach (List<int> piece in Pieces(Walk(pattern)))
            {
                // The way back of an out-and-back pattern is the same line again.
                int known = sections.Count;
                sections.UnionWith(piece.Zip(piece.Skip(1), (one, other) => (Math.Min(one, other), Math.Max(one, other))));
                if (sections.Count == known)
                    continue;
                served.UnionWith(piece);
                lines.Add(piece);
            }
        }

        return lines;
    }

    private IEnumerable<int> Walk(int[] pattern) =>
        pattern.Zip(pattern.Skip(1)).SelectMany(step => Join(step.First, step.Second).Skip(1)).Prepend(pattern[0]);

    private List<int> Join(int from, int to)
    {
        if (network.FindHop(from, to) is not null)
            return [from, to];
        if (!_joins.TryGetValue((from, to), out List<int>? path))
        {
            _paths.Run(from, to);
            _joins[(from, to)] = path = _paths.Reaches(to) ? _paths.PathTo(to) : [from, to];
        }

        return path;
    }

    // A new piece starts where the walk comes back to a stop, or where no link leads on.
    private IEnumerable<List<int>> Pieces(IEnumerable<int> walk)
    {
        var piece = new List<int>();
        foreach (int stop in walk)
        {
            bool isLinked = piece.Count > 0 && network.FindHop(piece[^1], stop) is not null;
            if (!isLinked || piece.Contains(stop))
            {
                yield return piece;
                piece = isLinked ? [piece[^1]] : [];
            }

            piece.Add(stop);
        }

        yield return piece;
    }
}
