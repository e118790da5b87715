using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>The two formulas of a line's price, for every back end.</summary>
internal static class LinePrice
{
    /// <summary>
    /// What a new call takes off a stop's wait. Where too little runs to get anybody there within the longest trip, the wait is
    /// that limit and not a mean, so the call must first make up for the rest of the wait for one an hour.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T WaitSaved<T>(T wait, T frequency, T aboard, T added, T waitAtOneAnHour)
        where T : struct, IFloatLanes<T>
    {
        T none = 0;
        return T.Max(none, (added * (wait - aboard)) - T.Max(none, waitAtOneAnHour - (frequency * wait))) / (frequency + added);
    }

    /// <summary>What a trip gains by a way that takes so many minutes, where those beyond the tolerated ones count more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T TripGain<T>(T minutes, T offered, T tolerated, T lossWeight)
        where T : struct, IFloatLanes<T>
    {
        T none = 0;
        return T.Max(none, minutes - offered) + (lossWeight * T.Max(none, minutes - T.Max(offered, tolerated)));
    }
}
