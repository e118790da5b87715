namespace HpcTransit.Solving;

/// <summary>A GPU's part in a solve.</summary>
/// <param name="Name">Its back end, number and name.</param>
/// <param name="Role">A sentence on what it did, or why it did nothing.</param>
public sealed record DeviceWork(string Name, string Role)
{
    /// <summary>How many scores it gave.</summary>
    public long Scored { get; init; }

    /// <summary>How many of them the solver used.</summary>
    public long Used { get; init; }

    /// <summary>How many of the solve's evaluations were its work.</summary>
    public long Evaluations { get; init; }

    /// <summary>The work of several solves together, under the name and role of the busiest; null if none had a device.</summary>
    internal static DeviceWork? Sum(IEnumerable<DeviceWork?> solves)
    {
        DeviceWork[] parts = [.. solves.OfType<DeviceWork>()];
        return parts.MaxBy(part => part.Scored) is not { } busiest ? null : busiest with
        {
            Scored = parts.Sum(part => part.Scored),
            Used = parts.Sum(part => part.Used),
            Evaluations = parts.Sum(part => part.Evaluations),
        };
    }
}
