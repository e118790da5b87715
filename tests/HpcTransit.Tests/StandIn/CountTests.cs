using HpcTransit.Tests.Support;
using ILGPU;
using ILGPU.Runtime;

namespace HpcTransit.Tests.StandIn;

/// <summary>The stand-in's counts, on kernels whose counts can be worked out by hand.</summary>
public sealed class CountTests
{
    private const int Turns = 1000, TableCells = 1024, LargeTableCells = 10_000;

    [Theory]
    [InlineData(32, 1)]
    [InlineData(8, 0.25)]
    [InlineData(1, 1.0 / 32)]
    public void LanesThatSkipALoopAreIdle(int busyLanes, double share)
    {
        int[] turns = [.. Enumerable.Range(0, 32).Select(lane => lane < busyLanes ? Turns : 0)];

        KernelCounts counts = TinyLaunch.Run<int>(Spin, (1, 32), turns);

        Assert.Equal(share, counts.ActiveLanes, tolerance: 0.005);
        Assert.InRange(counts.Instructions, 4 * Turns, 10 * Turns);
    }

    [Fact]
    public void LanesThatPartInALoopMeetAgainInEachTurn()
    {
        KernelCounts together = TinyLaunch.Run<int>(TakeTurns, (1, 32), new int[32]);
        KernelCounts alternating = TinyLaunch.Run<int>(TakeTurns, (1, 32), [.. Enumerable.Range(0, 32)]);

        // Half the lanes store in every turn, where all stored in every other turn: only the store's few instructions are added.
        Assert.Equal(1, together.ActiveLanes);
        Assert.InRange(alternating.Instructions / together.Instructions, 1.01, 1.4);
        Assert.Equal(together.Instructions, alternating.Instructions * alternating.ActiveLanes, tolerance: together.Instructions / 1000);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 4)]
    [InlineData(2, 8)]
    [InlineData(8, 32)]
    public void AStrideSpreadsAnAccessOverSectors(int stride, int sectors)
    {
        int[] cells = new int[TableCells];
        cells[^1] = stride;

        // Reading the stride is one more access, of one sector.
        Assert.Equal((1 + sectors) / 2.0, TinyLaunch.Run<int>(StoreStrided, (1, 32), cells).Sectors);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    [InlineData(31, 0)]
    [InlineData(32, 31)]
    public void AStrideInSharedMemoryMeetsInTheBanks(int stride, int conflicts) =>
        Assert.Equal(conflicts, TinyLaunch.Run<int>(ShareStrided, (1, 32), [.. Enumerable.Repeat(stride, 32)]).BankConflicts);

    // A multiprocessor holds 48 warps, 24 groups and 100 KB.
    [Theory]
    [InlineData(256, false, 1)]
    [InlineData(32, false, 24.0 / 48)]
    [InlineData(1024, false, 32.0 / 48)]
    [InlineData(128, true, 2 * 4.0 / 48)]
    public void OccupancyIsBoundByWarpsGroupsAndSharedMemory(int groupSize, bool takes40Kilobytes, double occupancy)
    {
        KernelCounts counts = TinyLaunch.Run<int>(takes40Kilobytes ? ShareMuch : Spin, (3, groupSize), new int[groupSize]);

        Assert.Equal(occupancy, counts.Occupancy, tolerance: 0.001);
        Assert.Equal((1, 3 * groupSize), (counts.Launches, counts.Threads));
    }

    [Fact]
    public void ManyLiveValuesLowerTheOccupancy()
    {
        // 32 longs are 64 registers, and with the rest a thread takes 80: three groups fit in 65,536.
        KernelCounts counts = TinyLaunch.Run<long>(Reverse32, (1, 256), new long[32]);

        Assert.Equal(3 * 8.0 / 48, counts.Occupancy);
    }

    [Fact]
    public void AKernelThatMissesItsBoundsFailsTheAssertion()
    {
        KernelCounts counts = TinyLaunch.Run<int>(Spin, (1, 32), new int[32]);

        counts.AssertSuitsACard(mostSectors: 4);
        Assert.ThrowsAny<Exception>(() => counts.AssertSuitsACard(mostSectors: 3));
        Assert.ThrowsAny<Exception>(() => counts.AssertSuitsACard(mostSectors: 4, leastLanes: 1.1));
        Assert.ThrowsAny<Exception>(() => counts.AssertSuitsACard(mostSectors: 4, leastOccupancy: 0.6));
    }

    [Fact]
    public void QueuedWorkRunsOnlyWhenTheHostWaitsAndEachWaitCounts()
    {
        DeviceCounts counts = CudaStandIn.Count(device =>
        {
            using AcceleratorStream stream = device.Accelerator.CreateStream();
            using var host = device.Accelerator.AllocatePageLocked1D<byte>(32);
            using var filled = device.Accelerator.Allocate1D<byte>(32);
            using var copy = device.Accelerator.Allocate1D<byte>(32);
            host.Span.Clear();
            filled.MemSet(stream, 7, 0, 32);
            filled.View.CopyTo(stream, copy.View);
            ((ArrayView<byte>)copy.View).CopyToPageLockedAsync(stream, host);
            Assert.Equal(0, host[31]);
            stream.Synchronize();
            Assert.Equal(7, host[31]);
        });

        Assert.Equal((1, 1, 2, 0), (counts["syncs"], counts["batches"], counts["plans"], counts["launches"]));
    }

    private static void Spin(ArrayView<int> turns)
    {
        int mixed = 1;
        for (int left = turns[Group.IdxX]; left > 0; left--)
            mixed = (mixed * 3) + left;
        turns[Group.IdxX] = mixed & 0xFF;
    }

    private static void TakeTurns(ArrayView<int> cells)
    {
        for (int turn = cells[Group.IdxX], end = turn + Turns; turn < end; turn++)
        {
            if ((turn & 1) == 0)
                cells[Group.IdxX] = turn;
        }
    }

    private static void StoreStrided(ArrayView<int> cells) => cells[Group.IdxX * cells[TableCells - 1]] = 1;

    private static void ShareStrided(ArrayView<int> strides) => SharedMemory.Allocate<int>(TableCells)[Group.IdxX * strides[0]] = 1;

    private static void ShareMuch(ArrayView<int> cells) => SharedMemory.Allocate<int>(LargeTableCells)[Group.IdxX] = cells[0];

    private static void Reverse32(ArrayView<long> cells)
    {
        ArrayView<Eight> eights = cells.Cast<Eight>();
        (Eight a, Eight b, Eight c, Eight d) = (eights[0], eights[1], eights[2], eights[3]);
        Group.Barrier();
        (eights[0], eights[1], eights[2], eights[3]) = (d, c, b, a);
    }

    public readonly record struct Eight(long A, long B, long C, long D, long E, long F, long G, long H);
}
