using HpcTransit.Kernels.Gpu;
using HpcTransit.Tests.Support;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace HpcTransit.Tests.Gpu;

/// <summary>The reductions and scans of ILGPU.Algorithms, which OpenCL 1.2 has only through <see cref="PortableGroupCalls"/>.</summary>
public sealed class GroupCallTests
{
    private const int Calls = 6;
    private static readonly GpuProgram<ArrayView<long>> Program = new(MakeEveryCall);

    [Theory]
    [InlineData(8)]
    [InlineData(256)]
    public void EveryThreadGetsItsGroupsResult(int size)
    {
        using var queue = new GpuQueue(KernelForms.OpenCl);
        ArrayView<long> onDevice = queue.Begin<long>(size * Calls);
        queue.Launch(Program, new GpuGrid(1, size), onDevice);
        queue.End<long>(size * Calls);
        long[] results = new long[size * Calls];
        queue.Collect<long>(results);

        int[] values = [.. Enumerable.Range(0, size).Select(ValueOf)];
        Assert.Equal(Enumerable.Range(0, size).SelectMany(Expected), results);

        long[] Expected(int thread) =>
            [(long)values.Sum() << 32, values.Min(), values[..(thread + 1)].Max(), values[..thread].Sum(), 1, 0];
    }

    private static int ValueOf(int thread) => (thread * 37 % 101) - 50;

    private static void MakeEveryCall(int firstGroup, ArrayView<long> results)
    {
        int value = ValueOf(Group.IdxX), first = Group.IdxX * Calls;
        results[first] = GroupExtensions.AllReduce<long, AddInt64>((long)value << 32);
        results[first + 1] = GroupExtensions.AllReduce<int, MinInt32>(value);
        results[first + 2] = GroupExtensions.InclusiveScan<int, MaxInt32>(value);
        results[first + 3] = GroupExtensions.ExclusiveScan<int, AddInt32>(value);
        results[first + 4] = Group.BarrierOr(Group.IdxX == Group.DimX - 1) ? 1 : 0;
        results[first + 5] = Group.BarrierOr(Group.IdxX == Group.DimX) ? 1 : 0;
    }
}
