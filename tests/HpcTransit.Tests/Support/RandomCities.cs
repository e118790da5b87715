using HpcTransit.Model;

namespace HpcTransit.Tests.Support;

/// <summary>Seeded networks, demand and plans for property tests.</summary>
internal static class RandomCities
{
    /// <summary>
    /// A connected network with link times of 0 to <paramref name="longestSeconds"/>, in steps of <paramref
    /// name="tickSeconds"/>.
    /// </summary>
    public static Scenario Scenario(
        Random random, int stops, int longestSeconds =
            600, int tickSeconds = 60, bool symmetric = true, double mostTrips = 200, bool wholeTrips = true)
    {
        var pairs = new HashSet<(int, int)>();
        for (int stop = 1; stop < stops; stop++)
        {
            pairs.Add((Math.Max(0, stop - 1 - random.Next(4)), stop));
            if (random.Next(2) == 0)
                pairs.Add((random.Next(stop), stop));
        }

        var links = new List<Link>();
        foreach ((int from, int to) in pairs)
        {
            links.Add(new Link(from, to, Minutes()));
            if (!symmetric)
                links.Add(new Link(to, from, Minutes()));
        }

        var demand = new DemandBuilder(stops);
        for (int from = 0; from < stops; from++)
        {
            for (int to = 0; to < stops; to++)
            {
                if (random.Next(3) > 0 || (from, to) == (0, 1))
                    demand.Add(from, to, wholeTrips ? 1 + random.Next((int)mostTrips) : random.NextDouble() * mostTrips);
            }
        }

        return new Scenario(new Network(Enumerable.Range(1, stops).Select(id => new Stop($"{id}")), links), demand.Build());

        double Minutes() => random.Next((longestSeconds / tickSeconds) + 1) * tickSeconds / 60.0;
    }

    /// <summary>Random walks along links. The plan may leave stops unserved or apart.</summary>
    public static Plan Plan(Random random, Network network, int lines, int mostStops) =>
        new(Enumerable.Range(0, lines).Select(_ => Line(random, network, mostStops)));

    public static Line Line(Random random, Network network, int mostStops)
    {
        List<int> stops = [random.Next(network.StopCount)];
        for (int length = random.Next(2, mostStops + 1); stops.Count < length;)
        {
            int[] next = [.. network.HopsFrom(stops[^1]).ToArray().Select(hop => hop.To).Except(stops)];
            if (next.Length == 0)
                break;
            stops.Add(next[random.Next(next.Length)]);
        }

        return new Line(stops);
    }
}
