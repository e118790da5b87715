using HpcTransit.Model;

namespace HpcTransit.Pools;

/// <summary>Further lines that put one on every link, as a line plan must carry each link's load.</summary>
internal static class LinkCover
{
    /// <summary>
    /// The lines to add: candidates, those with the most bare links first, then for each link still bare a line over it
    /// between the nearest terminals, where there is one.
    /// </summary>
    public static List<int[]> Complete(Network network, IEnumerable<IReadOnlyList<int>> lines, List<int[]> candidates)
    {
        HashSet<(int, int)> covered = [.. lines.SelectMany(Sections)];
        var added = new List<int[]>();
        var queue = new PriorityQueue<int, (int, int)>(candidates.Select((path, index) => (index, (-path.Length, index))));
        while (queue.TryDequeue(out int index, out (int MinusBare, int) held))
        {
            int bare = Sections(candidates[index]).Count(section => !covered.Contains(section));
            if (bare == -held.MinusBare)
                Add(candidates[index]);
            else if (bare > 0)
                queue.Enqueue(index, (-bare, index));
        }

        for (int from = 0; from < network.StopCount; from++)
        {
            foreach (Hop hop in network.HopsFrom(from))
            {
                if (from < hop.To && !covered.Contains((from, hop.To))
                    && (Over(network, from, hop.To) ?? Over(network, hop.To, from)) is { } line)
                    Add(line);
            }
        }

        return added;

        void Add(int[] line)
        {
            added.Add(line);
            covered.UnionWith(Sections(line));
        }
    }

    private static IEnumerable<(int, int)> Sections(IReadOnlyList<int> stops) =>
        stops.Zip(stops.Skip(1), (from, to) => (Math.Min(from, to), Math.Max(from, to)));

    private static int[]? Over(Network network, int from, int to) =>
        FromTerminal(network, from, [to]) is { } head && FromTerminal(network, to, head) is { } tail
            ? [.. head, .. Enumerable.Reverse(tail)]
            : null;

    /// <summary>The path of fewest hops from any terminal to a stop that keeps off some stops.</summary>
    private static List<int>? FromTerminal(Network network, int end, List<int> avoided)
    {
        Dictionary<int, int> next = avoided.Append(end).ToDictionary(stop => stop, _ => -1);
        for (var queue = new Queue<int>([end]); queue.TryDequeue(out int stop);)
        {
            if (network.Stops[stop].IsTerminal)
            {
                var path = new List<int>();
                for (int at = stop; at >= 0; at = next[at])
                    path.Add(at);
                return path;
            }

            foreach (Hop hop in network.HopsFrom(stop))
            {
                if (next.TryAdd(hop.To, stop))
                    queue.Enqueue(hop.To);
            }
        }

        return null;
    }
}
