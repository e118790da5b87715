using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>The sums of a <see cref="StrategyScore"/> for the destinations in some lanes, on every back end.</summary>
internal struct TripSums<T>
    where T : struct, IFloatLanes<T>
{
    public T TripMinutes, Unserved, Loss, WorseOff, Stranded;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T trips, T minutes, T today, T allowance, T longest)
    {
        T none = 0, left = T.WhereLess(minutes, longest, none, trips), beyond = T.Max(none, minutes - today - allowance);
        TripMinutes += trips * minutes;
        Unserved += left;
        Loss += trips * beyond;
        WorseOff += T.WhereLess(none, beyond, trips, none);
        Stranded += T.WhereLess(today, longest, left, none);
    }
}
