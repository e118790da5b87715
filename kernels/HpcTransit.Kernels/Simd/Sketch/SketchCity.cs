using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>
/// A city in the 16-bit units of a sketch, which estimates trip time from direct rides and single transfers. A sketch only
/// steers a search, but it gives the same bits at any vector width, so that a search can be repeated. Immutable, and shared.
/// </summary>
internal abstract class SketchCity
{
    /// <summary>No time is longer. Differences of times then tell earlier, later and absent stops apart by wrapping round.</summary>
    public const int MostUnits = (1 << 14) - 1;

    // A pair gains at most a penalty, so a stop's weighted gains fit 32 bits on any line of up to 500 stops.
    private const int LeastPenaltyUnits = 16, MostPenaltyUnits = 255, FractionBits = 20;

    private readonly long _unitsPerTick;

    protected SketchCity(JourneyInstance instance, long longestLineTicks)
    {
        _unitsPerTick = Scale(instance, longestLineTicks);
        PenaltyUnits = Units(instance.PenaltyTicks);
    }

    public int PenaltyUnits { get; }

    public double UnitsPerTick => (double)_unitsPerTick / (1 << FractionBits);

    /// <summary>The sum of the sketch's own weights, which may be coarser than the instance's.</summary>
    public long TotalWeight { get; protected set; }

    /// <summary>The weighted units if all went by the quickest way with no transfer.</summary>
    public long LeastWeightedUnits { get; protected set; }

    /// <summary>Whether the penalty is long enough to be told apart at the scale that so long a line needs.</summary>
    public static bool CanResolve(JourneyInstance instance, long longestLineTicks) =>
        (instance.PenaltyTicks * Scale(instance, longestLineTicks)) >> FractionBits >= LeastPenaltyUnits;

    /// <summary>About how much memory one <see cref="IJourneySketch"/> takes; the city takes two thirds of that.</summary>
    public static long BytesFor(JourneyInstance instance) => (instance.IsSymmetric ? 6L : 12L) * instance.StopCount * instance.StopCount;

    /// <param name="instance">The demand and the penalty.</param>
    /// <param name="steps">The stops that can follow each stop on a line.</param>
    /// <param name="ticksFrom">The least ticks from a stop to each other along such steps.</param>
    /// <param name="longestLineTicks">No line of a plan takes longer, one way. A longer draft is only weighed wrongly.</param>
    /// <param name="building">The threads that may build it, and what stops them.</param>
    public static SketchCity Of(
        JourneyInstance instance, LineStop[][] steps, Func<int, long[]> ticksFrom, long longestLineTicks, ParallelOptions building) =>
        VectorWidth.Use512
            ? new SketchTables<Vector512<ushort>, Vectors512<ushort>>(instance, steps, ticksFrom, longestLineTicks, building)
            : new SketchTables<Vector<ushort>, PortableVectors<ushort>>(instance, steps, ticksFrom, longestLineTicks, building);

    /// <summary>A sketch for one thread, of a plan whose lines are still empty.</summary>
    public abstract IJourneySketch CreateSketch(int lineCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Units(int ticks) => (int)Math.Min(MostUnits, ((ticks * _unitsPerTick) + (1 << (FractionBits - 1))) >> FractionBits);

    // The margin is for sections that round up. Units to the tick are whole where they can be, and then nothing is rounded.
    private static long Scale(JourneyInstance instance, long longestLineTicks)
    {
        double scale = Math.Min(MostPenaltyUnits / Math.Max(1.0, instance.PenaltyTicks), 0.95 * MostUnits / Math.Max(1, longestLineTicks));
        return (long)((scale >= 1 ? Math.Floor(scale) : scale) * (1 << FractionBits));
    }
}
