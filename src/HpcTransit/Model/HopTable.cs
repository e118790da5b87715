namespace HpcTransit.Model;

/// <summary>Pairs each arc with its way back. A one-way link with no way back gives no hop: no line can use it.</summary>
internal static class HopTable
{
    public static Hop[][] Build(Network network)
    {
        List<Hop>[] hops = [.. network.Stops.Select(_ => new List<Hop>())];
        var paths = new ShortestPaths(network);
        for (int from = 0; from < network.StopCount; from++)
        {
            foreach (Arc arc in network.ArcsFrom(from))
            {
                if (network.FindArc(arc.To, from) is { } back)
                {
                    hops[from].Add(new Hop(arc.To, arc.Seconds, back.Seconds, arc.Metres, back.Metres));
                    continue;
                }

                paths.Run(arc.To, until: from);
                if (!paths.Reaches(from))
                    continue;
                int seconds = checked((int)paths.SecondsTo(from));
                int? metres = MetresAlong(network, paths.PathTo(from));
                hops[from].Add(new Hop(arc.To, arc.Seconds, seconds, arc.Metres, metres));
                hops[arc.To].Add(new Hop(from, seconds, arc.Seconds, metres, arc.Metres));
            }
        }

        return [.. hops.Select(list => list.OrderBy(hop => hop.To).ToArray())];
    }

    private static int? MetresAlong(Network network, List<int> path)
    {
        int? metres = 0;
        for (int i = 1; i < path.Count; i++)
            metres += network.FindArc(path[i - 1], path[i])?.Metres;
        return metres;
    }
}
