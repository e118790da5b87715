using System.Numerics;
using System.Runtime.Intrinsics;

namespace HpcTransit.Kernels.Simd.Incremental;

/// <summary>Scores lines added to a base plan, in lanes of one size.</summary>
internal interface ILaneIncrement
{
    /// <summary>False if a journey may be too long for the lanes.</summary>
    bool TrySetBase(PackedPlan plan);

    bool TryScoreWith(PackedPlan added, out JourneyScore score);
}

/// <summary>
/// Scores many variants of one or two lines exactly, for a fraction of a full score each. Taking a line away needs a
/// full score, but adding one only lowers labels; so the line is taken away once, and each variant is added to that base.
/// It gives the bits that the full kernels give. One instance serves one thread.
/// </summary>
internal sealed class IncrementalJourneys(JourneyInstance instance)
{
    private readonly LaneLadder<ILaneIncrement> _increments = new(instance, laneBytes => laneBytes switch
    {
        1 => Create<byte>(instance),
        2 => Create<ushort>(instance),
        _ => Create<uint>(instance),
    });

    private ILaneIncrement? _current;

    /// <summary>About how much memory an instance takes: it keeps the labels of all pairs.</summary>
    public static long BytesFor(JourneyInstance instance) =>
        (long)instance.StopCount * instance.StopCount * Math.Max(2, LaneLadder<ILaneIncrement>.NarrowestBytes(instance));

    public void SetBase(PackedPlan plan)
    {
        _current = _increments.First();
        while (!_current.TrySetBase(plan))
            _current = _increments.Wider();
    }

    /// <summary>
    /// The score of the base with these lines, none of which repeats a stop. False where two stops are left with no
    /// path or a very long one: that needs a full kernel.
    /// </summary>
    public bool TryScoreWith(PackedPlan added, out JourneyScore score) => _current!.TryScoreWith(added, out score);

    private static ILaneIncrement Create<TLane>(JourneyInstance instance)
        where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane> => VectorWidth.Use512
            ? new LineInsertion<Vector512<TLane>, TLane, Vectors512<TLane>>(instance)
            : new LineInsertion<Vector<TLane>, TLane, PortableVectors<TLane>>(instance);
}
