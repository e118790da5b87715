using System.Reflection;

namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// An entry point of device code. Keep each in a static field: the tests find them there, compile them to PTX, and
/// fail unless a test case runs them.
/// </summary>
internal abstract class GpuProgram(MethodInfo method)
{
    public MethodInfo Method => method;

    /// <summary>The most that a launch may ask for <c>SharedMemory.GetDynamic</c>.</summary>
    public int MostDynamicSharedBytes { get; init; }

    /// <summary>
    /// Set it where threads part straight after a barrier, on a condition that they knew before it. PoCL 3.1 sends them all the
    /// same way unless something stands between the two.
    /// </summary>
    public bool DivergesAfterBarriers { get; init; }

    public override string ToString() => $"{method.DeclaringType!.Name}.{method.Name}";
}

/// <param name="entry">
/// A static method. A grid may be launched in parts, so it is told the part's first group: its own is that plus
/// <c>Grid.IdxX</c>. OpenCL 1.2 limits it: no warp calls, no local arrays, and no view that may point to either shared or global
/// memory. It may call <c>Group.BarrierOr</c>, and the reductions and scans of <c>GroupExtensions</c> that <see cref="PortableGroupCalls"/>
/// lists. On CUDA those need groups of whole warps, and a reduction adds floats in no fixed order.
/// </param>
internal sealed class GpuProgram<TArguments>(Action<int, TArguments> entry) : GpuProgram(entry.Method)
    where TArguments : struct;

/// <summary>The shape of a launch.</summary>
/// <param name="Groups">In all; none is allowed.</param>
/// <param name="GroupSize">Threads a group, at most <see cref="GpuDevice.MostGroupSize"/>.</param>
internal readonly record struct GpuGrid(int Groups, int GroupSize)
{
    public int DynamicSharedBytes { get; init; }

    /// <summary>The most groups in one part, for a program with scratch memory at <c>Grid.IdxX</c>.</summary>
    public int MostAtOnce { get; init; } = int.MaxValue;

    /// <summary>Enough groups for so many threads; the last may have some to spare.</summary>
    public static GpuGrid Covering(long threads, int groupSize) =>
        new(checked((int)((threads + groupSize - 1) / groupSize)), groupSize);
}
