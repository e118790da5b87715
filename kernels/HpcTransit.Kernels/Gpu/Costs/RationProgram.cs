using ILGPU;
using static HpcTransit.Kernels.Gpu.Costs.RidePrograms;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>
/// Device code that shares out the stops' room. A group is a plan, and takes the pairs in serving order, a thread each.
/// They claim their room all at once; only a round that overfills a stop is served in turn, by one thread.
/// </summary>
internal static class RationProgram
{
    public const int LargestGroup = 128;

    public static readonly GpuProgram<CostArguments> Ration = new(ShareRoom);

    private static void ShareRoom(int firstGroup, CostArguments work)
    {
        int plan = firstGroup + Grid.IdxX, rooms = plan * work.City.StopCount;
        ArrayView<int> vias = SharedMemory.Allocate<int>(LargestGroup);
        ArrayView<int> overfills = SharedMemory.Allocate<int>(LargestGroup);
        ArrayView<long> trips = SharedMemory.Allocate<long>(LargestGroup);
        for (int first = work.FirstInOrder; first < work.EndInOrder; first += Group.DimX)
        {
            int count = IntrinsicMath.Min(Group.DimX, work.EndInOrder - first);
            int pair = work.City.Order[first + IntrinsicMath.Min(Group.IdxX, count - 1)];
            int via = Group.IdxX < count ? OpenChange(work, plan, pair) : NoStop;
            vias[Group.IdxX] = via;
            trips[Group.IdxX] = work.City.Trips[pair];
            Group.Barrier();

            // Each stop's claim falls to the last thread that wants it.
            long claim = 0;
            for (int other = 0; other < count; other++)
                claim = vias[other] != via ? claim : other <= Group.IdxX ? claim + trips[other] : 0;
            claim = via == NoStop ? 0 : claim;
            long left = work.Room[rooms + IntrinsicMath.Max(via, 0)] - claim;
            overfills[Group.IdxX] = left < 0 ? 1 : 0;
            Group.Barrier();

            int overfull = 0;
            for (int other = 0; other < count; other++)
                overfull |= overfills[other];
            if (overfull == 0 & claim > 0)
                work.Room[rooms + via] = left;
            for (int turn = 0, turns = overfull > 0 & Group.IdxX == 0 ? count : 0; turn < turns; turn++)
                ServeInTurn(work, plan, work.City.Order[first + turn]);
            Group.Barrier();
        }
    }

    /// <summary>Where a pair changes, searched for again if that stop has filled.</summary>
    private static int OpenChange(CostArguments work, int plan, int pair)
    {
        int stops = work.City.StopCount, cell = work.Cell(plan, 0, pair), via = work.Via[cell];
        if (via == NoStop || work.Room[(plan * stops) + via] > 0)
            return via;
        return work.Via[cell] = BestChange(work, plan, pair / stops, pair % stops);
    }

    /// <summary>
    /// Later, all of a pair's trips are put on its last option. So what it leaves at the stops that it fills on the way
    /// is added to their rides here, and taken off that option in advance.
    /// </summary>
    private static void ServeInTurn(CostArguments work, int plan, int pair)
    {
        long trips = work.City.Trips[pair], left = trips;
        int rooms = plan * work.City.StopCount;
        while (left > 0)
        {
            int via = OpenChange(work, plan, pair);
            long taken = via == NoStop ? left : IntrinsicMath.Min(left, work.Room[rooms + via]);
            if (via != NoStop)
                work.Room[rooms + via] -= taken;
            if (taken < trips)
                AddFlow(work, plan, pair, via, taken == left ? taken - trips : taken);
            left -= taken;
        }
    }

    private static void AddFlow(CostArguments work, int plan, int pair, int via, long trips)
    {
        int from = pair / work.City.StopCount, to = pair % work.City.StopCount;
        work.Flows[work.Cell(plan, from, via == NoStop ? to : via)] += trips;
        if (via == NoStop)
            return;
        work.Flows[work.Cell(plan, via, to)] += trips;
        work.Flows[work.Cell(plan, via, via)] += trips;
    }
}
