namespace HpcTransit.Kernels;

/// <summary>The trips between two stops.</summary>
internal readonly record struct TripPair(int From, int To, long Trips);

/// <summary>A step to <c>To</c> and back: its known length, and the ticks of the directions whose length is not known.</summary>
internal readonly record struct SectionLength(int To, int UnmeasuredTicks, long Metres);

/// <summary>
/// What the cost kernels know of a city. Immutable, and shared by all threads. Trips, capacities and places have one
/// unit. Whoever builds it sees to it that all trips stay below <see cref="TripLimit"/>, and that sums fit 63 bits.
/// </summary>
internal sealed class CostInstance
{
    public const long Unlimited = long.MaxValue;
    public const long TripLimit = 1L << 46;

    /// <summary>The demand as a square matrix, origin by origin, with an empty diagonal.</summary>
    public required long[] Trips { get; init; }

    /// <summary>The pairs that have trips, in the order in which they claim room. Made only if a kernel needs it.</summary>
    public required Lazy<TripPair[]> ServingOrder { get; init; }

    /// <summary>The trips that may change lines at each stop, or <see cref="Unlimited"/>.</summary>
    public required long[] Capacities { get; init; }

    public required long TotalTrips { get; init; }

    public required int PenaltyTicks { get; init; }

    /// <summary>Each stop's first index in <see cref="Lengths"/>, and one past the last stop's.</summary>
    public required int[] LengthStarts { get; init; }

    /// <summary>The sections that have a known length in some direction, by the stop where they begin.</summary>
    public required SectionLength[] Lengths { get; init; }

    public required ServiceRule Rule { get; init; }

    public int StopCount => Capacities.Length;

    /// <summary>Whether a stop can run out of room partway. If none can, the order of the pairs does not matter.</summary>
    public bool CanFill => Array.Exists(Capacities, capacity => capacity > 0 && capacity < TotalTrips);
}
