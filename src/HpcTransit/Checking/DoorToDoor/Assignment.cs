using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>All the trips to one destination on the strategies that are best under some delays.</summary>
/// <param name="Delays">By limit: those delays, by which the strategies can be found again.</param>
/// <param name="Minutes">Trips × perceived minutes, without the delays.</param>
/// <param name="Limits">The limits at which some of the trips transfer, rising.</param>
/// <param name="Transfers">How many do at each.</param>
internal sealed record Assignment(double[] Delays, double Minutes, int[] Limits, double[] Transfers)
{
    /// <summary>Its minutes if each transfer paid its limit's delay. A negative delay counts as none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double MinutesWith(double[] delays)
    {
        double minutes = Minutes;
        for (int at = 0; at < Limits.Length; at++)
            minutes += Transfers[at] * double.MaxNative(0, delays[Limits[at]]);
        return minutes;
    }
}

/// <summary>The share of a destination's trips that follows an assignment.</summary>
internal record struct Portion(Assignment Assignment, double Share);

/// <summary>A split of all trips that keeps within the transfer capacities.</summary>
/// <param name="Portions">By destination; none where no trip goes.</param>
/// <param name="Delays">By limit: the delays that prove the bound.</param>
/// <param name="Trips">All trips.</param>
/// <param name="Minutes">The split's trips × perceived minutes.</param>
/// <param name="Bound">No split within the capacities has fewer.</param>
internal sealed record Rationing(Portion[][] Portions, double[] Delays, double Trips, double Minutes, double Bound)
{
    /// <summary>The widest gap that passes without a warning.</summary>
    public const double MostGap = 1e-3;

    /// <summary>What finding it took.</summary>
    public double Seconds { get; init; }

    /// <summary>By how much the minutes may be above the least, as a share of that.</summary>
    public double Gap => Tolerance.IsAtMost(Minutes, Bound) ? 0 : (Minutes - Bound) / Bound;
}
