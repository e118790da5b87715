namespace HpcTransit.Model;

/// <summary>A candidate line. One that several fleets can run has an entry for each, under the same name.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Stops">Indices into <see cref="Network.Stops"/>, from one end to the other.</param>
public sealed record PoolLine(string Name, IReadOnlyList<int> Stops)
{
    /// <summary>Its length, where given apart from the links'.</summary>
    public double? LengthKm { get; init; }

    /// <summary>The fleet that this entry is for; null for any.</summary>
    public string? Fleet { get; init; }

    /// <summary>One-way running time, where given apart from the links'.</summary>
    public double? RunHours { get; init; }

    /// <summary>The cost of running it at all.</summary>
    public double? FixedCost { get; init; }

    /// <summary>The cost of each train a period.</summary>
    public double? TripCost { get; init; }
}
