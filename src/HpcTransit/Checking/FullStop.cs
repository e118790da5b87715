namespace HpcTransit.Checking;

/// <summary>A stop, or a station whose stops share a capacity, that has no room for another transfer. Figures are an hour's.</summary>
/// <param name="Id">The stop's id, or the station's.</param>
/// <param name="Stops">The indices of its stops.</param>
/// <param name="Capacity">The transfers that it allows.</param>
/// <param name="Transfers">Those that are made there.</param>
/// <param name="Saving">
/// What room for one more would save on the same lines: system cost, or from door to door minutes of perceived time. A system cost can
/// also rise, most often because a trip that was left behind is then carried.
/// </param>
public sealed record FullStop(string Id, IReadOnlyList<int> Stops, double Capacity, double Transfers, double Saving)
{
    /// <summary>The unserved trips that this room would serve, from 0 to 1; null where the model does not count them.</summary>
    public double? MoreServed { get; init; }
}
