using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd;

/// <summary>A <see cref="LineStop"/> ready for vectors: its row of labels, and its ticks repeated to fill 32 bits.</summary>
internal readonly record struct LaneStop(int Row, uint Arrive, uint Return)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneStop Of<TLane>(LineStop stop, int[] rowOf)
        where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane> =>
        new(rowOf[stop.Stop], Pattern<TLane>(stop.Arrive), Pattern<TLane>(stop.Return));

    /// <summary>Ticks in every lane of 32 bits; more than a lane holds become its largest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Pattern<TLane>(int ticks)
        where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    {
        uint largest = uint.CreateTruncating(TLane.MaxValue);
        return Math.Min((uint)ticks, largest) * (uint.MaxValue / largest);
    }
}
