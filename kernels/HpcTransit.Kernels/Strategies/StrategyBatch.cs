namespace HpcTransit.Kernels.Strategies;

/// <summary>A pattern's vehicles halting at a stop. A plan is the calls of all its patterns, end to end.</summary>
/// <param name="Stop">Where.</param>
/// <param name="Minutes">From the call before; <see cref="StrategyInstance.Far"/> at a pattern's first, so nobody rides across.</param>
/// <param name="Frequency">Departures an hour that can be boarded.</param>
/// <param name="AlightingBar">0 where passengers may get off, else <see cref="StrategyInstance.Far"/>.</param>
internal readonly record struct PackedCall(int Stop, float Minutes, float Frequency, float AlightingBar);

/// <summary>A plan to score for a run of tiles, which is how threads share one plan.</summary>
internal sealed record StrategyJob(PackedCall[] Calls, int FirstTile, int TileCount)
{
    /// <summary>By stop: the minutes that a transfer pays to board there; empty for none. A start must have had the same.</summary>
    public float[] TransferDelays { get; init; } = [];

    /// <summary>Where given, the trips are also sent along their strategies, and this is overwritten.</summary>
    public StrategyFlows? Flows { get; init; }

    /// <summary>
    /// The flows, for the same tiles, of a plan that this one only adds service to. Its labels are then too high if anything, so
    /// they serve as a warm start, and the score is the same to within <see cref="StrategyInstance.LeastFall"/>.
    /// </summary>
    public StrategyFlows? Start { get; init; }

    /// <summary>Where given, the same is done, and this is overwritten with those aboard as each call departs.</summary>
    public float[]? Onward { get; init; }

    /// <summary>Where given, the same is done, and this is overwritten with those who board at each stop after another ride.</summary>
    public float[]? Transfers { get; init; }

    public bool IsLoading => Flows is not null || Onward is not null || Transfers is not null;
}

internal sealed record StrategyBatch(IReadOnlyList<StrategyJob> Jobs) : IBatch
{
    public int Count => Jobs.Count;
}

/// <summary>Sums over a job's trips.</summary>
/// <param name="TripMinutes">Trips × perceived minutes.</param>
/// <param name="Unserved">Trips at the longest trip's minutes.</param>
/// <param name="Loss">Trips × the minutes that they lose against today beyond the allowance.</param>
/// <param name="WorseOff">The trips that lose that much.</param>
/// <param name="Stranded">Unserved trips that are served today.</param>
internal readonly record struct StrategyScore(double TripMinutes, double Unserved, double Loss, double WorseOff, double Stranded)
{
    public static StrategyScore operator +(StrategyScore one, StrategyScore other) => new(
        one.TripMinutes + other.TripMinutes, one.Unserved + other.Unserved, one.Loss + other.Loss, one.WorseOff + other.WorseOff,
        one.Stranded + other.Stranded);
}
