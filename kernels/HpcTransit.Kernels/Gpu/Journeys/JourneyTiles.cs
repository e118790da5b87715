using ILGPU;

namespace HpcTransit.Kernels.Gpu.Journeys;

/// <summary>
/// A city on the device. The origins that have demand are cut into tiles of one group each. A tile lists the
/// destinations that any of its origins wants, each with a row of weights, which a group reads side by side.
/// </summary>
internal struct JourneyTiles
{
    /// <summary>For the group's reductions.</summary>
    private const int KeptSharedBytes = 4096;

    /// <summary>A warp of origins where their labels fit shared memory, or else fewer.</summary>
    private static readonly int[] TileSizes = [32, 16, 8];

    /// <summary>A row for each tile. Spare lanes of the last repeat a stop, with no weight.</summary>
    public ArrayView<int> Origins;

    /// <summary>Each tile's first index in <see cref="Weights"/>, and one past the last tile's.</summary>
    public ArrayView<int> TileStarts;
    public ArrayView<int> Destinations;
    public ArrayView<int> Weights;
    public int TileCount;
    public int TileSize;

    /// <summary>Of one tile.</summary>
    public int LabelCount;
    public int PenaltyTicks;

    public static bool FitsShared(GpuDevice device, int labels) =>
        labels * sizeof(int) <= Math.Min(TileLabels.MostSharedBytes, device.SharedBytes - KeptSharedBytes);

    public static JourneyTiles Upload(GpuDevice device, JourneyInstance instance)
    {
        int tileSize = TileSizes.FirstOrDefault(size => FitsShared(device, size * instance.StopCount), TileSizes[0]);
        tileSize = Math.Min(tileSize, Math.Max(device.MostGroupSize / 2, 1));
        int[][] tiles = [.. instance.OriginOrder.Where(origin => instance.Demand[origin].Length > 0).Chunk(tileSize)];
        int[][] destinations = Array.ConvertAll(tiles, tile => DestinationsOf(instance, tile));
        int[] starts = new int[tiles.Length + 1];
        for (int tile = 0; tile < tiles.Length; tile++)
            starts[tile + 1] = starts[tile] + destinations[tile].Length;

        device.RequireRoomFor((long)starts[^1] * tileSize * sizeof(int));
        int[] weights = new int[starts[^1] * tileSize];
        for (int tile = 0; tile < tiles.Length; tile++)
            FillWeights(instance, tiles[tile], destinations[tile], weights.AsSpan(starts[tile] * tileSize), tileSize);

        return new JourneyTiles
        {
            Origins =
                device.Upload<int>([.. tiles.SelectMany(tile => tile.Concat(Enumerable.Repeat(tile[^1], tileSize - tile.Length)))]),
            TileStarts = device.Upload<int>(Array.ConvertAll(starts, start => start * tileSize)),
            Destinations = device.Upload<int>([.. destinations.SelectMany(row => row)]),
            Weights = device.Upload<int>(weights),
            TileCount = tiles.Length,
            TileSize = tileSize,
            LabelCount = instance.StopCount * tileSize,
            PenaltyTicks = instance.PenaltyTicks,
        };
    }

    private static int[] DestinationsOf(JourneyInstance instance, int[] origins)
    {
        bool[] isWanted = new bool[instance.StopCount];
        foreach (int origin in origins)
        {
            foreach (WeightedPair pair in instance.Demand[origin])
                isWanted[pair.Destination] = true;
        }

        return [.. Enumerable.Range(0, isWanted.Length).Where(stop => isWanted[stop])];
    }

    private static void FillWeights(JourneyInstance instance, int[] origins, int[] destinations, Span<int> rows, int tileSize)
    {
        for (int lane = 0; lane < origins.Length; lane++)
        {
            int row = 0;
            foreach (WeightedPair pair in instance.Demand[origins[lane]])
            {
                while (destinations[row] != pair.Destination)
                    row++;
                rows[(row * tileSize) + lane] = pair.Weight;
            }
        }
    }
}
