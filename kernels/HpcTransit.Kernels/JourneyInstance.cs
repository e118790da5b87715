namespace HpcTransit.Kernels;

/// <summary>Demand from one origin to <c>Destination</c>, in the instance's unit of weight.</summary>
internal readonly record struct WeightedPair(int Destination, int Weight);

/// <summary>A plan's journeys, summed.</summary>
/// <param name="WeightedTicks">Σ weight × (riding ticks + penalty × transfers) over the pairs that have a path.</param>
/// <param name="UnreachedWeight">Σ weight over the pairs that have none.</param>
internal readonly record struct JourneyScore(long WeightedTicks, long UnreachedWeight);

/// <summary>
/// What the journeys kernels know of a city. Immutable, and shared by all threads. Whoever builds it sees to it that
/// no journey with a penalty for every boarding reaches <see cref="TickLimit"/>, and that weighted sums fit 63 bits.
/// </summary>
internal sealed class JourneyInstance
{
    /// <summary>Twice this still fits an <see cref="int"/>, so a kernel may use it for "no path" and add without a check.</summary>
    public const int TickLimit = int.MaxValue / 2;

    /// <summary>Each origin's pairs, by rising destination, with weights above 0 and never the origin itself.</summary>
    public required WeightedPair[][] Demand { get; init; }

    public required int PenaltyTicks { get; init; }

    /// <summary>No section of any line takes longer.</summary>
    public required int LongestSectionTicks { get; init; }

    /// <summary>Every stop once, near ones together. Origins that share a tile then settle together; scores do not depend on it.</summary>
    public required int[] OriginOrder { get; init; }

    /// <summary>Whether every section takes as long in both directions.</summary>
    public required bool IsSymmetric { get; init; }

    public int StopCount => Demand.Length;

    /// <summary>Each stop's place in <see cref="OriginOrder"/>.</summary>
    public int[] RowsOfStops()
    {
        var rows = new int[StopCount];
        for (int row = 0; row < rows.Length; row++)
            rows[OriginOrder[row]] = row;
        return rows;
    }
}
