using ILGPU;

namespace HpcTransit.Kernels.Gpu;

/// <summary>Device code: a sum over a group, in an order that is the same on every device. ILGPU's own needs OpenCL 2.</summary>
internal static class GroupSum
{
    /// <summary>Every thread of the group must call it, and gets the sum.</summary>
    /// <param name="value">This thread's term.</param>
    /// <param name="cells">Shared memory with a cell a thread, free again on return. The group's size must be a power of two.</param>
    public static long Of(long value, ArrayView<long> cells)
    {
        int thread = Group.IdxX;
        cells[thread] = value;
        Group.Barrier();
        for (int half = Group.DimX >> 1; half > 0; half >>= 1)
        {
            if (thread < half)
                cells[thread] += cells[thread + half];
            Group.Barrier();
        }

        long sum = cells[0];
        Group.Barrier();
        return sum;
    }
}
