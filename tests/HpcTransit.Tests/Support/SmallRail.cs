using HpcTransit.Model;

namespace HpcTransit.Tests.Support;

/// <summary>Line planning cases small enough to solve by hand or by trying every plan.</summary>
internal static class SmallRail
{
    /// <summary>Stops A, B, C and so on, with links and trips by index.</summary>
    public static Scenario Of(Link[] links, (int From, int To, double Trips)[] trips, PoolLine[] pool, params Fleet[] fleets)
    {
        int stops = links.Max(link => Math.Max(link.From, link.To)) + 1;
        var demand = new DemandBuilder(stops);
        foreach ((int from, int to, double count) in trips)
            demand.Add(from, to, count);
        var network = new Network(Enumerable.Range(0, stops).Select(stop => new Stop($"{(char)('A' + stop)}")), links);
        return new Scenario(network, demand.Build()) { Pool = pool, Fleets = fleets };
    }

    /// <summary>A link of one hour.</summary>
    public static Link Track(int from, int to, double? least = null, double? most = null, bool isDirected = false) => new(from, to, 60)
    {
        IsDirected = isDirected,
        Figures = new[] { ("min_trains", least), ("max_trains", most) }
            .Where(figure => figure.Item2 is not null)
            .ToDictionary(figure => figure.Item1, figure => figure.Item2.Value),
    };

    public static PoolLine Line(double tripCost, params int[] stops) =>
        new(string.Concat(stops.Select(stop => (char)('A' + stop))), stops) { TripCost = tripCost };

    /// <summary>Four stops in a row, five services of two fleets, and at most three trains a link.</summary>
    public static Scenario Random(Random random, bool isDirected)
    {
        Fleet[] fleets = [new("small", 10) { Available = random.Next(1, 4) / 2.0 }, new("large", 25) { Available = 1, Utilisation = 0.8 }];
        Link[] links = [.. Enumerable.Range(0, 3).Select(stop => Track(stop, stop + 1, random.Next(2) == 0 ? 1 : null, 3, isDirected))];
        (int, int, double)[] trips =
            [.. from one in Enumerable.Range(0, 4) from other in Enumerable.Range(0, 4) select (one, other, random.Next(25) / 2.0)];
        int[][] routes = [[0, 1, 2, 3], [0, 1, 2, 3], [0, 1], [1, 2, 3], [0, 1, 2]];
        PoolLine[] pool = [.. routes.Select((stops, index) => new PoolLine($"{index}", stops)
        {
            Fleet = fleets[index < 2 ? index : random.Next(2)].Name,
            FixedCost = random.Next(3),
            TripCost = random.Next(1, 5) * stops.Length / 4.0,
        })];
        return Of(links, trips, pool, fleets);
    }
}
