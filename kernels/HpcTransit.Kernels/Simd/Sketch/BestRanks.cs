using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>The four highest of the numbers added, falling, and -1 where there are fewer. Adding one takes no branch.</summary>
internal struct BestRanks()
{
    public const int Count = 4;

    private Vector256<long> _ranks = Vector256.Create(-1L);

    public readonly long this[int place] => _ranks[place];

    // Each place takes the new rank, or the one above it, if that beats its own.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long rank)
    {
        Vector256<long> above = Vector256.Shuffle(_ranks, Vector256.Create(0, 0, 1, 2));
        above = Vector256.Max(above, Vector256.Create(long.MaxValue, -1, -1, -1));
        _ranks = Vector256.Max(_ranks, Vector256.Min(Vector256.Create(rank), above));
    }
}
