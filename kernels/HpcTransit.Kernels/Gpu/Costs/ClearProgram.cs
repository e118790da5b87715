using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>
/// Device code that blanks the changes before a stage, and before the first all other scratch memory too. A thread is a (plan, stop)
/// pair, and all threads stride through each array side by side.
/// </summary>
internal static class ClearProgram
{
    public static readonly GpuProgram<CostArguments> Clear = new(ClearScratch);

    private static void ClearScratch(int firstGroup, CostArguments work)
    {
        int thread = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX, threads = work.Room.IntLength;
        if (thread >= threads)
            return;
        Fill(work.Changes.Wide, KeyTable.Blank, thread, threads);
        if (work.FirstPair > 0)
            return;
        Fill(work.Rides.Wide, KeyTable.Blank, thread, threads);
        Fill(work.Starting, 0, thread, threads);
        Fill(work.Changing, 0, thread, threads);
        Fill(work.Alighting, 0, thread, threads);
        long capacity = work.City.Capacities[thread % work.City.StopCount];
        work.Room[thread] = capacity;
        work.IsFull[thread] = (byte)(capacity == 0 ? 1 : 0);
        work.FirstRideCounts[thread] = 0;
    }

    private static void Fill(ArrayView<long> cells, long value, int first, int step)
    {
        for (int cell = first, end = cells.IntLength; cell < end; cell += step)
            cells[cell] = value;
    }
}
