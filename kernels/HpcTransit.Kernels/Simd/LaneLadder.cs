namespace HpcTransit.Kernels.Simd;

/// <summary>
/// Workers for lanes of 8, 16 and 32 bits, each made when first needed. After an overflow the wider lanes serve for a
/// while, and then the narrower are tried again, since plans get shorter journeys as a search goes on.
/// </summary>
internal sealed class LaneLadder<TWorker>(JourneyInstance instance, Func<int, TWorker> createForLaneBytes)
    where TWorker : class
{
    private const int UsesBeforeNarrowing = 32;

    private readonly TWorker?[] _workers = new TWorker?[3];
    private readonly int _narrowest = NarrowestRung(instance);
    private int _rung = NarrowestRung(instance);
    private int _uses;

    /// <summary>The size of the narrowest lanes that are worth trying.</summary>
    public static int NarrowestBytes(JourneyInstance instance) => 1 << NarrowestRung(instance);

    /// <summary>The worker to try first on the next plan.</summary>
    public TWorker First()
    {
        if (_rung > _narrowest && ++_uses > UsesBeforeNarrowing)
            (_rung, _uses) = (_rung - 1, 0);
        return Current();
    }

    /// <summary>The worker to try after an overflow. The instance's limits see to it that 32 bits never overflow.</summary>
    public TWorker Wider()
    {
        (_rung, _uses) = (_rung + 1, 0);
        return Current();
    }

    private static int NarrowestRung(JourneyInstance instance) => (instance.PenaltyTicks + instance.LongestSectionTicks) switch
    {
        <= byte.MaxValue / 2 => 0,
        <= ushort.MaxValue / 2 => 1,
        _ => 2,
    };

    private TWorker Current() => _workers[_rung] ??= createForLaneBytes(1 << _rung);
}
