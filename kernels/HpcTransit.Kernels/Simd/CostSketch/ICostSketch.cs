using System.Numerics;
using System.Runtime.Intrinsics;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>
/// One plan's trips under the cost model, kept up as a line or two change. With all pairs, and rides that fit
/// <see cref="RideScale"/>, its scores are the cost kernel's. They depend only on the plan and the pairs, however it came by them.
/// </summary>
internal interface ICostSketch
{
    /// <summary>The most pairs and stops that 16 bits can number.</summary>
    const int MostPairs = ushort.MaxValue - 2, MostStops = short.MaxValue;

    /// <summary>The most lines × calls of the longest line.</summary>
    const int MostCallsInAll = 1 << 20;

    const int NoLine = -1;

    /// <summary>What one sketch holds for each pair of stops.</summary>
    const int BytesPerPair = 28;

    /// <summary>Whether the score of <see cref="Try"/> is final, as no stop is or was full.</summary>
    bool IsSettled { get; }

    /// <summary>After <see cref="Try"/>: the transfers past the stops' capacities, less the room set free at full stops.</summary>
    long Crowding { get; }

    static ICostSketch Create(CostInstance instance, RideScale scale, int lines, int mostCalls) => VectorWidth.Use512
        ? new SketchedTrips<Vector512<ushort>, Vectors512<ushort>>(instance, scale, lines, mostCalls)
        : new SketchedTrips<Vector<ushort>, PortableVectors<ushort>>(instance, scale, lines, mostCalls);

    /// <summary>Takes up a plan, with pairs in the order in which they claim room.</summary>
    CostScore Load(PackedPlan plan, TripPair[] pairs);

    /// <summary>
    /// Puts lines in place of one or two of the plan's, on the guess that each stop fills at the same pair as before.
    /// <see cref="Keep"/> or <see cref="Undo"/> must follow.
    /// </summary>
    CostScore Try(int first, int second, PackedPlan lines);

    /// <summary>Rations the stops anew for the lines being tried, and gives their final score.</summary>
    CostScore Settle();

    /// <summary>Only for lines whose score is final.</summary>
    void Keep();

    void Undo();
}
