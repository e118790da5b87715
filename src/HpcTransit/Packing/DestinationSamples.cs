using HpcTransit.Kernels.Strategies;

namespace HpcTransit.Packing;

/// <summary>
/// Adds samples of a city's destinations after its own tiles. Each stands for all trips, so that a plan can be judged on one in a
/// fraction of the time, and as each errs in its own way, a search that takes turns with them follows none's error.
/// </summary>
internal static class DestinationSamples
{
    private const int TileSize = StrategyInstance.TileSize;
    private const double LeastShareOfTrips = 1e-10;

    /// <summary>The city must have more destinations than any sample has lanes.</summary>
    public static StrategyInstance AddTo(StrategyInstance city, IReadOnlyList<int> tilesOfSamples)
    {
        // Multiples of the golden ratio spread the samples' offsets evenly, however many there are.
        const double GoldenRatio = 0.618033988749895;
        double[] trips = TripsByLane(city);
        (int Lane, double Chance)[] drawn = [.. tilesOfSamples.SelectMany((tiles, sample) =>
            Draw(Chances(trips, tiles * TileSize), (sample + 1) * GoldenRatio % 1, tiles * TileSize))];
        return city with
        {
            Destinations = [.. city.Destinations, .. drawn.Select(draw => city.Destinations[draw.Lane])],
            Trips = Extended(city.Trips, chance => (float)(1 / chance)),
            TodayMinutes = city.TodayMinutes.Length > 0 ? Extended(city.TodayMinutes, _ => 1) : [],
        };

        float[] Extended(float[] table, Func<double, float> factorOf)
        {
            float[] longer = table;
            Array.Resize(ref longer, table.Length + (drawn.Length * city.ZoneCount));
            foreach ((int index, (int lane, double chance)) in drawn.Index())
            {
                (int from, int to) = (FirstCell(city, lane), FirstCell(city, city.Destinations.Length + index));
                float factor = factorOf(chance);
                for (int row = 0; row < city.ZoneCount * TileSize; row += TileSize)
                    longer[to + row] = table[from + row] * factor;
            }

            return longer;
        }
    }

    private static int FirstCell(StrategyInstance city, int lane) => (lane / TileSize * city.ZoneCount * TileSize) + (lane % TileSize);

    private static double[] TripsByLane(StrategyInstance city)
    {
        double[] trips = new double[city.Destinations.Length];
        for (int tile = 0, cell = 0; tile < city.TileCount; tile++)
        {
            for (int end = cell + (city.ZoneCount * TileSize); cell < end; cell++)
                trips[(tile * TileSize) + (cell % TileSize)] += city.Trips[cell];
        }

        // Beside the others, next to no trips would round away, and leave a sample too few lanes to draw from.
        double fewest = Math.Max(LeastShareOfTrips * trips.Sum(), float.Epsilon);
        return Array.ConvertAll(trips, own => Math.Max(own, fewest));
    }

    /// <summary>Chances in proportion to the trips that add up to the sample's size. The largest destinations are certain.</summary>
    private static double[] Chances(double[] trips, int size)
    {
        double rest = trips.Sum();
        foreach (double largest in trips.OrderDescending().TakeWhile(largest => size > 1 && largest * size >= rest))
            (rest, size) = (rest - largest, size - 1);
        return Array.ConvertAll(trips, own => Math.Min(1, own * size / rest));
    }

    // Systematic sampling: neighbours stand together in the lanes, so even steps spread a sample over the city.
    private static IEnumerable<(int Lane, double Chance)> Draw(double[] chances, double offset, int size)
    {
        double sum = 0;
        for (int lane = 0, drawn = 0; drawn < size; lane++)
        {
            sum += chances[lane];
            if (sum <= drawn + offset)
                continue;
            drawn++;
            yield return (lane, chances[lane]);
        }
    }
}
