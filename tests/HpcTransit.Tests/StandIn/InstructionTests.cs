using System.Numerics;
using System.Runtime.CompilerServices;
using HpcTransit.Tests.Support;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.RadixSortOperations;
using ILGPU.Algorithms.ScanReduceOperations;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace HpcTransit.Tests.StandIn;

/// <summary>The stand-in gives what .NET gives, for the instructions that ILGPU and its algorithms emit.</summary>
public sealed class InstructionTests
{
    private const int Threads = 96, Results = 16;

    [Fact]
    public void ArithmeticAndCallsGiveWhatTheHostGives()
    {
        var random = new Random(1);
        long[] cells = [.. Enumerable.Range(0, Threads).Select(_ => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(60))];
        long[] expected = Array.ConvertAll(cells, Mix);

        TinyLaunch.Run(MixEach, (1, Threads), cells);

        Assert.Equal(expected, cells);
    }

    [Fact]
    public void AtomicsLoseNoUpdate()
    {
        long[] cells = [0, long.MaxValue, long.MinValue, -1, 0, 0, 0, 0, 0, 0];

        TinyLaunch.Run(UpdateAtomically, (2, Threads), cells);

        Assert.Equal([Threads * (Threads - 1), -5, Threads - 6, ~127, 127, 1L << 40, 2 * Threads, 9, Threads, 2 * (Threads - 1)], cells);
    }

    [Fact]
    public void ShufflesVotesAndBarriersSeeTheOtherThreads()
    {
        int[] cells = new int[Threads * Results];

        TinyLaunch.Run(Exchange, (1, Threads), cells);

        Assert.All(Enumerable.Range(0, Threads), thread =>
        {
            int lane = thread % 32, first = thread - lane;
            int[] expected =
            [
                first + 5, lane < 29 ? thread + 3 : thread, lane >= 3 ? thread - 3 : thread, thread ^ 9, (thread & ~7) + 2,
                Threads / 3, 1, 0, Threads * (Threads - 1) / 2, thread * (thread + 1) / 2, first + 31,
                0x55555555, 40, int.MinValue >>> lane, -2, lane,
            ];
            Assert.Equal(expected, cells.AsSpan(thread * Results, Results));
        });
    }

    [Fact]
    public void AGridHasThreeDimensions()
    {
        int[] cells = new int[2 * 3 * 2 * 5 * 4 * 2];

        TinyLaunch.Run(NumberThreads, (new Index3D(2, 3, 2), new Index3D(5, 4, 2)), cells);

        Assert.Equal(Enumerable.Range(0, cells.Length), cells);
    }

    [Fact]
    public void IlgpusReductionScanAndSortRun() => CudaStandIn.Count(device =>
    {
        Accelerator card = device.Accelerator;
        var random = new Random(1);
        int[] values = [.. Enumerable.Range(0, 5000).Select(_ => random.Next(-1000, 1000))];
        using var input = card.Allocate1D(values);
        using var sums = card.Allocate1D<int>(values.Length);
        using var scratch = card.Allocate1D<int>(card.ComputeRadixSortTempStorageSize<int, AscendingInt32>(values.Length));
        int sum = 0;

        card.CreateScan<int, Stride1D.Dense, Stride1D.Dense, AddInt32>(ScanKind.Inclusive)(
            card.DefaultStream, input.View, sums.View, scratch.View);
        card.CreateRadixSort<int, Stride1D.Dense, AscendingInt32>()(card.DefaultStream, input.View, scratch.View);

        Assert.Equal(values.Select(value => sum += value).ToArray(), sums.GetAsArray1D());
        Assert.Equal(values.Order(), input.GetAsArray1D());
        Assert.Equal(values.Min(), card.Reduce<int, MinInt32>(card.DefaultStream, input.View));
    });

    [Fact]
    public void AnUnknownInstructionIsNamed() =>
        Assert.Contains("does not know the instruction prmt.b32", TinyLaunch.Fault(Permute, (1, 1), cells: 1));

    [Fact]
    public void ALanePastTheEndOfAnArrayIsAFault() =>
        Assert.Contains("st.b32 is out of bounds in warp 1", TinyLaunch.Fault(NumberThreads, (1, 64), cells: 63));

    [Fact]
    public void ALanePastTheEndOfSharedMemoryIsAFault() =>
        Assert.Contains("st.shared.b32 is out of bounds", TinyLaunch.Fault(ShareEight, (1, 9), cells: 1));

    [Fact]
    public void AMisalignedAccessIsAFault() => Assert.Contains("misaligned", TinyLaunch.Fault(StoreAskew, (1, 1), cells: 4));

    [Fact]
    public void LanesAtDifferentBarriersAreAFault() =>
        Assert.Contains("different barriers", TinyLaunch.Fault(WaitApart, (1, 32), cells: 2));

    private static void MixEach(ArrayView<long> cells) => cells[Group.IdxX] = Mix(cells[Group.IdxX]);

    private static long Mix(long value)
    {
        (int low, uint high) = ((int)value, (uint)(value >> 32) | 1);
        long mixed = (value / 7) + (value % 11) + (low / -13) + (low % 5) + ((uint)low / high) + (long)((ulong)value % 1001);
        mixed = (mixed * 31) + (sbyte)low + (ushort)low + (low >> 3) + (low >>> 29) + (value << (low & 63)) + Math.Max(low, -low);
        mixed = (mixed * 31) + BitOperations.PopCount((ulong)value) + BitOperations.LeadingZeroCount(high);
        mixed = (mixed * 31) + (long)Math.Sqrt(Math.Abs((double)value)) + (int)MathF.Floor((short)low / 3f) + (long)(low / 0.7);
        (long quotient, int rest) = Divide(mixed, 17);
        int[] table = new int[4];
        for (int turn = 0; turn < (low & 15); turn++)
            table[(turn * rest) & 3] += turn;
        return (low & 7) switch
        {
            0 => quotient,
            1 => quotient + rest,
            2 => Divide(quotient, 3).Quotient,
            3 => mixed + table[rest & 3],
            _ => mixed,
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (long Quotient, int Remainder) Divide(long value, int divisor) =>
        value < 0 ? (value, 0) : (value / divisor, (int)(value % divisor));

    private static void UpdateAtomically(ArrayView<long> cells)
    {
        int thread = Group.IdxX;
        ref float halves = ref SharedMemory.Allocate<float>();
        ref int highest = ref SharedMemory.Allocate<int>();
        (halves, highest) = (0, -1);
        Group.Barrier();
        Atomic.Add(ref cells[0], thread);
        Atomic.Min(ref cells[1], thread - 5);
        Atomic.Max(ref cells[2], thread - 5);
        Atomic.And(ref cells[3], ~thread);
        Atomic.Or(ref cells[4], thread);
        Atomic.Xor(ref cells[5], thread + Grid.IdxX == 0 ? 1L << 40 : 0);
        for (long seen = 0, found; (found = Atomic.CompareExchange(ref cells[6], seen, seen + 1)) != seen;)
            seen = found;
        Atomic.Exchange(ref cells[7], 9);
        Atomic.Add(ref halves, 0.5f);
        Atomic.Max(ref highest, thread);
        MemoryFence.DeviceLevel();
        Group.Barrier();
        if (thread == 0)
            (cells[8], cells[9]) = (cells[8] + (long)halves, cells[9] + highest);
    }

    private static void Exchange(ArrayView<int> cells)
    {
        int thread = Group.IdxX;
        ArrayView<int> own = cells.SubView(thread * Results, Results);
        own[0] = Warp.Shuffle(thread, 5);
        own[1] = Warp.ShuffleDown(thread, 3);
        own[2] = Warp.ShuffleUp(thread, 3);
        own[3] = (int)(Warp.ShuffleXor((long)thread << 32, 9) >> 32);
        CudaAsm.Emit("shfl.sync.idx.b32 %0, %1, 2, 0x181f, 0xffffffff;", out int ofSegment, thread);
        own[4] = ofSegment;
        own[5] = Group.BarrierPopCount(thread % 3 == 0);
        own[6] = Group.BarrierOr(thread == 70) ? 1 : 0;
        own[7] = Group.BarrierAnd(thread != 70) ? 1 : 0;
        own[8] = GroupExtensions.AllReduce<int, AddInt32>(thread);
        own[9] = GroupExtensions.InclusiveScan<int, AddInt32>(thread);
        Warp.Barrier();
        own[10] = WarpExtensions.AllReduce<int, MaxInt32>(thread);
        CudaAsm.Emit(
            "{ .reg .pred even; setp.eq.s32 even, %1, 0; vote.sync.ballot.b32 %0, even, 0xffffffff; }", out int ballot, thread & 1);
        own[11] = ballot;
        own[12] = Group.Broadcast(thread, 40);
        CudaAsm.Emit("brev.b32 %0, %1;", out int reversed, 1 << Warp.LaneIdx);
        own[13] = reversed;
        CudaAsm.Emit("bfe.s32 %0, %1, 8, 4;", out int field, 0x1E00 + thread);
        own[14] = field;
        CudaAsm.Emit("mul.hi.u32 %0, %1, 0x80000000;", out int half, 2 * Warp.LaneIdx);
        own[15] = half;
    }

    private static void NumberThreads(ArrayView<int> cells)
    {
        int group = Grid.IdxX + (Grid.DimX * (Grid.IdxY + (Grid.DimY * Grid.IdxZ)));
        int thread = Group.IdxX + (Group.DimX * (Group.IdxY + (Group.DimY * (Group.IdxZ + (Group.DimZ * group)))));
        cells[thread] = thread;
    }

    private static void Permute(ArrayView<int> cells)
    {
        CudaAsm.Emit("prmt.b32 %0, %1, 0, 0;", out int permuted, cells[0]);
        cells[0] = permuted;
    }

    private static void ShareEight(ArrayView<int> cells) => SharedMemory.Allocate<int>(8)[Group.IdxX] = cells[0];

    private static void StoreAskew(ArrayView<int> cells) => cells.SubView(1, 2).Cast<long>()[0] = 1;

    private static void WaitApart(ArrayView<int> cells)
    {
        if (Group.IdxX < 16)
            cells[0] = Group.BarrierPopCount(true);
        else
            cells[1] = Warp.Shuffle(Group.IdxX, 0);
    }
}
