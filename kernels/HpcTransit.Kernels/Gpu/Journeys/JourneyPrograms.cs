using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace HpcTransit.Kernels.Gpu.Journeys;

/// <summary>Device code for journeys. A group settles its tile's labels, and weighs them into the two sums of a score.</summary>
internal static class JourneyPrograms
{
    public static readonly GpuProgram<SweepArguments> InShared = new(SweepShared) { MostDynamicSharedBytes = TileLabels.MostSharedBytes };
    public static readonly GpuProgram<SweepArguments> InGlobal = new(SweepGlobal);

    private static void SweepShared(int firstGroup, SweepArguments work) =>
        ScoreTile(work, firstGroup + Grid.IdxX, SharedMemory.GetDynamic<int>());

    private static void SweepGlobal(int firstGroup, SweepArguments work) => ScoreTile(work, firstGroup + Grid.IdxX, work.OwnLabels());

    private static void ScoreTile(SweepArguments work, int group, ArrayView<int> labels)
    {
        TileLabels.Settle(work, group, labels);
        JourneyTiles city = work.City;
        int tile = work.TileOf(group);
        long weightedTicks = 0, unreachedWeight = 0;
        for (int at = city.TileStarts[tile] + Group.IdxX, end = city.TileStarts[tile + 1]; at < end; at += Group.DimX)
        {
            int label = TileLabels.Of(city, labels, at);
            long weight = city.Weights[at];
            weightedTicks += weight * (label == TileLabels.NoPath ? 0 : label - city.PenaltyTicks);
            unreachedWeight += label == TileLabels.NoPath ? weight : 0;
        }

        weightedTicks = GroupExtensions.AllReduce<long, AddInt64>(weightedTicks);
        unreachedWeight = GroupExtensions.AllReduce<long, AddInt64>(unreachedWeight);
        if (Group.IdxX == 0)
            (work.Parts[2 * group], work.Parts[(2 * group) + 1]) = (weightedTicks, unreachedWeight);
    }
}
