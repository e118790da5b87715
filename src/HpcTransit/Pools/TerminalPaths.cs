using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Pools;

/// <summary>
/// Shortest and near-shortest paths between terminals. A near-shortest path is the shortest once each link has been slowed
/// by a random share up to <see cref="MostDetour"/>, so it takes at most that much longer.
/// </summary>
internal static class TerminalPaths
{
    private const double MostDetour = 0.3;
    private const int Rounds = 4;
    private const int MostOrigins = 150;
    private const int MostPairsARound = 4500;

    /// <summary>Distinct paths, each from its lower stop index; the shortest come first.</summary>
    public static List<int[]> Find(Scenario scenario)
    {
        int[] terminals = [.. Enumerable.Range(0, scenario.Network.StopCount).Where(stop => scenario.Network.Stops[stop].IsTerminal)];
        long[] trips = scenario.Demand.MilliTripsInAndOut();
        var found = new List<int[]>();
        var seen = new HashSet<string>();
        for (int round = 0; round < Rounds; round++)
        {
            var random = new SeededRandom(round);
            var paths = new ShortestPaths(Slowed(scenario.Network, round == 0 ? 0 : MostDetour, ref random));
            int[] origins = Draw(terminals, trips, MostOrigins, ref random);
            foreach (int origin in origins)
            {
                paths.Run(origin);
                foreach (int end in Draw(terminals, trips, 2 * MostPairsARound / origins.Length, ref random))
                {
                    if (end == origin || !paths.Reaches(end))
                        continue;
                    List<int> path = paths.PathTo(end);
                    if (end < origin)
                        path.Reverse();
                    if (seen.Add(string.Join(' ', path)))
                        found.Add([.. path]);
                }
            }
        }

        return found;
    }

    /// <summary>The steps that a line can take, each at the mean of its two directions and slowed at random.</summary>
    private static Network Slowed(Network network, double mostShare, ref SeededRandom random)
    {
        var links = new List<Link>();
        for (int from = 0; from < network.StopCount; from++)
        {
            foreach (Hop hop in network.HopsFrom(from))
            {
                double minutes = ((double)hop.Seconds + hop.ReturnSeconds) / 2 / Units.SecondsPerMinute;
                if (from < hop.To)
                    links.Add(new Link(from, hop.To, Math.Min(minutes * random.Between(1, 1 + mostShare), Limits.LinkMinutes)));
            }
        }

        return new Network(network.Stops, links);
    }

    /// <summary>All the terminals, or a sample weighted by their trips (Efraimidis and Spirakis 2006).</summary>
    private static int[] Draw(int[] terminals, long[] trips, int most, ref SeededRandom random)
    {
        if (terminals.Length <= most)
            return terminals;
        int[] order = [.. terminals];
        var keys = new double[order.Length];
        for (int at = 0; at < keys.Length; at++)
            keys[at] = -Math.Log(1 - random.NextDouble()) / (trips[order[at]] + 1);
        Array.Sort(keys, order);
        return order[..most];
    }
}
