using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace HpcTransit.Kernels.Gpu.Journeys;

internal struct SweepArguments
{
    public JourneyTiles City;

    /// <summary>All lines end to end. The section into a line's first stop takes for ever, so nobody rides across.</summary>
    public ArrayView<LineStop> Stops;

    /// <summary>Each plan's first index in <see cref="Stops"/>, and one past the last plan's.</summary>
    public ArrayView<int> PlanStarts;

    /// <summary>For each plan, the score of each tile.</summary>
    public ArrayView<JourneyScore> TileScores;

    /// <summary>The labels of each running group, where they are too many for shared memory.</summary>
    public ArrayView<ushort> Narrow;
    public ArrayView<int> Wide;
}

internal struct TotalArguments
{
    public ArrayView<JourneyScore> TileScores;
    public ArrayView<JourneyScore> Scores;
    public int TileCount;
}

/// <summary>
/// Device code for journeys. A group is a (plan, tile) pair and a thread is an origin. All threads of a group ride the
/// same stop at the same time, so they do not diverge, and they share no label, so they meet only for the final sum.
/// </summary>
internal static class JourneyPrograms
{
    public const int LargestTile = 64;

    /// <summary>With more, so few groups fit a compute unit that cached global memory is the better place.</summary>
    public const int MostSharedLabelBytes = 16 * 1024;

    /// <summary>In place of the unreached weight, where a journey may not have fitted 16 bits.</summary>
    public const long Overflow = -1;

    public static readonly GpuProgram<SweepArguments> InShared = new(SweepShared) { MostDynamicSharedBytes = MostSharedLabelBytes };
    public static readonly GpuProgram<SweepArguments> InGlobal = new(SweepGlobal);
    public static readonly GpuProgram<SweepArguments> InGlobalWide = new(SweepWide);
    public static readonly GpuProgram<TotalArguments> Total = new(AddTiles);

    private static void SweepShared(int firstGroup, SweepArguments arguments) =>
        ScoreTile(firstGroup, arguments, new NarrowLabels(SharedMemory.GetDynamic<ushort>(), Group.IdxX),
            arguments.City.LongestStepTicks);

    private static void SweepGlobal(int firstGroup, SweepArguments arguments) =>
        ScoreTile(
            firstGroup, arguments, new NarrowLabels(arguments.Narrow, FirstCell(arguments.City)), arguments.City.LongestStepTicks);

    private static void SweepWide(int firstGroup, SweepArguments arguments) =>
        ScoreTile(firstGroup, arguments, new WideLabels(arguments.Wide, FirstCell(arguments.City)), 0);

    internal static int FirstCell(JourneyTiles city) => (Grid.IdxX * city.StopCount * Group.DimX) + Group.IdxX;

    private static void ScoreTile<TLabels>(int firstGroup, SweepArguments arguments, TLabels labels, int margin)
        where TLabels : struct, ILabels
    {
        JourneyTiles city = arguments.City;
        int group = firstGroup + Grid.IdxX, plan = group / city.TileCount, tile = group % city.TileCount;
        for (int stop = 0; stop < city.StopCount; stop++)
            labels.Write(stop, labels.NoPath);
        labels.Write(city.Origins[(tile * Group.DimX) + Group.IdxX], 0);
        Settle(labels, arguments.Stops, arguments.PlanStarts[plan], arguments.PlanStarts[plan + 1], city.PenaltyTicks);

        long weightedTicks = 0, unreachedWeight = 0;
        for (int row = city.TileStarts[tile], end = city.TileStarts[tile + 1]; row < end; row++)
        {
            int label = labels.Read(city.Destinations[row]);
            long weight = city.Weights[(row * Group.DimX) + Group.IdxX];
            weightedTicks += label == labels.NoPath ? 0 : weight * (label - city.PenaltyTicks);
            unreachedWeight += label == labels.NoPath ? weight : 0;
        }

        long doubts = GroupExtensions.AllReduce<long, AddInt64>(unreachedWeight > 0 ? CountNearLimit(labels, city.StopCount, margin) : 0);
        weightedTicks = GroupExtensions.AllReduce<long, AddInt64>(weightedTicks);
        unreachedWeight = GroupExtensions.AllReduce<long, AddInt64>(unreachedWeight);
        if (Group.IdxX == 0)
            arguments.TileScores[group] = new JourneyScore(weightedTicks, doubts > 0 ? Overflow : unreachedWeight);
    }

    /// <summary>Rides all lines out, then all lines back, until no label falls.</summary>
    internal static void Settle<TLabels>(TLabels labels, ArrayView<LineStop> stops, int start, int end, int penalty)
        where TLabels : struct, ILabels
    {
        for (int fell = 1; fell != 0;)
        {
            fell = 0;
            int aboard = labels.NoPath;
            for (int at = start; at < end; at++)
                aboard = Call(labels, stops[at].Stop, aboard + stops[at].Arrive, penalty, ref fell);
            aboard = labels.NoPath;
            for (int at = end - 1; at >= start; at--)
                aboard = Call(labels, stops[at].Stop, aboard, penalty, ref fell) + stops[at].Return;
        }
    }

    private static int Call<TLabels>(TLabels labels, int stop, int arrival, int penalty, ref int fell)
        where TLabels : struct, ILabels
    {
        int label = labels.Read(stop);
        if (arrival < label)
        {
            labels.Write(stop, arrival);
            fell = 1;
        }

        return IntrinsicMath.Min(IntrinsicMath.Min(arrival, label + penalty), labels.NoPath);
    }

    /// <summary>A journey too long for a label looks like no path, but must pass a stop whose label is near the limit.</summary>
    private static int CountNearLimit<TLabels>(TLabels labels, int stopCount, int margin)
        where TLabels : struct, ILabels
    {
        int count = 0;
        for (int stop = 0; stop < stopCount; stop++)
        {
            int room = labels.NoPath - labels.Read(stop);
            count += room > 0 & room <= margin ? 1 : 0;
        }

        return count;
    }

    private static void AddTiles(int firstGroup, TotalArguments arguments)
    {
        int plan = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX;
        if (plan >= arguments.Scores.IntLength)
            return;
        long weightedTicks = 0, unreachedWeight = 0;
        for (int tile = 0; tile < arguments.TileCount; tile++)
        {
            JourneyScore part = arguments.TileScores[(plan * arguments.TileCount) + tile];
            weightedTicks += part.WeightedTicks;
            unreachedWeight =
                unreachedWeight == Overflow | part.UnreachedWeight == Overflow ? Overflow : unreachedWeight + part.UnreachedWeight;
        }

        arguments.Scores[plan] = new JourneyScore(weightedTicks, unreachedWeight);
    }
}
