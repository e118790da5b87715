using HpcTransit.Model;

namespace HpcTransit.Pools;

/// <summary>
/// Picks paths by the trips between their stops, by turns in total and for each minute of running, so that a pool has long
/// and short lines. A pair's worth falls each time a pick serves it; else every pick would follow the busiest corridor.
/// </summary>
internal sealed class DemandRanking
{
    private const float WorthKept = 0.4f;

    // Row i holds the pairs with the stops below i, both directions together.
    private readonly float[][] _worth;

    private DemandRanking(Demand demand)
    {
        _worth = [.. Enumerable.Range(0, demand.Size).Select(stop => new float[stop])];
        for (int from = 0; from < demand.Size; from++)
        {
            foreach (Flow flow in demand.From(from))
                _worth[Math.Max(from, flow.To)][Math.Min(from, flow.To)] += (float)flow.Trips;
        }
    }

    public static List<int[]> Choose(Scenario scenario, List<int[]> paths, int count)
    {
        var ranking = new DemandRanking(scenario.Demand);
        int[][] sorted = [.. paths.Select(path => path.Order().ToArray())];
        double[] seconds = [.. paths.Select(path =>
            1.0 + path.Zip(path.Skip(1), scenario.Network.FindHop).Sum(hop => (double)hop!.Value.Seconds))];
        Func<int, double>[] measures = [path => ranking.Served(sorted[path]), path => ranking.Served(sorted[path]) / seconds[path]];
        PriorityQueue<int, (double, int)>[] queues = Array.ConvertAll(
            measures, measure => new PriorityQueue<int, (double, int)>(paths.Select((_, path) => (path, (-measure(path), path)))));

        var chosen = new List<int[]>();
        var isChosen = new bool[paths.Count];
        while (chosen.Count < Math.Min(count, paths.Count))
        {
            int best = TakeBest(queues[chosen.Count % 2], measures[chosen.Count % 2], isChosen);
            isChosen[best] = true;
            chosen.Add(paths[best]);
            ranking.Discount(sorted[best]);
        }

        return chosen;
    }

    // Worth only falls, so a path that still leads once measured afresh is the best.
    private static int TakeBest(PriorityQueue<int, (double, int)> queue, Func<int, double> measure, bool[] isChosen)
    {
        while (true)
        {
            int path = queue.Dequeue();
            if (isChosen[path])
                continue;
            (double, int) rank = (-measure(path), path);
            if (!queue.TryPeek(out _, out (double, int) next) || rank.CompareTo(next) < 0)
                return path;
            queue.Enqueue(path, rank);
        }
    }

    private double Served(int[] risingStops)
    {
        double trips = 0;
        for (int high = 1; high < risingStops.Length; high++)
        {
            float[] row = _worth[risingStops[high]];
            for (int low = 0; low < high; low++)
                trips += row[risingStops[low]];
        }

        return trips;
    }

    private void Discount(int[] risingStops)
    {
        for (int high = 1; high < risingStops.Length; high++)
        {
            for (int low = 0; low < high; low++)
                _worth[risingStops[high]][risingStops[low]] *= WorthKept;
        }
    }
}
