using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Tests.Support;

/// <summary>Cities of zones on a plane, in km.</summary>
internal static class ZoneCities
{
    public static Station At(double x, double y, string id = null) => new(id ?? $"{x}/{y}", new Coordinate(x, y));

    public static Zone Box(double left, double bottom, double right, double top, double? people) =>
        new($"{left}/{bottom}",
            [new ZonePart([new(left, bottom), new(right, bottom), new(right, top), new(left, top), new(left, bottom)], [])])
        {
            Population = people,
        };

    public static Scenario Of(Zone[] zones, Func<int, int, double> trips)
    {
        var builder = new DemandBuilder(zones.Length);
        for (int pair = 0; pair < zones.Length * zones.Length; pair++)
            builder.Add(pair / zones.Length, pair % zones.Length, trips(pair / zones.Length, pair % zones.Length));
        Demand demand = builder.Build();
        return new Scenario(new Network(zones.Select(zone => new Stop(zone.Id)), []), demand)
        {
            Zones = new ZoneSystem(zones, CoordinateKind.Planar, demand),
        };
    }

    /// <summary>Squares of 1 km with uneven people, and trips that follow them.</summary>
    public static Scenario Grid(Random random, int side)
    {
        Zone[] zones = [.. Enumerable.Range(0, side * side)
            .Select(at =>
                Box(at % side, at / side, (at % side) + 1, (at / side) + 1, 100 + (9000 * Math.Pow(random.NextDouble(), 2))))];
        return Of(zones, (from, to) => zones[from].Population.Value * zones[to].Population.Value * random.NextDouble() / 1e4);
    }

    /// <summary>Zones of two jagged parts, the first with a hole; their rings run either way round.</summary>
    public static Scenario Jagged(Random random, int zones, int mostCorners)
    {
        return Of([.. Enumerable.Range(0, zones).Select(Zone)], (_, _) => random.Next(1000));

        Zone Zone(int index)
        {
            double x = 2 * random.NextDouble(), y = 2 * random.NextDouble(), size = 0.1 + (2 * random.NextDouble());
            return new Zone(
                $"{index}",
                [new ZonePart(Star(x, y, size), [Star(x, y, size / 5)]),
                    new ZonePart(Star(x + (1.6 * size), y, size / 2), [])])
            { Population = 1000 };
        }

        Coordinate[] Star(double x, double y, double size)
        {
            int corners = random.Next(6, mostCorners + 1), way = random.Next(2) == 0 ? 1 : -1;
            Coordinate[] ring = [.. Enumerable.Range(0, corners).Select(corner =>
            {
                (double sin, double cos) = double.SinCosPi(2.0 * way * corner / corners);
                double radius = size * (0.3 + (0.7 * random.NextDouble()));
                return new Coordinate(x + (radius * cos), y + (radius * sin));
            })];
            return [.. ring, ring[0]];
        }
    }

    public static PlanePoint[] Places(Random random, int count, double km) =>
        [.. Enumerable.Range(0, count).Select(_ => new PlanePoint(1000 * km * random.NextDouble(), 1000 * km * random.NextDouble()))];

    public static Station[] Stations(Random random, int count, double km) =>
        [.. Places(random, count, km).Select((place, index) => At(place.X / 1000, place.Y / 1000, $"s{index}"))];
}
