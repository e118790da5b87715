using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcTransit.Kernels.Scalar;

/// <summary>The tables of <see cref="LineLoads"/> in a form that stays in registers. It checks no index.</summary>
internal readonly ref struct RideCounter(int[] callAt, (long On, long Off)[] counts, int stopCount)
{
    private readonly ref int _callAt = ref MemoryMarshal.GetArrayDataReference(callAt);
    private readonly ref (long On, long Off) _counts = ref MemoryMarshal.GetArrayDataReference(counts);
    private readonly nint _stopCount = stopCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(nint line, nint from, nint to, long trips)
    {
        ref int calls = ref Unsafe.Add(ref _callAt, line * _stopCount);
        AddBetweenCalls(Unsafe.Add(ref calls, from), Unsafe.Add(ref calls, to), trips);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBetweenCalls(nint board, nint alight, long trips)
    {
        nint back = (nint)((long)(alight - board) >>> 63);
        Unsafe.Add(ref _counts, (2 * board) + back).On += trips;
        Unsafe.Add(ref _counts, (2 * alight) + back).Off += trips;
    }
}
