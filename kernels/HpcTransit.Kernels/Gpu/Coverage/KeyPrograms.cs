using HpcTransit.Kernels.Gpu.Journeys;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace HpcTransit.Kernels.Gpu.Coverage;

internal struct KeyArguments
{
    public SweepArguments Sweep;
    public RideWorth Worth;
    public int Ceiling;
    public int RideBits;
}

/// <summary>Device code for coverage by least time. A group settles its tile's labels, and weighs each by its rides.</summary>
internal static class KeyPrograms
{
    public static readonly GpuProgram<KeyArguments> InShared = new(CoverShared) { MostDynamicSharedBytes = TileLabels.MostSharedBytes };
    public static readonly GpuProgram<KeyArguments> InGlobal = new(CoverGlobal);

    private static void CoverShared(int firstGroup, KeyArguments work) =>
        ScoreTile(work, firstGroup + Grid.IdxX, SharedMemory.GetDynamic<int>());

    private static void CoverGlobal(int firstGroup, KeyArguments work) => ScoreTile(work, firstGroup + Grid.IdxX, work.Sweep.OwnLabels());

    private static void ScoreTile(KeyArguments work, int group, ArrayView<int> labels)
    {
        TileLabels.Settle(work.Sweep, group, labels);
        JourneyTiles city = work.Sweep.City;
        int tile = work.Sweep.TileOf(group);
        long score = 0;
        for (int at = city.TileStarts[tile] + Group.IdxX, end = city.TileStarts[tile + 1]; at < end; at += Group.DimX)
        {
            int rides = IntrinsicMath.Min(TileLabels.Of(city, labels, at), work.Ceiling) & work.RideBits;
            int worth = (rides == 1 ? work.Worth.One : 0) + (rides == 2 ? work.Worth.Two : 0) + (rides == 3 ? work.Worth.Three : 0);
            score += (long)city.Weights[at] * worth;
        }

        score = GroupExtensions.AllReduce<long, AddInt64>(score);
        if (Group.IdxX == 0)
            work.Sweep.Parts[group] = score;
    }
}
