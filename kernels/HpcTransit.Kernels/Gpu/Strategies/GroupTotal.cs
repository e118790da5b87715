using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>Device code: a sum of floats over a group. It is the end of a scan, which unlike a reduction adds in one order.</summary>
internal static class GroupTotal
{
    /// <summary>Every thread of the group must call it.</summary>
    public static void Write(float term, ArrayView<float> totals, int index)
    {
        float sum = GroupExtensions.InclusiveScan<float, AddFloat>(term);
        if (Group.IdxX == Group.DimX - 1)
            totals[index] = sum;
    }
}
